import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import type { PremiseView, RuleView, Snapshot } from "../../session/snapshot";
import { Prose } from "../common/Prose";
import { capitalise, placeOf } from "../common/words";
import { Enlarge } from "../layout/Panel";
import { RULE_PANEL, usePanel } from "../layout/stage";
import { useHighWater } from "../layout/use-high-water";
import { load } from "../state/engine";
import { setState, usePlayground } from "../state/store";
import { Banner } from "./Banner";
import { EntryText } from "./Entry";
import { Notation } from "./Notation";
import "./rule.css";

function FailedPremise({ premise, snapshot }: { premise: PremiseView; snapshot: Snapshot }) {
  const { read, needs, found } = premise;
  const entry = read && snapshot.cells[read.cell].find(({ id }) => id === read.id);
  return (
    <dl className="failed-premise">
      <dt>Needs</dt>
      <dd>
        <Prose text={capitalise(needs)} />
      </dd>
      <dt>Found</dt>
      <dd>
        <Prose text={capitalise(found ?? "That is not so.")} />{" "}
        {entry && (
          <span className="k-cell">
            <span className="bracketed">
              <EntryText entry={entry} />
            </span>
            <sub>{read.cell}</sub>
          </span>
        )}
      </dd>
    </dl>
  );
}

function Rule({ rule, snapshot }: { rule: RuleView; snapshot: Snapshot }) {
  const failed = rule.premises.find((premise) => !premise.holds);
  return (
    <>
      <div className="rule-head">
        <h2>{rule.name}</h2>
        <span className="where">{placeOf(rule.at)}</span>
        <button className="link" aria-label={`Source of ${rule.name}`} onClick={() => setState({ dialog: "source" })}>
          source
        </button>
        <span className="spacer" />
        {rule.premises.map(({ name, holds, needs }, index) => (
          <span key={index} className={holds ? "premise good" : "premise bad"} title={needs}>
            {holds ? <Check /> : <X />}
            {name}
            <span className="visually-hidden">{holds ? " holds" : " fails"}</span>
          </span>
        ))}
      </div>
      {failed ? (
        <FailedPremise premise={failed} snapshot={snapshot} />
      ) : (
        <p className="sentence">
          <Prose text={rule.sentence} />
        </p>
      )}
      <Notation rule={rule} />
    </>
  );
}

function Message({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="invitation">
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

/** What stands in the rule's place before any has fired. */
function Invitation() {
  const concealed = usePlayground((state) => state.concealed);
  const report = usePlayground((state) => state.report);
  const failure = usePlayground((state) => state.failure);
  const isLucky = usePlayground(({ details, lesson }) => details?.isMet === false && lesson.whatIf === null);
  const anyway = usePlayground((state) => state.lesson.anyway);
  if (concealed) return <Message title="Predict, then see">The machine starts once you have answered.</Message>;
  if (failure && report) {
    return (
      <Message title={failure.title}>
        {failure.text} <button onClick={load}>Try again</button>
      </Message>
    );
  }
  if (!report) return <Message title="The machine">It starts once the program is checked.</Message>;
  if (report.verdict === "accepted" || isLucky || anyway) {
    return (
      <Message title="Watch it run, one rule at a time">
        Press <b>Step</b> to apply a rule, or <b>Run</b> to go to the end.
      </Message>
    );
  }
  return (
    <Message title="Why does this fail?">
      Press <b>Step</b> to follow it one rule at a time, or <b>Run</b> to go straight to where it gets stuck.
    </Message>
  );
}

export function RuleCard({ snapshot }: { snapshot: Snapshot | undefined }) {
  return (
    <section {...usePanel(RULE_PANEL, RULE_PANEL)} className="rule card" aria-label="Current rule">
      {snapshot && <Banner snapshot={snapshot} />}
      <Enlarge id={RULE_PANEL} name="the rule" />
      <div className="rule-body" ref={useHighWater<HTMLDivElement>()} tabIndex={0}>
        {snapshot?.rule ? <Rule rule={snapshot.rule} snapshot={snapshot} /> : <Invitation />}
      </div>
    </section>
  );
}
