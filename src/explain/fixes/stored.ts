/** A value that is moved into a struct or a list, and what becomes of it there. */
import type { FieldDef } from "../../resolve/defs";
import { spanContains } from "../../syntax/span";
import type { Node, Outline } from "./outline";
import { storedIn } from "./owning";
import {
  ancestorsOf,
  callsLibrary,
  isChangingUse,
  isIndexing,
  receiverOf,
  rootVariableOf,
  userCalleeOf,
  usesOfField,
  widestPlace,
} from "./queries";
import { isUnreadWrite, receiversOf } from "./writes";

/** The field that the value is given to, in a literal or through a function such as `new`. */
export function fieldGiven(outline: Outline, value: Node): FieldDef | undefined {
  const parameters = value.role === "argument" ? receiversOf(outline, value) : [];
  const candidates = [value, ...parameters.flatMap((parameter) => outline.usesOf(parameter))];
  const { parent, adjusted } = candidates.find(({ role }) => role === "field") ?? {};
  if (parent?.expr.kind !== "construct") return undefined;
  const { variant, fields } = parent.expr;
  const given = fields.find((each) => each.value === adjusted);
  return given && variant.fields[given.index];
}

/** The uses of the variable that holds the value which may change that value. */
function changesInStruct(outline: Outline, value: Node): Node[] {
  const field = fieldGiven(outline, value);
  const [holder] = field && value.parent ? receiversOf(outline, value.parent) : [];
  if (!field || !holder) return [];
  const changes = usesOfField(outline, field).filter(isChangingUse);
  const reachesField = (use: Node) => {
    const place = widestPlace(use);
    const code = place === use && use.role === "receiver" ? userCalleeOf(use.parent) : place;
    return code !== undefined && changes.some(({ span }) => spanContains(code.span, span));
  };
  return outline.usesOf(holder).filter(reachesField);
}

/** The later uses of the list that the value is put in. */
function usesOfList(outline: Outline, value: Node): Node[] {
  const list = value.parent && receiverOf(value.parent);
  const literal = ancestorsOf(value.parent).findLast(({ span }) => span.macro === "vec");
  const isPushed = list && storedIn(list).includes(value);
  const holder = isPushed ? rootVariableOf(list) : literal && receiversOf(outline, literal).at(0);
  const uses = holder ? outline.usesOf(holder) : [];
  return uses.filter(({ span }) => span.from >= value.span.to);
}

/** Whether the new owner changes the value, and nothing reads it there. The change was then meant for the old name. */
export function isChangedWhereStored(outline: Outline, value: Node): boolean {
  const inList = usesOfList(outline, value);
  const changes = [...changesInStruct(outline, value), ...inList.filter(({ parent }) => isIndexing(parent))];
  const changesEach = (use: Node) =>
    isChangingUse(use) && (use.parent?.role === "iterable" || callsLibrary(use.parent, "iter_mut"));
  return changes.some((use) => isUnreadWrite(outline, use)) || (inList.length > 0 && inList.every(changesEach));
}
