/** Declaring an owner further out, or earlier, so that it outlives the references to it. */
import type { BorrowError } from "../../../borrowck";
import { type Edit, replace } from "../edits";
import { effectsOf, onlyReads } from "../effects";
import type { Binding, Outline } from "../outline";
import { ancestorsOf } from "../queries";
import type { Repair } from "../repair";
import { lastHolderOf, variableAt } from "../site";
import { codeOf, commonSteps, insertBefore, removeStep, type Step, stepsAround } from "../steps";

export function declareOutside(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "dangling" || error.reason.kind === "promised") return [];
  const owner = outline.bindingOf(variableAt(outline, error.body, error.loan.place));
  if (!owner?.statement || !owner.isWhole) return [];
  const [declaration, ...outer] = stepsAround(outline, owner.statement.span);
  const holder = lastHolderOf(outline, error);
  const pair = holder && commonSteps(outline, holder.span, owner.statement.span);
  // A holder with a destructor must be declared after the owner, since variables are dropped last to first.
  const places = (pair ? [pair[1], pair[0]] : outer).filter(
    (place) => place.span !== declaration.span && !takesOverName(outline, owner, place),
  );
  const { name } = owner.variable;
  const isSameBlock = pair?.[0].block === declaration.block;
  return [
    {
      kind: "outer-scope",
      title: isSameBlock ? `Declare \`${name}\` before \`${holder?.name}\`` : `Declare \`${name}\` in the outer block`,
      cost: `\`${name}\` lives longer, and is dropped later.`,
      ways: places.flatMap((place) => [
        moveWhole(outline, owner, declaration, place),
        declareOnly(outline, owner, declaration, place),
      ]),
    },
  ];
}

/** Whether the earlier declaration would hide another variable of its name, or be hidden by one. */
function takesOverName(outline: Outline, { variable }: Binding, place: Step): boolean {
  const isAffected = ({ from, to }: { from: number; to: number }) =>
    from >= place.span.from && to <= place.block.span.to;
  const namesakes = outline.bindings.filter(
    (other) => other.variable !== variable && other.variable.name === variable.name,
  );
  return namesakes.some((other) =>
    other.variable.span.from < place.span.from
      ? outline.usesOf(other.variable).some(({ span }) => isAffected(span))
      : other.variable.span.from < variable.span.from,
  );
}

/** The value may be made earlier only if that gives the same value, and it would have been made anyway. */
function moveWhole(outline: Outline, { source }: Binding, declaration: Step, place: Step): Edit[] | undefined {
  const around = ancestorsOf(declaration.block);
  const isUnconditional = around.slice(0, around.indexOf(place.block)).every(({ expr }) => expr.kind === "block");
  const { mentions } = effectsOf(outline, declaration.span);
  const passed = effectsOf(outline, { from: place.span.from, to: declaration.span.from });
  const isStable = mentions.every((each) => each.span.to <= place.span.from && !passed.changes.includes(each));
  if (source && !(isUnconditional && isStable && onlyReads(outline, source))) return undefined;
  return [insertBefore(outline, place, codeOf(outline, declaration, place)), removeStep(outline, declaration)];
}

function declareOnly(
  outline: Outline,
  { source, variable }: Binding,
  declaration: Step,
  place: Step,
): Edit[] | undefined {
  if (!source) return undefined;
  const head = { from: declaration.span.from, to: source.span.from };
  const declared = outline.textOf(head).replace(/\s*=\s*$/, ";");
  return [insertBefore(outline, place, declared), replace(head, `${variable.name} = `)];
}
