import type { KeyboardEvent, PointerEvent } from "react";

const [LEAST, MOST] = [25, 75];
const KEY_MOVES: Record<string, number> = { ArrowLeft: -2, ArrowRight: 2 };

/** Drags the border between the code and the machine. `share` is the code's, in percent. */
export function Divider({ share, onChange }: { share: number; onChange(share: number | undefined): void }) {
  const moveTo = (wanted: number): void => onChange(Math.min(MOST, Math.max(LEAST, wanted)));
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, width } = currentTarget.parentElement!.getBoundingClientRect();
    moveTo((100 * (clientX - left)) / width);
  };
  return (
    <div
      className="divider"
      role="separator"
      tabIndex={0}
      aria-label="Resize the editor"
      aria-orientation="vertical"
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      aria-valuenow={Math.round(share)}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onDoubleClick={() => onChange(undefined)}
      onKeyDown={({ key }: KeyboardEvent) => key in KEY_MOVES && moveTo(share + KEY_MOVES[key])}
    />
  );
}
