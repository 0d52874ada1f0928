import { useState } from "react";
import { Prose } from "../common/Prose";
import { describeLines, describeLoan, placeOf } from "../common/words";
import { setOptions } from "../state/editing";
import { usePlayground } from "../state/store";

/** Beside a longer program, the rule and the picture need the room. */
const MOST_LINES_FOR_LOANS = 20;

/** Says so when the paper's rules and today's disagree on the program, and gives the two extents of each loan at stake. */
export function ThenAndNow() {
  const comparison = usePlayground((state) => state.annotations?.comparison);
  const isLexical = usePlayground((state) => state.lesson.borrows === "lexical");
  const isLong = usePlayground((state) => state.lesson.code.split("\n").length > MOST_LINES_FOR_LOANS);
  const [isAsked, setIsAsked] = useState(false);
  if (!comparison) return null;
  const { error, loans } = comparison;
  return (
    <div className="aside then-and-now" role="group" aria-label="Then and now">
      <p>
        <b>Then and now.</b>{" "}
        {isLexical ? "Rust today accepts this program." : `The paper’s rules, KRust 2018, reject ${placeOf(error)}.`}{" "}
        {loans.length === 0 && !isLexical && <Prose text={`They say: ${error.message}.`} />}{" "}
        {isLong && loans.length > 0 && (
          <button className="link" aria-expanded={isAsked} onClick={() => setIsAsked(!isAsked)}>
            Why?
          </button>
        )}{" "}
        <button className="link" onClick={() => setOptions({ borrows: isLexical ? "nll" : "lexical" })}>
          {isLexical ? "Switch to Rust today" : "Switch to KRust 2018"}
        </button>
      </p>
      {(isLong && !isAsked ? [] : loans).map(({ nll, lexical }) => (
        <p key={`${nll.at.from} ${nll.place}`} className="muted">
          <Prose text={describeLoan(lexical)} />: {describeLines(nll.lines)} today, to its last use;{" "}
          {describeLines(lexical.lines)} in 2018, as its holder is still in scope.
        </p>
      ))}
    </div>
  );
}
