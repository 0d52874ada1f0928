/** Keeping a loop and its changes apart in time: the items are gathered before it, or the changes made after it. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import { sameType, USIZE } from "../../../types/type";
import { requireTrait } from "../derives";
import { editedText, replace } from "../edits";
import { effectsOf } from "../effects";
import { callsWithin, isShiftedByPosition, SHRINKING } from "../loop-shape";
import { appendAfter } from "../moving";
import type { Node, Outline } from "../outline";
import { owned } from "../owning";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  holdsReference,
  isLibraryType,
  isMutableReference,
  receiverOf,
  variableOf,
  withoutReferences,
} from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { freshName, quote } from "../spelling";
import { insertBefore, separatorAt, type Step, stepOf } from "../steps";

export function separateInTime(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  const borrow = nodeOf(outline, error.loan);
  const iterable = ancestorsOf(borrow).find(({ role }) => role === "iterable");
  const step = iterable?.parent && stepOf(outline, iterable.parent);
  if (!borrow || !iterable || !step) return [];
  const access = nodeOf(outline, error.access);
  return [
    ...collectFirst(outline, borrow, iterable, step),
    ...(access ? postpone(outline, access, iterable, step) : []),
  ];
}

/** An iterator whose items borrow nothing, as those of `drain` do, can give them all before the loop begins. */
function collectFirst(outline: Outline, borrow: Node, iterable: Node, step: Step): Repair[] {
  const loop = iterable.parent?.expr;
  if (loop?.kind !== "for" || !receiverOf(iterable) || holdsReference(loop.pattern.type)) return [];
  if (effectsOf(outline, iterable.span).prints || isShiftedByPosition(outline, borrow)) return [];
  const isDrained = callsLibrary(borrow.parent, "drain");
  const name = freshName(outline, iterable, isDrained ? "drained" : "items", "collected");
  const gathering = insertBefore(outline, step, `let ${name}: Vec<_> = ${iterable.text}.collect();`);
  return [
    {
      kind: isDrained ? "loop" : "clone",
      title: `Collect ${quote(iterable.text)} first, and loop over that`,
      cost: `The items are gathered in a new list, so the loop does not see what it does to ${quote(borrow.text)}.`,
      ways: [[gathering, replace(iterable.span, name)]],
    },
  ];
}

/** The one call in the loop that changes the collection is noted, and made once the loop is over. */
function postpone(outline: Outline, receiver: Node, iterable: Node, step: Step): Repair[] {
  const call = receiver.role === "receiver" ? receiver.parent : undefined;
  const own = call && stepOf(outline, call);
  const { mentions } = effectsOf(outline, receiver.span);
  if (!call || !own || !spanContains(step.span, call.span) || effectsOf(outline, step.span).jumps) return [];
  const args = argumentsOf(call).slice(1);
  if (args.length === 0 || mentions.some(({ span }) => spanContains(step.span, span))) return [];

  const byPosition = shiftsElements(outline, call) && sameType(args[0].expr.type, USIZE);
  // Only positions that rise are sure to stay right when they are worked off from the last.
  const isRising = callsLibrary(iterable, "enumerate") && outline.bindingOf(variableOf(args[0]))?.source === iterable;
  if (byPosition && !isRising) return [];
  const list = freshName(outline, call, "pending", "postponed");
  const names = namesOf(args);
  const tupleOf = (parts: string[]) => (parts.length > 1 ? `(${parts.join(", ")})` : parts[0]);
  const values = args.map((arg) => editedText(outline.source, arg.span, owned(outline, arg, false) ?? []));
  const passed = args.map(({ expr }, index) => (expr.type.kind === "ref" ? "&" : "") + names[index]);
  if (args.some(({ expr }) => isMutableReference(expr.type))) return [];

  const gap = separatorAt(outline, step);
  const head = `for ${tupleOf(names)} in ${list}${byPosition ? ".into_iter().rev()" : ""} {`;
  const statement = `${receiver.text}.${call.children[0].text}(${passed.join(", ")});`;
  const loop = `${head}${gap}${gap === " " ? "" : "    "}${statement}${gap}}`;
  const isOutputMoved = effectsOf(outline, call.span).prints;
  return [
    {
      kind: "less-likely",
      title: `Put off ${quote(call.text)} until the loop is over${isOutputMoved ? ", so that it prints after it" : ""}`,
      cost: "The loop does not see those changes, and their arguments are kept in a list meanwhile.",
      changesMeaning: isOutputMoved,
      ways: [
        [
          insertBefore(outline, step, `let mut ${list} = Vec::new();`),
          replace(call.span, `${list}.push(${tupleOf(values)})`),
          ...appendAfter(outline, step, loop),
          ...args.flatMap(({ expr: { type } }) =>
            type.kind === "ref" ? requireTrait(outline, call.owner, type.args[1], "Clone") : [],
          ),
        ],
      ],
    },
  ];
}

function shiftsElements(outline: Outline, call: Node): boolean {
  const isOnList = (each: Node) =>
    isLibraryType(withoutReferences(argumentsOf(each)[0].expr.type), "Vec", "VecDeque", "String");
  return callsWithin(outline, call).some((each) => callsLibrary(each, ...SHRINKING) && isOnList(each));
}

/** A variable or field lends its name, if no other argument has the same. */
function namesOf(args: Node[]): string[] {
  const words = args.map(({ text }) => /^[&*]?(?:\w+\.)*([a-z]\w*)$/.exec(text)?.[1] ?? "item");
  return words.map((word, index) => (words.indexOf(word) < index ? `${word}${index + 1}` : word));
}
