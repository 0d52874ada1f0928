import { usePlayground } from "../state/store";
import { sourceOfRule } from "./rule-sources";

export default function RuleSource() {
  const name = usePlayground((state) => state.snapshot?.rule?.name);
  return (
    <div className="scroller" tabIndex={0}>
      <p>
        This TypeScript is what the machine runs. It checks the <code>premises</code>, and then calls <code>apply</code>{" "}
        with the cells. A rule without one only chooses what comes next.
      </p>
      {sourceOfRule(name ?? "").map(({ path, line, text }) => (
        <figure key={`${path}:${line}`}>
          <figcaption className="muted">
            {path}:{line}
          </figcaption>
          <pre>{text}</pre>
        </figure>
      ))}
    </div>
  );
}
