/** The picture as SVG. Its colours are attributes, and not rules of a style sheet, so that an export keeps them. */
import type { EntryState } from "../../machine/view/cell";
import { type Arrangement, MARGIN } from "./arrange";
import { ArrowLine, colourOf } from "./Arrows";
import { middle } from "./geometry";
import {
  type BlockBox,
  FONT_SIZE,
  SMALL_FONT_SIZE,
  stateWord,
  textOf,
  textWidth,
  TILE_PADDING,
  type TileBox,
} from "./measure";

/** Locations of the store, by why they stand out. */
export interface Emphasis {
  changed: number[];
  lit: number[];
  failed: number[];
}

/** From the middle of a line of text down to its baseline. */
const BASELINE = 4.5;

const TONES: Partial<Record<EntryState, string>> = { moved: "caution", dangling: "bad" };

function outlineOf(location: number | undefined, { lit, failed }: Emphasis): string | undefined {
  if (location === undefined) return undefined;
  if (lit.includes(location)) return "var(--accent)";
  return failed.includes(location) ? "var(--bad)" : undefined;
}

interface ShapeProps<Box> {
  box: Box;
  emphasis: Emphasis;
  /** By the id of each tile that a reference points to, the colour of that reference. */
  referents: Map<number, string>;
}

function TileShape({ box, emphasis, referents, freed }: ShapeProps<TileBox> & { freed: boolean }) {
  const { tile, x, y, width, height } = box;
  const { look, state, location, index } = tile;
  const text = textOf(tile);
  const tone = state && TONES[state];
  const isVacant = freed || state === "moved" || state === "freed";
  const isQuiet = isVacant || state === "unused" || (look !== undefined && look !== "character");
  const isChanged = location !== undefined && look !== "heading" && emphasis.changed.includes(location);
  const outline = outlineOf(location, emphasis);
  const left = box.isElement ? x + (width - textWidth(text)) / 2 : x + TILE_PADDING;
  const usualFill = isChanged ? "var(--caution-soft)" : "var(--card)";
  return (
    <g
      data-tile={tile.id}
      data-location={location}
      data-state={state}
      data-changed={isChanged || undefined}
      data-failed={(location !== undefined && emphasis.failed.includes(location)) || undefined}
    >
      {tile.type && <title>{tile.type}</title>}
      <rect
        {...{ x, y, width, height }}
        rx={box.isElement ? 0 : 3}
        fill={tone ? `var(--${tone}-soft)` : look === "heading" || look === "spare" ? "none" : usualFill}
        stroke={
          outline ?? referents.get(tile.id) ?? (look === "heading" ? "none" : `var(--${tone ?? "border-strong"})`)
        }
        strokeWidth={outline ? 2 : 1}
        strokeDasharray={isVacant || look === "spare" || state === "uninitialised" ? "3 2" : undefined}
      />
      <text
        x={left}
        y={middle(box) + BASELINE}
        fill={isQuiet ? "var(--muted)" : "var(--ink)"}
        style={{ whiteSpace: "pre" }}
      >
        {text}
      </text>
      {isVacant && text && <path d={`M${left} ${middle(box)}h${textWidth(text)}`} stroke="var(--muted)" />}
      {state && (
        <text
          x={text ? left + textWidth(text) + TILE_PADDING : left}
          y={middle(box) + BASELINE - 0.5}
          fontSize={SMALL_FONT_SIZE}
          fontWeight={tone && 700}
          fill={`var(--${tone ?? "muted"})`}
        >
          {stateWord(state)}
        </text>
      )}
      {index !== undefined && (
        <text x={x + width / 2} y={y - 3} fontSize={10} textAnchor="middle" fill="var(--muted)">
          {index}
        </text>
      )}
    </g>
  );
}

function BlockShape({ box, emphasis, referents }: ShapeProps<BlockBox>) {
  const { block, caption, x, y, width, height } = box;
  const { kind, freed = false, current, location } = block;
  const isHeap = kind === "heap";
  const outline = outlineOf(location, emphasis);
  const isChanged = location !== undefined && emphasis.changed.includes(location);
  const tone = freed ? "bad" : current ? "accent" : undefined;
  const usualFill = kind === "gap" ? "none" : isChanged ? "var(--caution-soft)" : "var(--subtle)";
  return (
    <g
      data-block={kind}
      data-changed={isChanged || undefined}
      data-location={location}
      data-current={current || undefined}
      data-freed={freed || undefined}
    >
      <rect
        {...{ x, y, width, height }}
        rx={isHeap ? 8 : 3}
        fill={freed ? "var(--bad-soft)" : usualFill}
        stroke={outline ?? `var(--${tone ?? "border-strong"})`}
        strokeWidth={outline ? 2 : current ? 1.5 : 1}
        strokeDasharray={freed || kind === "gap" ? "5 3" : undefined}
      />
      <text
        x={caption.x}
        y={caption.y + BASELINE}
        fontSize={isHeap ? SMALL_FONT_SIZE : FONT_SIZE}
        fontWeight={freed || kind === "frame" ? 700 : undefined}
        fill={`var(--${tone ?? "muted"})`}
      >
        {caption.text}
      </text>
      {box.labels.map((label, index) => (
        <text key={index} x={label.x} y={label.y + BASELINE} fill="var(--ink)">
          {label.text}
        </text>
      ))}
      {box.tiles.map((tile) => (
        <TileShape key={tile.tile.id} box={tile} emphasis={emphasis} referents={referents} freed={freed} />
      ))}
    </g>
  );
}

export function Diagram({ arrangement, emphasis }: { arrangement: Arrangement; emphasis: Emphasis }) {
  const { blocks, routes, heapLeft } = arrangement;
  const unused = blocks.flatMap((box) => box.tiles.flatMap(({ tile }) => (tile.state === "unused" ? tile.arrows : [])));
  const references = routes
    .map(({ arrow }) => arrow)
    .filter((arrow) => (arrow.kind === "shared" || arrow.kind === "mutable") && !unused.includes(arrow));
  const referents = new Map(
    references.flatMap((arrow) => (arrow.through === undefined ? [[arrow.to, colourOf(arrow)]] : [])),
  );
  const hasHeap = blocks.some((box) => box.x >= heapLeft);
  return (
    <g fontSize={FONT_SIZE}>
      <g fontSize={SMALL_FONT_SIZE} fill="var(--muted)" letterSpacing={1}>
        <text x={MARGIN} y={15}>
          STACK
        </text>
        {hasHeap && (
          <text x={heapLeft} y={15}>
            HEAP
          </text>
        )}
      </g>
      {blocks.map((box) => (
        <BlockShape key={box.block.id} box={box} emphasis={emphasis} referents={referents} />
      ))}
      {routes.map((route, index) => (
        <ArrowLine key={index} route={route} faint={unused.includes(route.arrow)} />
      ))}
    </g>
  );
}
