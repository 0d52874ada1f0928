import { ChevronDown, ChevronRight, Undo2, Wrench } from "lucide-react";
import { lazy, Suspense, useId, useState } from "react";
import type { Fix } from "../../explain/diagnostic";
import { Boundary } from "../common/Boundary";
import { LoadFailure } from "../common/LoadFailure";
import { Prose } from "../common/Prose";
import { capitalise } from "../common/words";
import { replaceCode, undoEdit } from "../editor/view";
import { isEmbedded, usePlayground, type State } from "../state/store";
import { supplyMain } from "./missing-main";

const Diff = lazy(() => import("./Diff"));

interface OfferProps {
  fix: Fix;
  code: string;
  isBest: boolean;
  onApply(): void;
}

function Offer({ fix, code, isBest, onApply }: OfferProps) {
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
          </span>
        </button>
        <button className="apply" aria-describedby={titleId} onClick={onApply}>
          <Wrench /> Apply
        </button>
      </div>
      {isOpen && (
        <Boundary fallback={<LoadFailure part="The changes" />}>
          <Suspense>
            <Diff before={code} after={fix.source} />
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
  const code = usePlayground((state) => state.lesson.code);
  const fixes = usePlayground(offeredFixes);
  const isRejected = usePlayground((state) => !state.checking && state.report?.verdict === "rejected");
  const [applied, setApplied] = useState<Fix>();

  const main = isRejected ? supplyMain(code) : undefined;
  const offered = main ? [] : (fixes ?? []);
  const canUndo = applied?.source === code;
  if (offered.length === 0 && !canUndo && !main) return null;

  const apply = (fix: Fix): void => {
    setApplied(fix);
    replaceCode(fix.source);
  };
  return (
    <div className="fixes" role="group" aria-label="Fixes">
      {canUndo && (
        <div className="fix-head applied">
          <p>
            Applied: <Prose text={applied.title} />
          </p>
          <button onClick={undoEdit}>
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
      {offered.length > 0 && (
        <ol>
          {offered.map((fix, index) => (
            <Offer key={fix.source} fix={fix} code={code} isBest={index === 0} onApply={() => apply(fix)} />
          ))}
        </ol>
      )}
    </div>
  );
}
