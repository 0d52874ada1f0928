/** Adding `mut`: to a variable, or to a reference and to everything that it came from. */
import type { BorrowError } from "../../../borrowck";
import { implHeader } from "../../../types/signatures";
import type { Variable } from "../../../types/typed-tree";
import { importOf } from "../cells";
import { editedText, insert, replace } from "../edits";
import { originsOf } from "../handling";
import type { Node, Outline } from "../outline";
import { implementsTrait, isMutableReference, rootVariableOf, withoutReferences } from "../queries";
import type { Repair } from "../repair";
import { changedPlaceOf, nodeOf, variableAt } from "../site";
import { quote, strip } from "../spelling";
import { indentAt } from "../steps";
import { mutOn, Upgrade } from "../upgrade";

export function addMut(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "immutable" && error.kind !== "reassigned") return [];
  const node = nodeOf(outline, error.access) ?? outline.around(error.access.span);
  const variable = variableAt(outline, error.body, error.access.place);
  const place = changedPlaceOf(outline, error.access);
  const upgrades = place ? [...borrowMutably(outline, place), ...implementMutably(outline, place)] : [];
  return [...passOn(node), ...declareMut(outline, variable), ...upgrades];
}

/** In `f(&mut r)`, `r` may be the mutable reference that `f` wants already. */
function passOn(node: Node | undefined): Repair[] {
  if (node?.expr.kind !== "borrow" || node.role !== "argument") return [];
  const [operand] = node.children;
  if (!isMutableReference(operand.expr.type)) return [];
  const title = `Pass ${quote(operand.text)} as it is`;
  return [{ kind: "pass-on", title, cost: "None: it is a mutable reference already.", ways: [strip(node)] }];
}

function declareMut(outline: Outline, variable: Variable | undefined): Repair[] {
  // On a binding by reference, `mut` would mean something else.
  const binding = outline.bindingOf(variable);
  if (!variable || binding?.pattern.byRef) return [];
  const origin = binding && originsOf(outline, binding).find(rootVariableOf);
  const isCopy = origin && variable.type.kind !== "ref" && implementsTrait(origin.owner, variable.type, "copy");
  return [
    {
      kind: "declare-mut",
      title: `Declare \`${variable.name}\` as \`mut\``,
      cost: isCopy
        ? `\`${variable.name}\` is a copy, so its changes do not reach ${quote(origin.text)}.`
        : `Nothing at run time, but a reader can no longer count on \`${variable.name}\` staying the same.`,
      ways: [mutOn(outline, variable)],
      // Where a repair sends the change to the original, this one would leave it in a copy.
      unless: "pass-on",
    },
  ];
}

function borrowMutably(outline: Outline, place: Node): Repair[] {
  const upgrade = new Upgrade(outline);
  const edits = upgrade.place(place);
  if (!upgrade.title) return [];
  const cost = "While the mutable borrow lasts, nothing else may use what it borrows.";
  return [{ kind: "borrow-mutably", title: upgrade.title, cost, ways: [edits] }];
}

/** A type of the user's that has `Index` or `Deref` can be changed that way only with `IndexMut` or `DerefMut`. */
function implementMutably(outline: Outline, place: Node): Repair[] {
  const types = outline.within(place.span).map(({ expr }) => withoutReferences(expr.type).def);
  return outline.items.flatMap((def): Repair[] => {
    if (def.kind !== "impl") return [];
    const { trait, selfType } = implHeader(def);
    const name = trait?.trait.name ?? "";
    const method = def.items.find((item) => item.kind === "fn");
    if (!/^(Index|Deref)$/.test(name) || !types.includes(selfType.def) || !method) return [];
    const changes = new Upgrade(outline).result(method);
    const { source } = outline;
    const renamed = replace(method.item.ident.span, `${method.name}_mut`);
    const head = source.slice(def.span.from, source.indexOf("{", def.span.from)).replace(name, `${name}Mut`);
    const body = changes && editedText(source, method.span, [...changes, renamed]);
    const twin = `\n\n${head}{\n${indentAt(source, method.span.from)}${body}\n${indentAt(source, def.span.from)}}`;
    const imports = head.includes("ops::") ? [] : importOf(outline, def.span, "ops", `${name}Mut`);
    const cost = "Whoever has the value mutably can now change what is inside it.";
    const way = changes && [...imports, insert(def.span.to, twin)];
    return [{ kind: "borrow-mutably", title: `Implement \`${name}Mut\` too`, cost, ways: [way] }];
  });
}
