/** The borrows, reborrows, copies, moves and drops that Rust does without being told, written into the code. */
import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { ImplicitOperation } from "../../explain";
import { clamp } from "./marks";

export const setImplicit = StateEffect.define<ImplicitOperation[]>();

class Hint extends WidgetType {
  constructor(private readonly operation: ImplicitOperation) {
    super();
  }

  override eq({ operation }: Hint): boolean {
    return operation.text === this.operation.text && operation.kind === this.operation.kind;
  }

  /** The style sheet draws the text from an attribute, so that it is never selected or copied with the code. */
  override toDOM(): HTMLElement {
    const { kind, text } = this.operation;
    const hint = document.createElement("span");
    hint.className = "implicit";
    hint.title = `An implicit ${kind}`;
    Object.assign(hint.dataset, { kind, text: text.trim() });
    return hint;
  }
}

function decorate(operations: ImplicitOperation[], doc: Text): DecorationSet {
  const hints = operations.map((operation) => {
    const { from, to } = clamp(operation.at, doc);
    const isBefore = operation.side === "before";
    return Decoration.widget({ widget: new Hint(operation), side: isBefore ? -1 : 1 }).range(isBefore ? from : to);
  });
  return Decoration.set(hints, true);
}

export const implicitHints = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    const effect = effects.findLast((each) => each.is(setImplicit));
    return effect ? decorate(effect.value, newDoc) : old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
