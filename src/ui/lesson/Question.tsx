import { useEffect, useState, type ReactNode } from "react";
import type { Answer, Lesson } from "../../link";
import type { Prediction } from "../../worker/protocol";
import { openOriginal } from "../state/navigation";
import { setState, usePlayground } from "../state/store";
import { markAnswers, recordProgress, useLessonProgress } from "./marking";
import { MarkView } from "./MarkView";

const QUESTIONS: Record<Prediction, string> = {
  compiles: "Does this program compile?",
  line: "Which line does the compiler reject?",
  output: "What does this program print?",
};

function fieldsFor(prediction: Prediction, submit: (answer: Answer) => void): ReactNode {
  const choice = (label: string, answer: Answer): ReactNode => (
    <button type="button" onClick={() => submit(answer)}>
      {label}
    </button>
  );
  if (prediction === "compiles") {
    return (
      <>
        {choice("Yes", true)}
        {choice("No", false)}
      </>
    );
  }
  return (
    <>
      {prediction === "line" ? (
        <input name="answer" aria-label="Your answer" type="number" min={1} placeholder="Line" required />
      ) : (
        <textarea name="answer" aria-label="Your answer" rows={2} spellCheck={false} />
      )}
      <button className="primary">Check</button>
      {choice(prediction === "line" ? "None: it compiles" : "It does not compile", null)}
    </>
  );
}

interface Props {
  original: Lesson;
  source: string;
  challenge: Prediction;
}

/** Asks for a prediction, and shows the verdict only after it. */
export default function Question({ original, source, challenge }: Props) {
  const concealed = usePlayground((state) => state.concealed);
  // What is handed in must be the first answer, as the mark gives the right one.
  const mayRepeat = usePlayground((state) => state.place === undefined);
  const { mark, done } = useLessonProgress() ?? {};
  const [marking, setMarking] = useState(false);
  const [error, setError] = useState<string>();

  // The answer may have been given in another tab.
  useEffect(() => void (done && setState({ concealed: false })), [done]);

  async function submit(answer: Answer): Promise<void> {
    setMarking(true);
    try {
      const [mark] = await markAnswers(original, [answer]);
      recordProgress(source, { answer, mark, done: true });
    } catch (error) {
      setError((error as Error).message);
    }
    setMarking(false);
  }

  function askAgain(): void {
    recordProgress(source, undefined);
    openOriginal();
  }

  if (!concealed) {
    return (
      mark && (
        <MarkView mark={mark}>
          {mayRepeat && (
            <button className="link again" onClick={askAgain}>
              Ask again
            </button>
          )}
        </MarkView>
      )
    );
  }
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const text = String(new FormData(event.currentTarget).get("answer"));
        void submit(challenge === "line" ? Number(text) : text);
      }}
    >
      <fieldset disabled={marking}>
        <legend>
          {QUESTIONS[challenge]}
          {original.args.length > 0 && (
            <>
              {" "}
              Its arguments are{" "}
              {original.args.map((arg, index) => (
                <code key={index} className="argument">
                  {arg}
                </code>
              ))}
            </>
          )}
        </legend>
        <div className="fields">{fieldsFor(challenge, (answer) => void submit(answer))}</div>
      </fieldset>
      {error && <MarkView mark={{ text: error }} />}
    </form>
  );
}
