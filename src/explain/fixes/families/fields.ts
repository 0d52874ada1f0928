/** Borrowing a field where a call borrowed the whole struct, which the checker can then tell from the other fields. */
import type { BorrowError } from "../../../borrowck";
import type { FnDef } from "../../../resolve/defs";
import { implHeader } from "../../../types/signatures";
import { isUnit, sameType } from "../../../types/type";
import type { Variable } from "../../../types/typed-tree";
import { type Edit, editedText, replace, together } from "../edits";
import { effectsOf } from "../effects";
import { fieldNameOf, fieldsReached } from "../lookups";
import { loopOf } from "../loop-shape";
import { appendAfter } from "../moving";
import type { Node, Outline } from "../outline";
import {
  argumentsOf,
  callsOf,
  enclosingClosure,
  familyOf,
  implementsTrait,
  isChangingUse,
  isDropped,
  isGuard,
  rootVariableOf,
  targetOf,
  userCalleeOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { type LoanError, nodeOf } from "../site";
import { freshName, isLookedThrough, onOneLine, quote, rewrite } from "../spelling";
import { insertAfter, insertBefore, stepOf, stepsAround, stepsOf } from "../steps";
import { usesIn } from "../writes";

export function borrowFields(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  const receivers = [error.loan, error.access].flatMap((access) => nodeOf(outline, access) ?? []);
  const calls = [...new Set(receivers.flatMap(({ parent }) => (userCalleeOf(parent) ? [parent as Node] : [])))];
  const choices = [...calls.map((call) => [call]), ...(calls.length > 1 ? [calls] : [])];
  const inlining = choices.map((chosen): Repair => ({
    kind: "fields",
    title: `Use the field directly, instead of ${chosen.map(({ text }) => quote(text)).join(" and ")}`,
    cost: "This code now depends on the struct's fields, which the function kept to itself.",
    ways: [together(...chosen.map((call) => inlined(outline, call)))],
  }));
  const narrowing = choices.map((chosen): Repair => {
    const callees = [...new Set(chosen.map((call) => userCalleeOf(call) as FnDef))];
    const names = callees.map(({ name }) => `\`${name}\``).join(" and ");
    const edits = callees.map((def) => passFields(outline, def, chosen));
    return {
      kind: "parameter",
      title: `Give ${names} only the fields in use, instead of all of \`self\``,
      cost: "Every caller now names those fields.",
      ways: [together(...edits), ...choices.slice(0, 2).map(([other]) => together(...edits, inlined(outline, other)))],
    };
  });
  return [...inlining, ...narrowing, ...setAside(outline, error), ...reborrowGuard(outline, receivers)];
}

function parametersOf(outline: Outline, def: FnDef): Variable[] {
  const own = outline.bindings.filter(({ parameter, isWhole }) => parameter?.of === def && isWhole);
  return own.map(({ variable }) => variable);
}

function ownerIn(argument: Node): Node {
  return argument.expr.kind === "borrow" ? argument.children[0] : argument;
}

/** The call replaced by the function's body, if that is one short expression on the fields of its first parameter. */
export function inlined(outline: Outline, call: Node): Edit[] | undefined {
  const callee = userCalleeOf(call);
  const root = callee && familyOf(outline, callee).length === 1 ? outline.rootOf(callee) : undefined;
  if (!callee || root?.children.length !== 1 || stepsOf(root).length !== 1) return undefined;
  const [body] = root.children;
  const isAssignment = body.children.some(({ role }) => role === "target");
  const isSimple = isAssignment || ["borrow", "field", "call"].includes(body.expr.kind);
  const isOperation = body.children.some(({ role }) => role === "operand") && !isAssignment;
  if (!isSimple || isOperation || onOneLine(body.text).includes("\n") || effectsOf(outline, body.span).jumps)
    return undefined;
  if (
    body.role === "initialiser" ||
    (!sameType(body.expr.type, call.expr.type) && isUnit(call.expr.type) && !stepOf(outline, call))
  )
    return;

  const parameters = parametersOf(outline, callee);
  const [owner, ...others] = argumentsOf(call);
  const uses = parameters.map((parameter) => outline.usesOf(parameter));
  if (parameters.length !== others.length + 1 || !uses[0].every(({ parent }) => fieldNameOf(parent))) return undefined;
  const isAtom = ({ expr }: Node) => expr.kind === "variable" || expr.kind === "literal";
  const fits = (argument: Node, [use, ...more]: Node[]) =>
    isAtom(argument) ||
    (use && more.length === 0 && ["argument", "assigned"].includes(use.role) && !enclosingClosure(use));
  if (!others.every((argument, index) => fits(argument, uses[index + 1]))) return undefined;
  const values = [ownerIn(owner), ...others];
  const edits = uses.flatMap((each, index) => each.flatMap((use) => rewrite(outline, use, values[index].text)));
  return rewrite(outline, call, onOneLine(editedText(outline.source, body.span, edits)));
}

/** Turns a method into a function of the fields that it uses. */
function passFields(outline: Outline, def: FnDef, conflicting: Node[]): Edit[] | undefined {
  const [self] = parametersOf(outline, def);
  const struct = self && targetOf(self.type);
  if (!def.item.hasSelf || def.owner?.kind !== "impl" || implHeader(def.owner).trait || struct?.kind !== "adt") return;
  const places = outline.usesOf(self).map(({ parent }) => parent as Node);
  if (!places.every(fieldNameOf)) return undefined;
  const fields = struct.def.variants[0].fields.flatMap(({ name, node }) => {
    const uses = places.filter((place) => fieldNameOf(place) === name);
    if (uses.length === 0) return [];
    const isChanged = uses.some((use) => isChangingUse(use) || isMatchedMutably(outline, use));
    const isCopied = !isChanged && implementsTrait(def, uses[0].expr.type, "copy");
    const operator = isCopied ? "" : `&${isChanged ? "mut " : ""}`;
    const parameter = freshName(outline, uses[0], name, `own_${name}`);
    return [{ name, uses, operator, parameter, type: outline.textOf(node.type.span) }];
  });
  const [receiver, second] = def.item.params;
  const declared = fields.map(({ parameter, operator, type }) => `${parameter}: ${operator}${type}`);
  const signature = replace(
    { from: receiver.span.from, to: (fields.length === 0 && second?.span.from) || receiver.span.to },
    declared.join(", "),
  );
  const inBody = fields.flatMap(({ uses, operator, parameter }) =>
    uses.flatMap((use) => {
      if (operator === "") return rewrite(outline, use, parameter);
      if (use.parent?.expr.kind === "borrow" && use.parent.role === "argument")
        return rewrite(outline, use.parent, parameter);
      return rewrite(outline, use, isLookedThrough(use) ? parameter : `*${parameter}`);
    }),
  );
  const callers = [
    ...new Set([...conflicting.filter((call) => userCalleeOf(call) === def), ...callsOf(outline, def)]),
  ].map((call) => {
    const [owner, next] = argumentsOf(call);
    if (owner.role !== "receiver" || !rootVariableOf(owner)) return undefined;
    const given = fields.map(({ name, operator }) => `${operator}${owner.text}.${name}`);
    const type = owner.text === "self" ? "Self" : struct.def.name;
    const head = `${type}::${def.name}(${given.join(", ")}${next && given.length > 0 ? ", " : ""}`;
    return [replace({ from: call.span.from, to: next?.span.from ?? call.span.to - 1 }, head)];
  });
  return together([signature], inBody, ...callers);
}

function isMatchedMutably(outline: Outline, place: Node): boolean {
  return outline.bindings.some(({ source, pattern }) => source === place && pattern.byRef === "mutable");
}

/** A collection that the methods in a loop do not touch can be out of the struct while the loop runs. */
function setAside(outline: Outline, { loan }: LoanError): Repair[] {
  const loop = loopOf(outline, loan);
  const field = fieldNameOf(loop?.collection);
  const owner = variableOf(loop?.collection.children[0]);
  if (!loop || !field || !owner || effectsOf(outline, loop.node.span).jumps) return [];
  const leavesField = (use: Node) => fieldsReached(outline, use)?.includes(field) === false;
  const step = stepOf(outline, loop.node);
  if (!step || !usesIn(outline, owner, loop.body).every(leavesField)) return [];
  const { collection, by } = loop;
  const name = freshName(outline, collection, field);
  const taking = `let ${by === "iter_mut" ? "mut " : ""}${name} = std::mem::take(&mut ${collection.text});`;
  return [
    {
      kind: "take",
      title: `Take ${quote(collection.text)} out for the loop, and put it back afterwards`,
      cost: `${quote(collection.text)} is empty meanwhile, and stays so if the loop panics.`,
      ways: [
        [
          insertBefore(outline, step, taking),
          replace(collection.span, name),
          ...appendAfter(outline, step, `${collection.text} = ${name};`),
        ],
      ],
    },
  ];
}

/** Each use of a guard borrows all of it. Through one plain reference, its fields can be told apart. */
function reborrowGuard(outline: Outline, [first]: Node[]): Repair[] {
  const guard = first && rootVariableOf(first.expr.kind === "borrow" ? first.children[0] : first);
  const statement = guard && isGuard(guard.type) ? outline.bindingOf(guard)?.statement : undefined;
  if (!guard || !statement || outline.usesOf(guard).some(isDropped)) return [];
  const { name } = guard;
  return [
    {
      kind: "split",
      title: `Borrow through \`${name}\` once, so that its fields can be told apart`,
      cost: "None: the guard lasts as long as it did.",
      ways: [[insertAfter(outline, stepsAround(outline, statement.span)[0], `let ${name} = &mut *${name};`)]],
    },
  ];
}
