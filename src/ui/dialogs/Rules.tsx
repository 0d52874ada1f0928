import { useState } from "react";
import { ask } from "../../worker/client";
import type { RuleDescription } from "../../worker/protocol";
import { Prose } from "../common/Prose";
import { SearchField } from "../common/SearchField";
import { useResult } from "../common/use-result";
import { capitalise } from "../common/words";
import { Notation } from "../machine/Notation";
import { groupBy, matches } from "./searching";

const fetchRules = (): Promise<RuleDescription[]> => ask({ name: "rules" });

function RuleEntry({ rule }: { rule: RuleDescription }) {
  return (
    <article className="rule-entry">
      <div>
        <h4>
          {rule.name} {rule.fromPaper && <span className="state">in the paper</span>}
        </h4>
        <p>
          <Prose text={rule.summary} />
        </p>
        {rule.premises.length > 0 && (
          <p className="muted">
            Premises: <Prose text={rule.premises.join("; ")} />
          </p>
        )}
      </div>
      <Notation rule={rule} />
    </article>
  );
}

export default function Rules() {
  const { value: rules, error } = useResult(fetchRules);
  const [query, setQuery] = useState("");
  const found = rules?.filter(({ name, group, summary, fromPaper }) =>
    matches(query, [name, group, summary, fromPaper ? "paper" : ""]),
  );
  return (
    <>
      <SearchField
        label="Search the rules"
        hint="Search by name or topic, or type “paper”"
        query={query}
        onChange={setQuery}
      />
      <div className="scroller" tabIndex={0}>
        {error && <p role="alert">{error}</p>}
        {!rules && !error && <p className="muted">Loading…</p>}
        {found?.length === 0 && <p className="muted">No rule matches.</p>}
        {groupBy(found ?? [], (rule) => rule.group).map(([group, members]) => (
          <div className="topic" key={group}>
            <h3>{capitalise(group)}</h3>
            {members.map((rule) => (
              <RuleEntry key={rule.name} rule={rule} />
            ))}
          </div>
        ))}
      </div>
    </>
  );
}
