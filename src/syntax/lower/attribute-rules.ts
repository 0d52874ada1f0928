/** What each built-in attribute takes, and what it may stand on. */
import type { Item } from "../ast";
import type { Context } from "../context";
import { lastChild, type Node } from "../tree";
import type { Meta } from "./attributes";
import type { Container } from "./items";

const WITHOUT_ARGUMENTS = new Set(
  "cold non_exhaustive track_caller no_mangle automatically_derived no_builtins default".split(" "),
);
const WITH_TEXT = new Set("path crate_name crate_type recursion_limit type_length_limit export_name".split(" "));

/** The attributes that it is an error to misplace. Elsewhere the others only draw a warning. */
const PLACES = new Map<string, [kinds: Item["kind"][], described: string]>([
  ["inline", [["fn"], "a function"]],
  ["track_caller", [["fn"], "a function"]],
  ["non_exhaustive", [["struct", "enum"], "a struct, an enum or a variant"]],
  ["used", [["static"], "a static"]],
  ["export_name", [["fn", "static"], "a function or a static"]],
  ["default", [[], "a variant of an enum that derives `Default`"]],
]);

/** `entries` are what stands between the commas of its arguments. */
export function checkArguments(context: Context, meta: Meta, entries: Meta[]): void {
  const { name, value, span } = meta;
  const isList = meta.arguments !== undefined;
  const refuse = (): void => context.report("wrong-attribute-input", span, name);
  if (["no_mangle", "export_name"].includes(name) && context.crate.edition >= 2024 && !meta.isUnsafe)
    context.report("attribute-needs-unsafe", span, name);
  if (WITHOUT_ARGUMENTS.has(name) && (isList || value !== undefined)) {
    context.report(name === "default" ? "malformed-attribute" : "needless-attribute-input", span, name);
  } else if (WITH_TEXT.has(name) && !meta.hasText) {
    refuse();
  } else if (name === "inline") {
    if (value !== undefined) context.report("malformed-attribute", span, name);
    else if (isList && entries.length !== 1) context.report("attribute-takes-one", span, name);
    else if (isList && !["always", "never"].includes(entries[0].name)) refuse();
  } else if (name === "repr" || name === "deprecated") {
    const isNote = (entry: Meta) => ["since", "note"].includes(entry.name) && entry.hasText;
    if (entries.some((entry) => entry.isLiteral)) context.report("needless-attribute-input", span, name);
    else if (name === "repr" ? !isList : !entries.every(isNote)) refuse();
  } else if (name === "must_use" && isList) {
    refuse();
  } else if (name === "export_name" && value?.includes("\0")) {
    context.report("null-in-export-name", span);
  }
}

/** For `allow`, `deny` and their like. */
export function checkLintList(context: Context, { name, arguments: trees, span }: Meta, entries: Meta[]): void {
  if (!trees) return context.report("malformed-attribute", span, name);
  const isLint = (entry: Meta) => entry.value === undefined && !entry.arguments && !entry.isLiteral;
  const isReason = (entry: Meta) => entry.name === "reason" && entry.hasText && entry === entries.at(-1);
  const other = entries.find((entry) => !isLint(entry) && !isReason(entry));
  if (other) context.report("not-a-lint", other.nameSpan, name);
}

export function checkAttributePlaces(context: Context, item: Item): void {
  for (const { name, span } of item.attributes) {
    const [kinds, described = ""] = PLACES.get(name) ?? [];
    if (kinds && (!kinds.includes(item.kind) || (item.kind === "struct" && item.isUnion)))
      context.report("misplaced-attribute", span, name, described);
    if (name !== "repr") continue;
    if (item.kind !== "struct" && item.kind !== "enum") context.report("repr-on-other-item", span);
    else if (item.variants.length === 0) context.report("repr-on-empty-enum", span);
  }
}

const PARTS_OF_TYPES = new Set(["NamedField", "TupleField", "Variant"]);

/** What shows in the syntax alone, and so also where an attribute is not kept, or `#[test]` leaves its owner out. */
export function checkOwner(context: Context, { name, span }: Meta, owner: Node, container: Container = "module"): void {
  const isPart = PARTS_OF_TYPES.has(owner.type);
  if (name === "test") {
    const isOtherItem = owner.type === "Item" && (lastChild(owner).type !== "Function" || container !== "module");
    if (isOtherItem || isPart || owner.type === "LetStatement") context.report("misplaced-test", span);
  } else if (name === "derive") {
    if (isPart) context.report("misplaced-attribute", span, name, "a whole struct or enum");
  } else if (isPart || owner.type === "LetStatement") {
    const [, described] = PLACES.get(name) ?? [];
    const fits = owner.type === "Variant" && (name === "default" || name === "non_exhaustive");
    if (described && !fits) context.report("misplaced-attribute", span, name, described);
  }
}

/** A `!` too many makes an attribute one of the whole crate or module. */
export function checkInnerAttribute(context: Context, { name, span }: Meta): void {
  if (["derive", "test", "repr"].includes(name)) context.report("item-attribute-inside", span, name);
}
