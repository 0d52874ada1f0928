import { ChevronDown, ChevronRight, Undo2, Wrench } from "lucide-react";
import { lazy, Suspense, useId, useState } from "react";
import type { Fix } from "../../explain/diagnostic";
import { type Lesson, textOf } from "../../link";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { isEmbedded, usePlayground, type State } from "../state/store";
import { applyFix } from "./apply-fix";
import { changesOf } from "./fix-changes";
import { supplyMain } from "./missing-main";

const FixPreview = lazy(() => import("./FixPreview"));

const TROUBLES = { panicked: "The program then panics.", limit: "The program may then never end." };

interface OfferProps {
  fix: Fix;
  lesson: Lesson;
  isBest: boolean;
  onApply(): void;
}

export function Offer({ fix, lesson, isBest, onApply }: OfferProps) {
  const [isOpen, setOpen] = useState(isBest && !isEmbedded);
  const titleId = useId();
  return (
    <li className="fix">
      <div className="fix-head">
        <button className="row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? <ChevronDown /> : <ChevronRight />}
          <span className="text">
            <b id={titleId}>
              <Prose text={capitalise(fix.title)} />
            </b>{" "}
            {fix.cost && (
              <span className="cost">
                <Prose text={capitalise(fix.cost)} />
              </span>
            )}
            {fix.run && fix.run.outcome !== "finished" && (
              <span className="cost trouble">{TROUBLES[fix.run.outcome]}</span>
            )}
          </span>
        </button>
        <button className="apply" aria-describedby={titleId} onClick={onApply}>
          <Wrench /> Apply
        </button>
      </div>
      {isOpen && (
        <Boundary fallback={<LoadFailure part="The changes" />}>
          <Suspense>
            <FixPreview changes={changesOf(lesson, fix)} run={fix.run} />
          </Suspense>
        </Boundary>
      )}
    </li>
  );
}

/** A task offers none: mending the program is the student's job. */
function offeredFixes({ details, original }: State): Fix[] | undefined {
  return original?.challenge === "fix" ? undefined : details?.fixes;
}

/** Under a long story the fixes are out of sight, so the verdict's head leads to them. */
export function FixesShortcut() {
  const count = usePlayground((state) => offeredFixes(state)?.length ?? 0);
  const show = (): void => {
    document.querySelector(".fixes")?.scrollIntoView({ block: "nearest" });
    document.querySelector<HTMLElement>(".fix button")?.focus();
  };
  return (
    count > 0 && (
      <button className="quiet" onClick={show}>
        <Wrench /> {count === 1 ? "1 fix" : `${count} fixes`}
      </button>
    )
  );
}

/** The repairs of the selected error, best first. */
export function Fixes() {
  const lesson = usePlayground((state) => state.lesson);
  const advice = usePlayground((state) => offeredFixes(state) && state.details?.advice);
  const fixes = usePlayground(offeredFixes);
  const isRejected = usePlayground((state) => !state.checking && state.report?.verdict === "rejected");
  const lacksFinder = usePlayground((state) => offeredFixes(state) && state.details?.lacksFinder);
  const [applied, setApplied] = useState<{ title: string; text: string; undo(): void }>();

  const needsMain = lesson.file === "" && !lesson.code.includes("#[test]");
  const main = isRejected && needsMain ? supplyMain(lesson.code) : undefined;
  const offered = main ? [] : (fixes ?? []);
  const canUndo = applied?.text === textOf(lesson);
  if (lacksFinder && !main) return <LoadFailure part="The fixes" />;
  if (offered.length === 0 && !canUndo && !main && !advice) return null;

  const apply = (fix: Fix): void => setApplied({ title: fix.title, ...applyFix(lesson, fix) });
  return (
    <div className="fixes" role="group" aria-label="Fixes">
      {canUndo && (
        <div className="fix-head applied">
          <p>
            Applied: <Prose text={applied.title} />
          </p>
          <button onClick={applied.undo}>
            <Undo2 /> Undo the fix
          </button>
        </div>
      )}
      {main && (
        <button className="apply" onClick={() => apply(main)}>
          <Wrench />
          <span>
            <Prose text={main.title} />
          </span>
        </button>
      )}
      {advice && (
        <p className="advice">
          <b>A larger repair:</b> <Prose text={advice} />
        </p>
      )}
      {offered.length > 0 && (
        <ol>
          {offered.map((fix, index) => (
            <Offer key={fix.source} fix={fix} lesson={lesson} isBest={index === 0} onApply={() => apply(fix)} />
          ))}
        </ol>
      )}
    </div>
  );
}
