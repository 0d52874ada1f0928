/** A change to a copy that was meant for the original. Declaring the copy `mut` would compile, and lose the change. */
import type { BorrowError } from "../../../borrowck";
import { type Edit, insert, remove, replace } from "../edits";
import { jumpsOutOf } from "../effects";
import { originsOf, standsForPlace } from "../handling";
import { appendAfter } from "../moving";
import type { Binding, Node, Outline } from "../outline";
import {
  callsLibrary,
  implementsTrait,
  isChangingUse,
  isDereference,
  isMutableReference,
  isProjection,
  receiverOf,
  rootVariableOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { variableAt } from "../site";
import { prefix, strip, unparenthesised } from "../spelling";
import { insertBefore, type Step, stepOf, stepsAround, stepsOf } from "../steps";
import { hasUnreadWrite, mayFollow } from "../writes";
import { asMutableReferences, dereferenceCopies, IN_PLACE, repairsAt } from "./borrow";

export function changeOriginal(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "immutable" && error.kind !== "reassigned") return [];
  const binding = outline.bindingOf(variableAt(outline, error.body, error.access.place));
  if (!binding) return [];
  if (binding.variable.type.kind === "ref") return error.kind === "reassigned" ? assignValue(outline, binding) : [];
  const { variable } = binding;
  const counting = countByHand(outline, binding);
  if (counting.length > 0) return counting;
  const origins = originsOf(outline, binding);
  const isLost = hasUnreadWrite(outline, variable);
  const original = origins.find((node) => (isLost ? outlasts(outline, node) : standsForPlace(outline, variable, node)));
  const keeping = isLost || original ? keepReference(outline, binding) : [];
  return [...keeping, ...(original && keeping.length === 0 ? repairsAt(outline, original) : [])].map((repair) => ({
    ...repair,
    title: repair.title.replace(/\b(moving|taking) it$/, (words) =>
      isCopied(binding, origins[0]) ? "copying it" : words,
    ),
    kind: isLost ? "pass-on" : "likelier-reading",
    completedBy: ["borrow-mutably"],
    differsFromRunAnyway: true,
  }));
}

function isCopied({ variable }: Binding, near: Node): boolean {
  return implementsTrait(near.owner, variable.type, "copy");
}

/** Whether a change of the place could still be seen. */
function outlasts(outline: Outline, place: Node): boolean {
  const root = rootVariableOf(place);
  if (!root) return false;
  return isProjection(place) || outline.usesOf(root).some((use) => use !== place && mayFollow(root, place, use));
}

/** The copy was made from a reference, by the pattern `&name`, by `*`, or by `copied` or `cloned`. */
function keepReference(outline: Outline, binding: Binding): Repair[] {
  const { source, variable } = binding;
  const uncopied = source && withoutCopying(outline, binding, source);
  if (!source || !uncopied) return [];
  const way = [...uncopied, ...asMutableReferences(outline, [binding])];
  return [
    {
      kind: "borrow",
      title: `Let \`${variable.name}\` be a reference to the original, instead of a copy`,
      cost: IN_PLACE,
      ways: [[...way, ...dereferenceCopies(outline, source, [binding])], way],
    },
  ];
}

function withoutCopying(outline: Outline, { pattern: { span } }: Binding, source: Node): Edit[] | undefined {
  if (outline.source[span.from - 1] === "&") return [remove(span.from - 1, span.from)];
  if (isDereference(source) && source.children[0].expr.type.kind === "ref") return strip(source);
  for (let call: Node | undefined = source; call; call = receiverOf(call)) {
    if (callsLibrary(call, "copied", "cloned")) return strip(call, receiverOf(call));
  }
  return undefined;
}

/** `name = &new_value` points a reference at a temporary, where its target was to be replaced, or a new name made. */
function assignValue(outline: Outline, { variable, parameter, source }: Binding): Repair[] {
  const [borrow, ...others] = outline.assignedTo(variable);
  if (
    !(parameter || source?.role === "iterable") ||
    borrow?.expr.kind !== "borrow" ||
    rootVariableOf(borrow.children[0]) ||
    others.length > 0
  )
    return [];
  const assignment = borrow.parent as Node;
  const { name } = variable;
  const isReadLater = outline.usesOf(variable).some(({ span }) => span.from >= assignment.span.to);
  if (isReadLater && !isMutableReference(variable.type)) {
    const isInBody = assignment.parent === (parameter ? outline.rootOf(parameter.of) : source?.parent?.children[1]);
    const cost = "The value that it pointed to stays as it is.";
    const way = isInBody ? [insert(assignment.span.from, "let ")] : undefined;
    return [{ kind: "pass-on", title: `Declare a new \`${name}\` with \`let\``, cost, ways: [way] }];
  }
  // Arithmetic looks through a shared reference, but not through a mutable one.
  const operands = outline
    .usesOf(variable)
    .filter(({ role, parent }) => role === "operand" && parent?.expr.type.kind !== "bool")
    .flatMap((use) => prefix(outline, use, "*"));
  return [
    {
      kind: "pass-on",
      title: `Assign to \`*${name}\`, the value that it points to`,
      cost: "The original value is replaced.",
      ways: [
        [insert(assignment.span.from, "*"), ...strip(borrow), ...unparenthesised(borrow.children[0]), ...operands],
      ],
      completedBy: ["borrow-mutably"],
      differsFromRunAnyway: true,
    },
  ];
}

/** An `i += 1` under a condition means to skip a round, but `for` gives `i` its next value regardless. */
function countByHand(outline: Outline, { variable, source, isWhole }: Binding): Repair[] {
  const [, start, inclusive, end] = /^([^()]+?)\.\.(=?)(.+)$/s.exec(source?.text ?? "") ?? [];
  const loop = source?.role === "iterable" ? source.parent : undefined;
  const step = loop && stepOf(outline, loop);
  if (!loop || !step || !start || !isWhole) return [];
  const [, body] = loop.children;
  const { name } = variable;
  const isSkip = (use: Node) =>
    use.parent?.text.startsWith(`${name} +=`) && stepsAround(outline, use.span)[0].block !== body;
  const continues = outline
    .within(body.span)
    .filter((node) => node.expr.kind === "continue" && jumpsOutOf(body.span, node));
  // The counter outlives the loop from now on, and must not hide another variable of its name.
  const hides = outline
    .within({ from: step.span.to, to: step.block.span.to })
    .some((use) => use.text === name && (variableOf(use)?.span.from ?? Infinity) < step.span.from);
  if (hides || !outline.usesOf(variable).filter(isChangingUse).every(isSkip)) return [];
  const advanceBefore = (jump: Node) => {
    const own = stepOf(outline, jump);
    return own ? insertBefore(outline, own, `${name} += 1;`) : replace(jump.span, `{ ${name} += 1; ${jump.text} }`);
  };
  const way = [
    insertBefore(outline, step, `let mut ${name} = ${start};`),
    replace(
      { from: loop.span.from + loop.text.indexOf("for"), to: body.span.from },
      `while ${name} <${inclusive} ${end} `,
    ),
    ...continues.map(advanceBefore),
    ...appendAfter(outline, stepsOf(body).at(-1) as Step, `${name} += 1;`),
  ];
  return [
    {
      kind: "pass-on",
      title: `Count with \`while\`, so that a change of \`${name}\` lasts into the next round`,
      cost: `The loop must advance \`${name}\` itself, on every path.`,
      ways: [way],
      differsFromRunAnyway: true,
    },
  ];
}
