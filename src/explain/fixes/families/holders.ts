/** References that are kept, in a variable or a struct, while the owner goes on changing the value. */
import type { BorrowError } from "../../../borrowck";
import type { FieldDef } from "../../../resolve/defs";
import type { Span } from "../../../syntax/span";
import { displayType } from "../../../types";
import type { Variable } from "../../../types/typed-tree";
import { REF_CELL, throughCell, wrapInCell } from "../cells";
import { replace, together } from "../edits";
import { effectsOf, onlyReads } from "../effects";
import { lookupOf } from "../lookups";
import type { Binding, LetStatement, Node, Outline } from "../outline";
import { callsLibrary, isChangingUse, rootVariableOf, variableOf } from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, lastHolderOf, laterUseOf, type LoanError, nodeOf, variableAt } from "../site";
import { quote, withoutMut } from "../spelling";
import { commonSteps, insertBefore, removeCode, stepsAround } from "../steps";
import { receiversOf } from "../writes";

/** Such a name says that the value of that moment is wanted. */
export const OF_THE_MOMENT = /old|before|prev|orig|initial|start|first|last|snap|back|saved|copy|was|cached/i;

export function keepInStep(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" || error.access.kind === "move") return [];
  const borrow = nodeOf(outline, error.loan);
  if (borrow?.expr.kind !== "borrow" || lookupOf(outline, borrow)?.by !== "place") return [];
  const isView = error.loan.mode === "shared" && isLiveView(outline, error, borrow);
  if (error.loan.mode === "shared" && !isView) return [];
  return [...(isView ? lookAgain(outline, error) : []), ...shareInRefCell(outline, borrow, isView)];
}

/**
 * Whether a shared borrow of a whole value was meant to show its changes. It was not if the value is replaced or
 * emptied, or if the two are shown side by side.
 */
function isLiveView(outline: Outline, error: LoanError, borrow: Node): boolean {
  const holder = firstHolderOf(outline, error)?.variable;
  const [change, use, [place]] = [nodeOf(outline, error.access), laterUseOf(error), borrow.children];
  if (!holder || !change || !use || holder !== lastHolderOf(outline, error) || OF_THE_MOMENT.test(holder.name))
    return false;
  const [later] = stepsAround(outline, use);
  const [changing] = stepsAround(outline, change.span);
  if (
    !later ||
    later.span === changing?.span ||
    effectsOf(outline, later.span).mentions.includes(rootVariableOf(place) as Variable)
  )
    return false;
  const isUsedBefore = outline.usesOf(holder).some(({ span }) => span.to <= change.span.from);
  const isReplaced = change.children.some(({ role, text }) => role === "target" && text === place.text);
  const isEmptied = callsLibrary(change.parent, "clear", "drain", "truncate");
  return (isUsedBefore || !isReplaced) && !isEmptied;
}

/** A holder that has no state of its own can be made anew where it is next needed. */
function lookAgain(outline: Outline, error: LoanError): Repair[] {
  const { variable, source, statement } = firstHolderOf(outline, error) as Binding;
  const [declaration] = stepsAround(outline, (statement as LetStatement).span);
  const pair = commonSteps(outline, error.access.span, laterUseOf(error) as Span);
  const uses = outline.usesOf(variable);
  if (!pair || !source || uses.some(isChangingUse) || !onlyReads(outline, source)) return [];
  const [change, user] = pair;
  const owner = variableAt(outline, error.body, error.loan.place);
  const { changes } = effectsOf(outline, { from: declaration.span.to, to: user.block.span.to });
  if (effectsOf(outline, source.span).mentions.some((each) => each !== owner && changes.includes(each))) return [];
  const isOnlyHere = uses.every(({ span }) => span.from >= user.span.from && span.to <= user.block.span.to);
  const again = insertBefore(outline, user, outline.textOf(declaration.span));
  const { name } = variable;
  return [
    {
      kind: "sink",
      title: `Declare \`${name}\` ${isOnlyHere ? "" : "again "}after ${quote(outline.textOf(change.span))}, so that it sees that change`,
      cost: `\`${name}\` shows the value as it is from there on, and not as it was.`,
      ways: [isOnlyHere ? [again, removeCode(outline, declaration)] : [again]],
    },
  ];
}

/** The field that a borrow is stored in, directly or by a constructor. */
export function fieldHolding(outline: Outline, borrow: Node): FieldDef | undefined {
  const [parameter] = borrow.role === "argument" ? receiversOf(outline, borrow) : [];
  for (const { parent, adjusted } of [borrow, ...(parameter ? outline.usesOf(parameter) : [])]) {
    if (parent?.expr.kind !== "construct" || parent.expr.variant.adt.crate.library) continue;
    const { fields, variant } = parent.expr;
    const given = fields.find(({ value }) => value === adjusted);
    if (given) return variant.fields[given.index];
  }
  return undefined;
}

/** The structs then hold a shared reference to a `RefCell`, of which there may be many. */
function shareInRefCell(outline: Outline, borrow: Node, isView: boolean): Repair[] {
  const variable = variableOf(borrow.children[0]);
  const uses = variable ? outline.usesOf(variable) : [];
  const stored = uses.flatMap(({ parent }) =>
    parent?.expr.kind === "borrow" && fieldHolding(outline, parent) ? [parent] : [],
  );
  if (!variable || !stored.includes(borrow)) return [];
  const fields = [...new Set(stored.map((each) => fieldHolding(outline, each) as FieldDef))];
  const parameters = stored
    .flatMap((each) => receiversOf(outline, each))
    .flatMap((each) => outline.bindingOf(each)?.parameter ?? []);
  const types = [
    ...fields.map(({ node }) => node.type),
    ...parameters.map(({ of, index }) => of.item.params[index].type),
  ];
  const cellType = `RefCell<${displayType(variable.type)}>`;
  const isField = ({ expr }: Node) =>
    expr.kind === "field" &&
    fields.some(({ variant, index }) => expr.base.type.def === variant.adt && expr.index === index);
  const direct = uses.filter(({ parent }) => !stored.includes(parent as Node));
  const way = together(
    wrapInCell(outline, variable, REF_CELL),
    types.map(({ span }) => replace(span, outline.textOf(span).replace(/^(&(?:'\w+ )?).*/s, `$1${cellType}`))),
    stored.flatMap(({ span }) => withoutMut(outline, span)),
    throughCell(outline, outline.nodes.filter(isField), REF_CELL, "handle"),
    throughCell(outline, direct, REF_CELL, "value"),
  );
  const title = `Put \`${variable.name}\` in a \`RefCell\`, which its holders can share`;
  return [{ kind: isView ? "reach-through" : "cell", title, cost: REF_CELL.cost, ways: [way], unless: "sink" }];
}
