import {
  CircleCheck,
  CircleDashed,
  CircleX,
  EyeOff,
  ShieldCheck,
  ShieldOff,
  Split,
  TriangleAlert,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import type { CheckResult } from "../../explain/diagnostic";
import { plural } from "../common/words";
import { Enlarge } from "../layout/Panel";
import { useFrontPanel, useIsTabbed, usePanel, VERDICT_PANEL } from "../layout/stage";
import { choosePanel } from "../layout/views";
import { TestsSlot } from "../package/TestsSlot";
import { followWhatIf, setAnyway } from "../state/editing";
import { load, travel } from "../state/engine";
import { usePlayground } from "../state/store";
import { WarningListSlot, WarningsSlot } from "../warnings/WarningsSlot";
import { Diagnostics } from "./Diagnostics";
import { Fixes, FixesShortcut } from "./Fixes";
import { RunStory } from "./RunStory";
import { ThenAndNow } from "./ThenAndNow";
import { UNDEFINED_VERDICT, VERDICT_TITLES } from "./describe";
import { useStoryHeight } from "./use-story-height";

const ICONS = { accepted: <CircleCheck />, rejected: <CircleX />, unsupported: <TriangleAlert /> };
const TONES = { accepted: "good", rejected: "bad", unsupported: "caution" };

interface FrameProps {
  tone: string;
  icon: ReactNode;
  title: string;
  detail?: string;
  actions?: ReactNode;
  children?: ReactNode;
}

function Frame({ tone, icon, title, detail, actions, children }: FrameProps) {
  const checking = usePlayground((state) => state.checking);
  const front = useFrontPanel();
  const isBehindTab = useIsTabbed() && front !== VERDICT_PANEL;
  return (
    <section
      {...usePanel(VERDICT_PANEL, VERDICT_PANEL)}
      className={`verdict card ${tone}`}
      aria-label="Verdict"
      aria-busy={checking}
    >
      <div className="verdict-head" onClick={isBehindTab ? () => choosePanel(VERDICT_PANEL) : undefined}>
        <div className="verdict-title" role="status">
          {icon}
          <h2>{title}</h2>
          {detail && <span className="detail">{detail}</span>}
        </div>
        {actions}
        <Enlarge id={VERDICT_PANEL} name="the verdict" />
      </div>
      <div className="verdict-body" ref={useStoryHeight()}>
        {children}
      </div>
    </section>
  );
}

/** What can be done with a program that has only borrow errors, or unmet `Send` and `Sync` bounds. */
function Actions() {
  const { anyway, whatIf } = usePlayground((state) => state.lesson);
  const details = usePlayground((state) => state.details);
  const selected = usePlayground((state) => state.selected);
  const hasEnded = usePlayground((state) => state.snapshot?.ending !== undefined);
  const isOrdinary = usePlayground((state) => state.runnable) && !anyway && whatIf === null;
  return (
    <>
      {isOrdinary && !hasEnded && details?.isMet !== false && !details?.whatIf && (
        <button className="danger" onClick={() => travel({ kind: "position", position: "end" })}>
          Go to the error
        </button>
      )}
      {!anyway && details?.whatIf && whatIf !== selected && (
        <button className="danger" onClick={() => followWhatIf(selected, "end")}>
          <Split /> Follow the what-if
        </button>
      )}
      {whatIf === null ? (
        <button title="With the checks off, you see what they protect you from" onClick={() => setAnyway(!anyway)}>
          {anyway ? <ShieldCheck /> : <ShieldOff />}
          {anyway ? "Turn the checks on" : "Run anyway"}
        </button>
      ) : (
        <button onClick={() => followWhatIf(null, "start")}>
          <Undo2 /> Leave the what-if
        </button>
      )}
    </>
  );
}

function Report({ report: { verdict, diagnostics, runsOnlyAnyway } }: { report: CheckResult }) {
  const runnable = usePlayground((state) => state.runnable);
  const isEmpty = usePlayground((state) => state.lesson.file === "" && state.lesson.code.trim() === "");
  const test = usePlayground((state) => state.lesson.test);
  const isLexical = usePlayground((state) => state.lesson.borrows === "lexical");
  // The story comes later than the report, and the frame must then measure it.
  const isUndefined = usePlayground((state) => state.runStory)?.kind === "undefined" && verdict === "accepted";
  const edition = usePlayground((state) => state.lesson.edition);
  const details = [
    verdict === "rejected" && diagnostics.length > 1 && plural(diagnostics.length, "error"),
    isLexical && "under KRust 2018",
    edition === 2021 && "edition 2021",
    test !== null && runnable && `stepping the test ${test}`,
  ];
  return (
    <Frame
      tone={isUndefined ? "bad" : TONES[verdict]}
      icon={isUndefined ? <TriangleAlert /> : ICONS[verdict]}
      title={isUndefined ? UNDEFINED_VERDICT : VERDICT_TITLES[verdict]}
      detail={details.filter(Boolean).join(" · ")}
      actions={
        verdict === "rejected" ? (
          <div className="actions">
            <FixesShortcut />
            {(runnable || runsOnlyAnyway) && <Actions />}
          </div>
        ) : (
          verdict === "accepted" && <WarningsSlot />
        )
      }
    >
      {isEmpty && <p>The program is empty. Type some Rust, or pick one of the examples.</p>}
      <RunStory />
      {diagnostics.length > 0 && <Diagnostics diagnostics={diagnostics} />}
      {verdict === "unsupported" && <p className="muted">The program may well be right: KRust cannot judge it.</p>}
      <ThenAndNow />
      <Fixes />
      <WarningListSlot />
      {verdict === "accepted" && !runnable && (
        <p className="muted">
          {test === null ? "There is no main function to step through." : `There is no test ${test} to step through.`}
        </p>
      )}
      <TestsSlot isInVerdict />
    </Frame>
  );
}

export function Verdict() {
  const report = usePlayground((state) => state.report);
  const failure = usePlayground((state) => state.failure);
  const concealed = usePlayground((state) => state.concealed);
  if (concealed) return <Frame tone="neutral" icon={<EyeOff />} title="The verdict is hidden until you answer" />;
  if (report) return <Report report={report} />;
  if (!failure) return <Frame tone="neutral" icon={<CircleDashed />} title="Checking…" />;
  return (
    <Frame
      tone="caution"
      icon={<TriangleAlert />}
      title={failure.title}
      actions={<button onClick={load}>Try again</button>}
    >
      <p>{failure.text}</p>
    </Frame>
  );
}
