import {
  acceptCompletion,
  autocompletion,
  type Completion as Option,
  type CompletionContext,
  completionKeymap,
  type CompletionResult,
  selectedCompletion,
  snippet,
} from "@codemirror/autocomplete";
import { Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Completion } from "../../../services";
import { askQuietly } from "./ask";

/** Unasked, the list opens after `.` and `::`, and once a name has this many letters. */
const TELLING_LENGTH = 3;
const BOOSTS = [20, 0, -20];

type Marked = Option & Pick<Completion, "receiver">;

/** A function comes with its parentheses, and the cursor between them if it has parameters. */
function optionOf({ label, kind, detail, receiver, rank }: Completion, isCalled: boolean): Marked {
  const option = { label, type: kind, detail, receiver, boost: BOOSTS[rank] };
  if (!isCalled || (kind !== "method" && kind !== "function")) return option;
  return { ...option, apply: detail?.startsWith("()") ? `${label}()` : snippet(`${label}(\${})`) };
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const isMember = context.matchBefore(/(?:(?<![.\s]|\b\d+)\.|^\s*\.|::)\w*/) !== null;
  const word = context.matchBefore(/[a-zA-Z_]\w*/)?.text ?? "";
  if (!explicit && !isMember && word.length < TELLING_LENGTH) return null;
  const found = await askQuietly({ kind: "completions", offset: pos });
  if (!found) return null;
  const isCalled =
    !/[(:]/.test(state.sliceDoc(found.to, found.to + 1)) && !/^\s*(pub )?use /.test(state.doc.lineAt(pos).text);
  return { from: found.from, options: found.options.map((each) => optionOf(each, isCalled)), validFor: /^\w*$/ };
}

function renderReceiver({ receiver, type }: Marked): Node | null {
  if (!receiver && type !== "field") return null;
  const mark = Object.assign(document.createElement("span"), {
    className: "receiver",
    textContent: receiver ?? "field",
  });
  mark.dataset.receiver = receiver ?? "none";
  return mark;
}

/** Enter after a name that is already whole starts a new line. */
function acceptIfNew(view: EditorView): boolean {
  const { state } = view;
  const chosen = selectedCompletion(state);
  const { head } = state.selection.main;
  const isWhole = chosen && !chosen.apply && state.sliceDoc(state.wordAt(head)?.from ?? head, head) === chosen.label;
  return !isWhole && acceptCompletion(view);
}

export const completion = [
  autocompletion({
    override: [complete],
    icons: false,
    defaultKeymap: false,
    addToOptions: [{ render: renderReceiver, position: 20 }],
  }),
  Prec.highest(
    keymap.of([
      ...completionKeymap.filter(({ key }) => key !== "Enter"),
      { key: "Enter", run: acceptIfNew },
      { key: "Tab", run: acceptCompletion },
    ]),
  ),
];
