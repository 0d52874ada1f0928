import { useEffect, useMemo } from "react";
import type { Options } from "../../session/snapshot";
import type { FunctionProof } from "../../verify/results";
import { openLesson } from "../state/navigation";
import { EXAMPLE } from "./example";
import { start, startUnlessAnswered, useJob } from "./jobs";
import { LineLink, Problems, Progress, Sentence, StepThrough } from "./parts";

const TONES = { proved: "good", refuted: "bad", unknown: "caution" };

function Verdict({ name, verdict, message, at, demonstration }: FunctionProof) {
  return (
    <article className={`finding ${TONES[verdict]}`} aria-label={name}>
      <strong className="answer">{verdict}</strong>
      <div>
        <h3>{name}</h3>
        <p>
          <Sentence text={message} /> {at && <LineLink at={at} />}
        </p>
      </div>
      {demonstration && <StepThrough program={demonstration} title={`A counterexample for ${name}`} note={message} />}
    </article>
  );
}

function Introduction() {
  return (
    <div className="prove-introduction">
      <p>This program has nothing to prove yet. Say what a function should do in comments above it:</p>
      <pre>
        {
          "//@ requires x > i32::MIN\n//@ ensures result >= 0\nfn abs(x: i32) -> i32 {\n    if x < 0 { -x } else { x }\n}"
        }
      </pre>
      <p>
        A loop may need an <code>{"//@ invariant"}</code> above it. Conditions can use <code>result</code>,{" "}
        <code>old(e)</code>, <code>min</code>, <code>max</code> and <code>time</code>, the number of calls made. Their
        arithmetic never overflows.
      </p>
      <button onClick={() => openLesson(EXAMPLE)}>Open the paper's example</button>
    </div>
  );
}

export function Proofs({ source, options }: { source: string; options: Options }) {
  const request = useMemo(() => ({ kind: "prove", source, options }) as const, [source, options]);
  const isSpecified = source.includes("//@");
  const job = useJob(request);
  useEffect(() => {
    if (isSpecified) startUnlessAnswered(request);
  }, [isSpecified, request]);

  const proof = job?.status === "answered" ? job.answer : undefined;
  if (!isSpecified || (proof?.verdict === "accepted" && proof.functions.length === 0)) return <Introduction />;
  return (
    <>
      <Progress job={job} retry={() => start(request)} />
      <div className="scroller findings" aria-live="polite">
        {proof && <Problems {...proof} />}
        {proof?.warnings.map((warning) => (
          <p key={warning.from} className="finding caution">
            <strong className="answer">warning</strong>
            <span>
              <Sentence text={warning.message} /> <LineLink at={warning} />
            </span>
          </p>
        ))}
        {proof?.functions.map((each, index) => (
          <Verdict key={index} {...each} />
        ))}
      </div>
      <p className="muted">
        A proof holds for all inputs, but termination is not proved. A counterexample has been run on the machine.
      </p>
    </>
  );
}
