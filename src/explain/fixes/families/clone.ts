/** Copying what was moved: by making its type `Copy`, or with `clone`. */
import type { BorrowError } from "../../../borrowck";
import type { Access } from "../../../borrowck/facts";
import { typeOfPlace } from "../../../cfg/body";
import { spanContains } from "../../../syntax/span";
import { displayType } from "../../../types";
import { requireTrait } from "../derives";
import { type Edit, together } from "../edits";
import type { Node, Outline } from "../outline";
import { isDereference, isDropped, isLibraryType, rootVariableOf } from "../queries";
import type { Repair } from "../repair";
import { movesOf, nodeOf } from "../site";
import { callOn, freshName, quote, rewrite, surround } from "../spelling";
import { insertBefore, stepsAround } from "../steps";

export function cloneOrCopy(outline: Outline, error: BorrowError): Repair[] {
  const moves = movesOf(error);
  const nodes = moves.flatMap((move) => nodeOf(outline, move) ?? []);
  if (nodes.length === 0 || nodes.length < moves.length) return [];
  const [node] = nodes;
  const type = typeOfPlace(moves[0].place);
  // With `Copy` or `clone`, a `drop` would let go of the copy only.
  const isDrop = nodes.some(isDropped);
  const isCounted = isLibraryType(node.expr.type, "Rc", "Arc");
  const clones = moves.map((move, index) => cloneFor(outline, move, nodes[index]));
  const derives = requireTrait(outline, node.owner, node.expr.type, "Clone");
  const name = quote(node.text);
  const cloning: Repair = {
    kind: isCounted ? "copy-out" : "clone",
    title: isCounted ? `Share ${name} with \`${cloneFunction(node)}\`` : `Clone ${name}`,
    cost: isCounted
      ? "It only raises the count: both handles lead to the same value."
      : "The clone takes time and memory, and changes to one do not reach the other.",
    ways: [together(...clones, derives)],
  };
  if (isDrop)
    return [{ ...cloning, kind: "last-resort", cost: "Only the clone is dropped there; the original lives on." }];
  const copying: Repair = {
    kind: "derive-copy",
    title:
      type.kind === "param" ? `Require \`${displayType(type)}: Copy\`` : `Make ${quote(displayType(type))} \`Copy\``,
    cost: "Every use now makes a copy, and the type can never own anything that must be freed.",
    ways: [requireTrait(outline, node.owner, type, "Copy")],
  };
  return [copying, cloning];
}

function cloneFunction({ expr }: Node): string {
  return `${isLibraryType(expr.type, "Arc") ? "Arc" : "Rc"}::clone`;
}

function isCountedByName(outline: Outline, node: Node): boolean {
  const isImported = /\buse\s+std::[^;]*\b(Rc|Arc)\b/.test(outline.source);
  return isImported && isLibraryType(node.expr.type, "Rc", "Arc") && !isDereference(node);
}

function cloneFor(outline: Outline, move: Access, node: Node): Edit[] | undefined {
  const closure =
    move.capture &&
    outline.nodes.findLast(({ expr, span }) => expr.kind === "closure" && spanContains(span, move.span));
  if (closure?.expr.kind === "closure" && closure.expr.def.move) return cloneForClosure(outline, closure, node);
  if (isCountedByName(outline, node)) return surround(outline, node, `${cloneFunction(node)}(&`, ")");
  return callOn(outline, node, ".clone()");
}

/** A `move` closure takes whatever it names, so the clone must be made before it. */
function cloneForClosure(outline: Outline, closure: Node, captured: Node): Edit[] | undefined {
  const variable = rootVariableOf(captured);
  const [step] = stepsAround(outline, closure.span);
  if (!variable || !step) return undefined;
  const uses = outline.usesOf(variable);
  const inside = uses.filter(({ span }) => spanContains(closure.span, span));
  const isNeededLater = uses.some(({ span }) => span.from >= closure.span.to && span.to <= step.block.span.to);
  const name =
    isNeededLater || variable.name === "self" ? freshName(outline, closure, `${variable.name}_clone`) : variable.name;
  const [whole] = inside;
  const clone = isCountedByName(outline, whole)
    ? `${cloneFunction(whole)}(&${variable.name})`
    : `${variable.name}.clone()`;
  return [
    insertBefore(outline, step, `let ${name} = ${clone};`),
    ...inside.flatMap((use) => rewrite(outline, use, name)),
  ];
}
