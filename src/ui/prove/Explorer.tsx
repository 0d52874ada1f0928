import { type FormEvent, useEffect, useMemo } from "react";
import { create } from "zustand";
import type { Options } from "../../session/snapshot";
import { DEPTH, type Exploration, type Finding } from "../../verify/results";
import { start, startUnlessAnswered, useJob } from "./jobs";
import { LineLink, Problems, Progress, Sentence, StepThrough } from "./parts";
import { PathTree } from "./PathTree";
import type { Request } from "./protocol";

type ExploreRequest = Request & { kind: "explore" };

/** The last question asked, which outlives the dialog. */
const useQuestion = create<{ request?: ExploreRequest }>(() => ({}));

function Answer({
  question,
  finding,
  tone,
  line,
}: {
  question: string;
  finding: Finding;
  tone: string;
  line?: number;
}) {
  const { answer, message, at, sample } = finding;
  return (
    <article className={`finding ${answer === "unknown" ? "caution" : tone}`} aria-label={question}>
      <strong className="answer">{answer}</strong>
      <div>
        <h3>{question}</h3>
        <p>
          <Sentence text={message} /> {at && <LineLink at={at} />}
        </p>
      </div>
      {sample && (
        <StepThrough program={sample.program} title={question} note={message} position={line ? { line } : "start"} />
      )}
    </article>
  );
}

function Results({ exploration, line }: { exploration: Exploration; line?: number }) {
  const { name, depth, root, complete, canPanic, canReach } = exploration;
  return (
    <>
      <Problems {...exploration} />
      {canPanic && (
        <Answer question={`Can ${name} panic?`} finding={canPanic} tone={canPanic.answer === "yes" ? "bad" : "good"} />
      )}
      {canReach && <Answer question={`Can line ${line} be reached?`} finding={canReach} tone="neutral" line={line} />}
      {root && (
        <section className="paths" aria-label="Paths">
          <h3>
            {complete ? "All the paths" : "Some of the paths"}, to a depth of {depth}
          </h3>
          <ul>
            <PathTree name={name} node={root} />
          </ul>
        </section>
      )}
    </>
  );
}

export function Explorer({ source, options }: { source: string; options: Options }) {
  const listing = useMemo(() => ({ kind: "functions", source, options }) as const, [source, options]);
  const listed = useJob(listing);
  const asked = useQuestion(({ request }) => (request?.source === source ? request : undefined));
  const job = useJob(asked);
  useEffect(() => startUnlessAnswered(listing), [listing]);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const fields = new FormData(event.currentTarget);
    const limits = { depth: Number(fields.get("depth")), line: Number(fields.get("line")) || undefined };
    const request = {
      kind: "explore",
      source,
      name: String(fields.get("name")),
      options: { ...options, ...limits },
    } as const;
    useQuestion.setState({ request });
    startUnlessAnswered(request);
  }

  if (listed?.status !== "answered") return <Progress job={listed} retry={() => start(listing)} />;
  if (listed.answer.length === 0) return <p>Only a program that compiles can be explored.</p>;
  return (
    <>
      <form className="fields explore-form" onSubmit={submit}>
        <label>
          Function
          <select name="name" defaultValue={asked?.name}>
            {listed.answer.map((name, index) => (
              <option key={index}>{name}</option>
            ))}
          </select>
        </label>
        <label title="The most decisions on one path">
          Depth
          <input
            name="depth"
            type="number"
            required
            min={1}
            max={DEPTH.greatest}
            defaultValue={asked?.options.depth ?? DEPTH.usual}
          />
        </label>
        <label>
          Line to reach
          <input name="line" type="number" min={1} placeholder="none" defaultValue={asked?.options.line} />
        </label>
        <button className="primary">Find paths</button>
      </form>
      <Progress job={job} retry={() => asked && start(asked)} />
      <div className="scroller findings">
        {job?.status === "answered" && <Results exploration={job.answer} line={asked?.options.line} />}
      </div>
    </>
  );
}
