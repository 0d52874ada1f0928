import { useState, type ReactNode } from "react";
import type { Lesson } from "../../link";
import { ask } from "../../worker/client";
import { plainProgramOf } from "../state/engine";
import { setState, usePlayground } from "../state/store";
import { markPrediction, type Answer, type Mark, type Prediction } from "./marking";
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

/** Asks for a prediction, and shows the verdict only after it. */
export default function Question({ original, challenge }: { original: Lesson; challenge: Prediction }) {
  const concealed = usePlayground((state) => state.concealed);
  const [marking, setMarking] = useState(false);
  const [mark, setMark] = useState<Mark>();

  async function submit(answer: Answer): Promise<void> {
    setMarking(true);
    try {
      const judgement = await ask({ name: "judge", program: plainProgramOf(original) });
      setMark(markPrediction(challenge, answer, judgement));
    } catch (error) {
      setMark({ text: (error as Error).message });
    }
    setState((state) => (state.original === original ? { concealed: false } : state));
  }

  if (!concealed) return mark && <MarkView mark={mark} />;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const text = String(new FormData(event.currentTarget).get("answer"));
        void submit(challenge === "line" ? Number(text) : text);
      }}
    >
      <fieldset disabled={marking}>
        <legend>{QUESTIONS[challenge]}</legend>
        <div className="fields">{fieldsFor(challenge, (answer) => void submit(answer))}</div>
      </fieldset>
    </form>
  );
}
