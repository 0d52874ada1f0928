import type { RuleView } from "../../session/snapshot";
import "./notation.css";

/** A rule as K draws it: what is at the front of k above a line, what it becomes below, then the other cells. */
export function Notation({ rule }: { rule: Pick<RuleView, "before" | "after" | "cells" | "when"> }) {
  return (
    <div className="k-notation">
      <span className="k-cell">
        <span className="bracketed">
          <span className="rewrite">
            <span>{rule.before}</span>
            <span className="visually-hidden"> becomes </span>
            <span>{rule.after}</span>
          </span>
          <span aria-hidden="true">…</span>
        </span>
        <sub>k</sub>
      </span>
      {rule.cells.map(({ cell, text }, index) => (
        <span className="k-cell" key={index}>
          <span className="bracketed">{text}</span>
          <sub>{cell}</sub>
        </span>
      ))}
      {rule.when && (
        <span>
          <span className="muted">when</span> {rule.when}
        </span>
      )}
    </div>
  );
}
