/** Attributes, and the conditional compilation that they ask for. */
import type { Attribute, Ident, LintLevel } from "../ast";
import type { Context } from "../context";
import { fail, SyntaxFailure } from "../errors";
import { unquote } from "../literals";
import { refuseIfForeign } from "../macros/survey";
import { unsupported } from "../problem";
import { type Span, spanContains } from "../span";
import { is, isGroup, nameOf, splitAtCommas, unwrap, type TokenTree } from "../tokens";
import { need, type Node } from "../tree";
import { checkArguments, checkInnerAttribute, checkLintList, checkOwner } from "./attribute-rules";
import type { Container } from "./items";

/** A debug build for 64-bit Linux. */
const CONFIGURATION = new Set(
  `true unix debug_assertions target_os=linux target_family=unix target_arch=x86_64 target_pointer_width=64
  target_endian=little target_env=gnu target_vendor=unknown target_abi= panic=unwind target_feature=fxsr
  target_feature=sse target_feature=sse2 target_has_atomic=8 target_has_atomic=16 target_has_atomic=32
  target_has_atomic=64 target_has_atomic=ptr`.split(/\s+/),
);

const LINT_LEVELS = new Map<string, LintLevel>([
  ["allow", "allow"],
  ["warn", "warn"],
  ["expect", "allow"],
  ["deny", "deny"],
  ["forbid", "forbid"],
]);

const KNOWN_ATTRIBUTES = new Set(
  `allow warn expect deny forbid derive default doc inline cold must_use deprecated repr non_exhaustive track_caller
  macro_use macro_escape macro_export automatically_derived test ignore should_panic path crate_name crate_type recursion_limit
  type_length_limit used no_mangle export_name collapse_debuginfo windows_subsystem no_builtins`.split(/\s+/),
);

const UNSUPPORTED_ATTRIBUTES = new Set(
  `feature no_std no_main no_implicit_prelude link link_name link_section link_ordinal no_link global_allocator
  panic_handler proc_macro proc_macro_derive proc_macro_attribute target_feature naked instruction_set bench
  debugger_visualizer`.split(/\s+/),
);

const TOOLS = new Set(["rustfmt", "clippy", "diagnostic", "rust_analyzer", "miri"]);

export interface Attributes {
  list: Attribute[];
  /** The paths in `#[derive(...)]`. */
  derives: Ident[];
}

export interface Attributed {
  node: Node;
  attributes: Attributes;
}

const NO_ATTRIBUTES: Attributes = { list: [], derives: [] };

/** Pairs each node of a list with the attributes before it, leaving out commas and what `#[cfg]` turns off. */
export function attributed(context: Context, nodes: Node[], container?: Container): Attributed[] {
  const elements: Attributed[] = [];
  let pending: Node[] = [];
  for (const node of nodes) {
    if (node.type === "Attribute") pending.push(node);
    else if (node.type === "InnerAttribute") {
      if (elements.length > 0 || pending.length > 0) context.report("misplaced-inner-attribute", node.span);
    } else if (node.type !== ",") {
      const attributes = readAttributes(context, pending, node.span, (meta) =>
        checkOwner(context, meta, node, container),
      );
      if (attributes) elements.push({ node, attributes });
      if (pending.length > 0) pending = [];
    }
  }
  if (pending.length > 0) context.report("dangling-attribute", pending[pending.length - 1].span);
  return elements;
}

/** The elements of a comma-separated list whose attributes mean nothing further. */
export function elementsOf(context: Context, list: Node): Node[] {
  return attributed(context, list.children).map(({ node }) => node);
}

/** The `#![...]` attributes among the nodes, or undefined if they turn their owner off. */
export function innerAttributes(context: Context, nodes: Node[], owner: Span): Attributes | undefined {
  const inner = nodes.filter((node) => node.type === "InnerAttribute");
  return readAttributes(context, inner, owner);
}

function readAttributes(
  context: Context,
  nodes: Node[],
  owner: Span,
  checkPlace?: (meta: Meta) => void,
): Attributes | undefined {
  if (nodes.length === 0) return NO_ATTRIBUTES;
  const written = nodes.flatMap((node) => {
    const group = need(node, "BracketTokens").token;
    const metas = applyCfgAttr(context, group.kind === "group" ? group.trees : [], node.span);
    if (node.type === "InnerAttribute") for (const meta of metas) checkInnerAttribute(context, meta);
    return metas;
  });
  const isConfiguredOut = ({ name, arguments: trees, span }: Meta) =>
    name === "cfg" && !evaluateCfg(context, trees ?? [], span);
  const isIdleTest = written.some(({ name, span }) => name === "test" && !hasFlag(context, "test", span));
  if (written.some(isConfiguredOut)) return undefined;
  if (checkPlace) written.forEach(checkPlace);
  if (isIdleTest) return undefined;

  const attributes: Attributes = { list: [], derives: [] };
  for (const meta of written.filter(({ name }) => name !== "cfg")) {
    const { name, span } = meta;
    checkKnown(context, name, span);
    const entries = splitAtCommas(meta.arguments ?? []).map((entry) => readMeta(entry, span));
    checkArguments(context, meta, entries);
    const list = entries
      .filter((entry) => entry.value === undefined)
      .map((entry) => (name === "repr" ? hintOf(entry) : entry.name));
    const expected = entries.find((entry) => entry.name === "expected")?.value;
    attributes.list.push({ name, value: meta.value, list, span, ...(expected !== undefined && { expected }) });
    if (name === "derive") {
      if (meta.arguments === undefined) context.report("malformed-attribute", span, name);
      attributes.derives.push(...entries.map((entry) => ({ name: entry.name, span: entry.nameSpan })));
    }
    const level = LINT_LEVELS.get(name);
    if (!level) continue;
    checkLintList(context, meta, entries);
    for (const { name, nameSpan, value } of entries)
      if (value === undefined) setLintLevel(context, { name, span: nameSpan }, level, owner);
  }
  return attributes;
}

/** `C`, or with its number `align(8)`. */
function hintOf({ name, arguments: trees }: Meta): string {
  return trees ? `${name}(${trees.map((tree) => tree.text).join("")})` : name;
}

function setLintLevel(context: Context, { name, span }: Ident, level: LintLevel, owner: Span): void {
  const { lintLevels } = context.crate;
  const isForbidden = lintLevels.some(
    (outer) => outer.level === "forbid" && outer.lint === name && spanContains(outer.span, owner),
  );
  // rustc refuses this only for single lints, whose names all have several words.
  const isLoosened = isForbidden && name.includes("_") && (level === "allow" || level === "warn");
  if (isLoosened) context.report("forbidden-lint", span, name);
  lintLevels.push({ lint: name, level, span: owner });
}

function checkKnown(context: Context, name: string, span: Span): void {
  if (context.crate.library || KNOWN_ATTRIBUTES.has(name) || TOOLS.has(name.split("::")[0])) return;
  const isForeign = name.includes("::") || name.startsWith("rustc_") || context.crate.survey().imported.has(name);
  if (!name.includes("::")) refuseIfForeign(context.crate.survey(), `the attribute \`${name}\``, span);
  if (isForeign || UNSUPPORTED_ATTRIBUTES.has(name)) unsupported(`the attribute \`${name}\``, span);
  context.report("unknown-attribute", span, name);
}

/** `name`, `name = "value"` or `name(arguments)`. */
export interface Meta {
  name: string;
  nameSpan: Span;
  value?: string;
  /** Written inside `unsafe(..)`. */
  isUnsafe?: boolean;
  /** Its value is a string. */
  hasText?: boolean;
  /** A literal stands in place of its name. */
  isLiteral?: boolean;
  arguments?: TokenTree[];
  span: Span;
}

function readMeta(written: TokenTree[], span: Span): Meta {
  const trees = written.flatMap((tree) => (tree.kind === "fragment" ? unwrap([tree]) : [tree]));
  const [first, second] = trees;
  if (first === undefined || first.kind === "group") fail("expected-construct", span, "a name", first?.text ?? "]");
  if (is(first, "unsafe") && isGroup(second, "(")) return { ...readMeta(second.trees, span), isUnsafe: true };

  const stop = trees.findIndex((tree) => tree.kind === "group" || is(tree, "="));
  const path = stop < 0 ? trees : trees.slice(0, stop);
  const [after, value] = trees.slice(path.length);
  if (path[0]?.kind === "punctuation" && !is(first, "::")) fail("expected-construct", first.span, "a name", first.text);
  const meta: Meta = { name: path.map(nameOf).join(""), nameSpan: (path.at(-1) ?? first).span, span };
  meta.isLiteral = first.kind !== "word" && first.kind !== "punctuation";
  // A macro call may give a string too.
  meta.hasText = value?.kind === "string" || is(trees[path.length + 2], "!");
  if (after?.kind === "group") meta.arguments = after.trees;
  else if (value !== undefined) meta.value = value.kind === "string" ? unquote(value).value : value.text;
  return meta;
}

function applyCfgAttr(context: Context, trees: TokenTree[], span: Span): Meta[] {
  const meta = readMeta(trees, span);
  if (meta.name !== "cfg_attr") return [meta];
  const [condition = [], ...conditional] = splitAtCommas(meta.arguments ?? []);
  return evaluateCfg(context, condition, span)
    ? conditional.flatMap((inner) => applyCfgAttr(context, inner, span))
    : [];
}

function hasFlag({ crate }: Context, flag: string, span: Span): boolean {
  if (flag === "test") crate.testConditions.push(span);
  return CONFIGURATION.has(flag) || crate.flags.includes(flag);
}

export function evaluateCfg(context: Context, trees: TokenTree[], span: Span): boolean {
  return holds(trees, span, (flag) => hasFlag(context, flag, span));
}

/** Whether this is the `[cfg(..)]` of something that is left out. A malformed one is reported when it is lowered. */
export function turnsOff(attribute: TokenTree, flags: string[]): boolean {
  if (!isGroup(attribute, "[")) return false;
  const [name, condition] = attribute.trees;
  if (!is(name, "cfg") || !isGroup(condition, "(")) return false;
  try {
    return !holds(condition.trees, attribute.span, (flag) => CONFIGURATION.has(flag) || flags.includes(flag));
  } catch (error) {
    if (error instanceof SyntaxFailure) return false;
    throw error;
  }
}

function holds(trees: TokenTree[], span: Span, isSet: (flag: string) => boolean): boolean {
  const conditions = splitAtCommas(trees);
  if (conditions.length !== 1) fail("attribute-takes-one", span, "cfg");
  const { name, value, arguments: operands } = readMeta(conditions[0], span);
  if (operands === undefined) return isSet(value === undefined ? name : `${name}=${value}`);
  if (name === "not") return !holds(operands, span, isSet);
  const results = splitAtCommas(operands).map((operand) => holds(operand, span, isSet));
  if (name === "all") return !results.includes(false);
  return name === "any" ? results.includes(true) : fail("unknown-cfg-operator", span, name);
}

export function hasAttribute(attributes: Attributes, name: string): boolean {
  return attributes.list.some((attribute) => attribute.name === name);
}
