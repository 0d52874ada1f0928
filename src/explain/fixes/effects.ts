/** What a stretch of code reads, changes and prints, which decides what it may be moved past. */
import type { FnDef } from "../../resolve/defs";
import { type Span, spanContains } from "../../syntax/span";
import type { Variable } from "../../types/typed-tree";
import type { Node, Outline } from "./outline";
import { ancestorsOf, enclosingClosure, familyOf, isChangingUse, userCalleeOf, variableOf } from "./queries";

export interface Effects {
  declares: Variable[];
  mentions: Variable[];
  changes: Variable[];
  prints: boolean;
  /** It may leave by `return`, `break`, `continue` or `?`. */
  jumps: boolean;
}

export function effectsOf(outline: Outline, span: Span): Effects {
  const nodes = outline.within(span);
  const variablesOf = (uses: Node[]) => uses.flatMap((use) => variableOf(use) ?? []);
  const own = outline.bindings.filter(({ statement }) => statement?.span.from === span.from);
  return {
    declares: own.map(({ variable }) => variable),
    mentions: variablesOf(nodes),
    changes: variablesOf(nodes.filter((node) => variableOf(node) && isChangingUse(node))),
    prints: mayPrint(outline, nodes, new Set()),
    jumps: nodes.some((node) => jumpsOutOf(span, node)),
  };
}

function mayPrint(outline: Outline, nodes: Node[], seen: Set<FnDef | Variable>): boolean {
  return nodes.some((node) => {
    if (/^(e?print(ln)?|dbg)$/.test(node.span.macro ?? "")) return true;
    const callee = userCalleeOf(node) ?? (node.role === "callee" ? variableOf(node) : undefined);
    if (!callee || seen.has(callee)) return false;
    seen.add(callee);
    if ("kind" in callee)
      return familyOf(outline, callee).some(({ span }) => mayPrint(outline, outline.within(span), seen));
    const closure = outline.bindingOf(callee)?.source;
    return closure?.expr.kind !== "closure" || mayPrint(outline, outline.within(closure.span), seen);
  });
}

function jumpsOutOf(span: Span, node: Node): boolean {
  const { expr } = node;
  const isInside = (other: Node | undefined) => other !== undefined && spanContains(span, other.span);
  if (expr.kind === "return") return !isInside(enclosingClosure(node));
  if (expr.kind !== "break" && expr.kind !== "continue") return false;
  return !isInside(
    ancestorsOf(node.parent).find((outer) => "target" in outer.expr && outer.expr.target === expr.target),
  );
}

/** Whether evaluating it twice, or at another time, does no more than read. */
export function onlyReads(outline: Outline, node: Node): boolean {
  const { changes, prints, jumps } = effectsOf(outline, node.span);
  return changes.length === 0 && !prints && !jumps;
}

/** Whether the node runs exactly once each time that the code in the span does. */
export function runsOnceIn(span: Span, node: Node): boolean {
  return ancestorsOf(node).every((inner) => {
    const outer = inner.parent;
    if (!outer || !spanContains(span, outer.span) || (outer.expr.kind === "block" && outer.span.macro)) return true;
    if (["loop", "closure", "block"].includes(outer.expr.kind)) return false;
    return !["if", "match", "for", "logical"].includes(outer.expr.kind) || outer.children[0] === inner;
  });
}
