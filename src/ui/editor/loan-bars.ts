/** A bar beside the code for each loan, with a cross where something conflicts with it. */
import { RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";
import { describeLoan, withoutBackticks } from "../common/words";
import { setState } from "../state/store";
import type { Segment } from "./loan-lanes";

export const setLoanBars = StateEffect.define<Map<number, Segment[]>>();

function drawSegment({ loan, lane, starts, ends, conflicts, isLexicalOnly }: Segment): HTMLElement {
  const bar = document.createElement("span");
  const looks = { mutable: loan.mutable, starts, ends, conflicts, lexical: isLexicalOnly };
  bar.classList.add("loan-bar", ...Object.entries(looks).flatMap(([look, applies]) => (applies ? look : [])));
  bar.style.gridColumn = String(lane + 1);
  const remarks = [conflicts && "This line conflicts with it.", isLexicalOnly && "Only KRust 2018 keeps it this long."];
  bar.title = withoutBackticks(
    [`${describeLoan(loan)}, from line ${loan.at.line}.`, ...remarks].filter(Boolean).join(" "),
  );
  bar.onmouseenter = () => setState({ pointed: { locations: [], span: loan.at } });
  bar.onmouseleave = () => setState({ pointed: undefined });
  return bar;
}

class LoansMarker extends GutterMarker {
  constructor(private readonly segments: Segment[]) {
    super();
  }

  override toDOM(): Node {
    const lanes = document.createElement("div");
    lanes.className = "loan-lanes";
    lanes.append(...this.segments.map(drawSegment));
    return lanes;
  }
}

function markersOf(segments: Map<number, Segment[]>, doc: Text): RangeSet<GutterMarker> {
  const shown = [...segments].filter(([line]) => line <= doc.lines);
  return RangeSet.of(
    shown.map(([line, here]) => new LoansMarker(here).range(doc.line(line).from)),
    true,
  );
}

/** While the user types, the old bars move with their lines, so that nothing flickers. */
const markers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const effect = effects.findLast((each) => each.is(setLoanBars));
    return effect ? markersOf(effect.value, newDoc) : old.map(changes);
  },
});

export const loanBars = [markers, gutter({ class: "loan-gutter", markers: (view) => view.state.field(markers) })];
