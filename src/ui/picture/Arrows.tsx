import type { Arrow, ArrowKind } from "../../machine/picture/graph";
import { pathThrough } from "./geometry";
import { SMALL_FONT_SIZE, textWidth } from "./measure";
import type { Route } from "./routes";

/** Each kind has its own line and head, so that colour is never the only sign. */
const LOOKS: Record<ArrowKind, { word: string; colour: string; width: number; dashes?: string; hollow?: boolean }> = {
  owning: { word: "owns", colour: "var(--ink)", width: 1.4 },
  shared: { word: "&", colour: "var(--accent)", width: 1.5, dashes: "5 3", hollow: true },
  mutable: { word: "&mut", colour: "var(--exclusive)", width: 2.4 },
  weak: { word: "weak", colour: "var(--muted)", width: 1.4, dashes: "1.5 3", hollow: true },
  raw: { word: "raw pointer", colour: "var(--caution)", width: 1.5, dashes: "7 2 1.5 2" },
  stale: { word: "once owned", colour: "var(--muted)", width: 1.2, dashes: "1.5 3" },
};

export function colourOf({ kind, dangling }: Arrow): string {
  return dangling ? "var(--bad)" : LOOKS[kind].colour;
}

export function ArrowLine({ route: { arrow, points, bracket }, faint }: { route: Route; faint?: boolean }) {
  const { width, dashes, hollow } = LOOKS[arrow.kind];
  const colour = colourOf(arrow);
  const [start, tip] = [points[0], points[points.length - 1]];
  const before = points.findLast(({ x, y }) => x !== tip.x || y !== tip.y) ?? start;
  const angle = Math.atan2(tip.y - before.y, tip.x - before.x);
  const neck = { x: tip.x - 6 * Math.cos(angle), y: tip.y - 6 * Math.sin(angle) };
  return (
    <g
      data-arrow={arrow.kind}
      data-to={arrow.to}
      data-dangling={arrow.dangling || undefined}
      stroke={colour}
      opacity={faint ? 0.45 : 1}
    >
      <path d={pathThrough([...points.slice(0, -1), neck])} fill="none" strokeWidth={width} strokeDasharray={dashes} />
      <circle cx={start.x} cy={start.y} r={2.4} fill={colour} />
      <path
        d="M-1 0L-8 -3.6V3.6Z"
        transform={`translate(${tip.x} ${tip.y}) rotate(${(angle * 180) / Math.PI})`}
        fill={hollow ? "var(--card)" : colour}
        strokeWidth={1.3}
      />
      {bracket && <path d={pathThrough(bracket)} fill="none" strokeWidth={2} />}
    </g>
  );
}

const SAMPLE = 24;
const LEGEND_HEIGHT = 16;

/** The kinds of arrow that are in the picture, each once and always in one order. */
export function Legend({ kinds: present, x, y }: { kinds: ArrowKind[]; x?: number; y?: number }) {
  const kinds = (Object.keys(LOOKS) as ArrowKind[]).filter((kind) => present.includes(kind));
  const widths = kinds.map((kind) => SAMPLE + textWidth(LOOKS[kind].word, SMALL_FONT_SIZE) + 13);
  const leftOf = (index: number): number => widths.slice(0, index).reduce((sum, width) => sum + width, 4);
  return (
    <svg className="legend" x={x} y={y} width={leftOf(kinds.length)} height={LEGEND_HEIGHT} aria-hidden="true">
      {kinds.map((kind, index) => {
        const points = [0, SAMPLE].map((along) => ({ x: leftOf(index) + along, y: LEGEND_HEIGHT / 2 }));
        return (
          <g key={kind}>
            <ArrowLine route={{ arrow: { kind, to: 0 }, points }} />
            <text x={points[1].x + 3} y={12} fontSize={SMALL_FONT_SIZE} fill="var(--muted)">
              {LOOKS[kind].word}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
