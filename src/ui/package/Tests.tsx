import { CircleCheck, CircleDashed, CircleMinus, CircleX, TriangleAlert, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { textOf } from "../../link";
import type { ListedTest, TestProgress } from "../../worker/protocol";
import { placeOf } from "../common/words";
import { Panel } from "../layout/Panel";
import { setOptions, stepTest } from "../state/editing";
import { reveal, usePlayground } from "../state/store";
import { runTests, useTests } from "./test-store";
import "./tests.css";

type Result = TestProgress["results"][number];

const LOOKS = {
  failed: { icon: <CircleX />, word: "failed", tone: "bad" },
  limit: { icon: <TriangleAlert />, word: "stopped", tone: "caution" },
  unsupported: { icon: <TriangleAlert />, word: "unsupported", tone: "caution" },
  passed: { icon: <CircleCheck />, word: "passed", tone: "good" },
  waiting: { icon: <CircleDashed />, word: "not run", tone: "neutral" },
  ignored: { icon: <CircleMinus />, word: "ignored", tone: "neutral" },
};
const BY_URGENCY = Object.keys(LOOKS) as (keyof typeof LOOKS)[];

function Row({ test, result }: { test: ListedTest; result: Result | undefined }) {
  const chosen = usePlayground((state) => state.lesson.test);
  const compiles = useTests((state) => state.compiles);
  const { icon, word, tone } = LOOKS[result?.outcome ?? "waiting"];
  const at = result?.at ?? test.at;
  const open = (): void => {
    const goesWrong = !compiles || tone === "bad" || result?.outcome === "unsupported";
    if (!goesWrong) reveal(test.at);
    stepTest(test.id, goesWrong ? "failure" : "start");
  };
  return (
    <li>
      <button
        className="row"
        aria-current={chosen === test.id || chosen === `${test.target} ${test.name}`}
        onClick={open}
      >
        <span className={`outcome ${tone}`}>{icon}</span>
        <span className="text">
          <code>{test.name}</code>
          <span className="visually-hidden"> {word}</span>
          {result?.message && <span className="reason">{result.message}</span>}
        </span>
        <span className="where">{placeOf(at)}</span>
      </button>
    </li>
  );
}

function useSummary(): string {
  const { tests, results, compiles, isRunning, failure } = useTests();
  if (failure) return failure;
  if (!compiles) return "they run once the code compiles";
  const counts = BY_URGENCY.map((kind) => [results.filter(({ outcome }) => outcome === kind).length, LOOKS[kind].word]);
  const words = counts.filter(([count]) => count !== 0).map((parts) => parts.join(" "));
  return (
    [...words, ...(isRunning && results.length < Math.max(1, tests.length) ? ["running…"] : [])].join(", ") ||
    "there are none"
  );
}

function Tools() {
  const { doc, includeIgnored } = useTests();
  const isShuffled = usePlayground((state) => state.lesson.hashSeed !== null);
  const isStepping = usePlayground((state) => state.lesson.test !== null);
  const text = usePlayground((state) => textOf(state.lesson));
  const shuffle = (): void => setOptions({ hashSeed: isShuffled ? null : Math.floor(Math.random() * 10_000) });
  const chips = [
    [
      "ignored",
      "Also run the tests marked #[ignore]",
      text.includes("#[ignore"),
      includeIgnored,
      () => useTests.setState({ includeIgnored: !includeIgnored }),
    ],
    [
      "doc",
      "Also run the examples in doc comments",
      /^\s*\/\/[/!] *(```|~~~)/m.test(text) && text.includes("lib.rs\n"),
      doc,
      () => useTests.setState({ doc: !doc }),
    ],
    [
      "shuffle",
      "Shuffle hash maps and sets, as Rust does, to catch a test that relies on their order",
      /\bHash(Map|Set)\b/.test(text),
      isShuffled,
      shuffle,
    ],
  ] as const;
  return (
    <>
      {isStepping && (
        <button className="quiet tool" onClick={() => stepTest(null, "start")}>
          <Undo2 /> Leave the test
        </button>
      )}
      {chips.map(
        ([label, title, applies, isOn, onClick]) =>
          (applies || isOn) && (
            <button key={label} className="chip" title={title} aria-pressed={isOn} onClick={onClick}>
              {label}
            </button>
          ),
      )}
    </>
  );
}

/** The failures come first, since there is room for only a few. */
function List() {
  const { tests, results, isRunning } = useTests();
  const checking = usePlayground((state) => state.checking);
  const rows = tests.map((test, index) => ({ test, result: results.at(index) }));
  const urgency = ({ result }: (typeof rows)[number]): number => BY_URGENCY.indexOf(result?.outcome ?? "waiting");
  return (
    <ul className="test-list" aria-busy={checking || isRunning}>
      {rows
        .toSorted((a, b) => urgency(a) - urgency(b))
        .map((row) => (
          <Row key={row.test.id} {...row} />
        ))}
    </ul>
  );
}

/** With no run to show, the verdict has the room, and the tests go in there. */
export default function Tests({ isInVerdict }: { isInVerdict: boolean }) {
  const checking = usePlayground((state) => state.checking);
  const report = usePlayground((state) => state.report);
  const isDocTest = usePlayground((state) => state.lesson.test?.includes("(line ") ?? false);
  const { doc, includeIgnored, tests } = useTests();
  const summary = useSummary();
  useEffect(() => void (isDocTest && useTests.setState({ doc: true })), [isDocTest]);
  useEffect(() => void (checking || runTests()), [checking, report, doc, includeIgnored]);
  if (!isInVerdict) {
    return (
      <Panel id="tests" label="Tests" gloss={summary} isEmpty={tests.length === 0} tools={<Tools />}>
        <div className="panel-body">
          <List />
        </div>
      </Panel>
    );
  }
  return (
    <section className="tests-in-verdict" aria-label="Tests">
      <div className="panel-head">
        <h3 className="spacer">
          <span className="cell-name">tests</span> <span className="gloss">{summary}</span>
        </h3>
        <Tools />
      </div>
      <List />
      {tests.length > 0 && <p className="muted">Choose a test to step through it.</p>}
    </section>
  );
}
