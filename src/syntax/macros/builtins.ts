/** The standard library's macros. Each builds its expansion directly, around the user's lowered arguments. */
import type { Expr, FormatPlaceholder, TypeNode } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { elementsOf, evaluateCfg } from "../lower/attributes";
import { lowerExpression } from "../lower/expressions";
import { lowerPattern } from "../lower/patterns";
import { lowerType } from "../lower/types";
import { unsupported } from "../problem";
import { type Position, type Span, spanContains } from "../span";
import { is, splitAtCommas, type TokenTree } from "../tokens";
import type { Node } from "../tree";
import { Builder } from "./builder";
import { lowerFormat, plainFormat } from "./format";
import { fragmentLength } from "./fragments";
import { cargoVariable, includedText } from "./outside";
import { stringify, stringifyExpression } from "./stringify";

const FILE_NAME = "main.rs";

interface Call {
  context: Context;
  name: string;
  trees: TokenTree[];
  build: Builder;
}

type Expander = (call: Call) => Expr;

export const BUILTIN_MACROS = new Map<string, Expander>([
  ["format_args", (call) => lowerFormat(call.context, call.build, argumentsOf(call))],
  ["format", expandFormat],
  ["eprint", (call) => expandPrint(call, "rt::eprint", "")],
  ["eprintln", (call) => expandPrint(call, "rt::eprint", "\n")],
  ["print", (call) => expandPrint(call, "rt::print", "")],
  ["println", (call) => expandPrint(call, "rt::print", "\n")],
  ["write", (call) => expandWrite(call, "")],
  ["writeln", (call) => expandWrite(call, "\n")],
  ["panic", (call) => expandPanic(call, "explicit panic", "")],
  ["unreachable", (call) => expandPanic(call, "internal error: entered unreachable code")],
  ["todo", (call) => expandPanic(call, "not yet implemented")],
  ["unimplemented", (call) => expandPanic(call, "not implemented")],
  ["debug_assert", expandAssert],
  ["debug_assert_eq", (call) => expandComparison(call, "==")],
  ["debug_assert_ne", (call) => expandComparison(call, "!=")],
  ["assert", expandAssert],
  ["assert_eq", (call) => expandComparison(call, "==")],
  ["assert_ne", (call) => expandComparison(call, "!=")],
  ["vec", expandVec],
  ["dbg", expandDbg],
  ["matches", expandMatches],
  ["addr_of", (call) => expandAddressOf(call, false)],
  ["addr_of_mut", (call) => expandAddressOf(call, true)],
  ["offset_of", expandOffsetOf],
  ["stringify", expandStringify],
  ["concat", (call) => call.build.string(concatenate(call))],
  ["line", (call) => expandPosition(call, "line")],
  ["column", (call) => expandPosition(call, "column")],
  ["file", (call) => call.build.string(positionOf(call).file ?? FILE_NAME)],
  ["module_path", ({ build, context }) => build.string(context.modulePath.join("::"))],
  ["cfg", ({ context, build, trees }) => build.bool(evaluateCfg(context, trees, build.span))],
  ["include_str", (call) => call.build.string(included(call))],
  [
    "include_bytes",
    (call) => call.build.literal({ kind: "bytes", value: [...new TextEncoder().encode(included(call))] }),
  ],
  [
    "env",
    (call) =>
      cargoVariable(call.context, call.build, concatenate({ ...call, trees: splitAtCommas(call.trees)[0] ?? [] })),
  ],
  ["compile_error", (call) => fail("compile-error", call.build.span, concatenate(call))],
]);

export function expandBuiltin(context: Context, name: string, trees: TokenTree[], span: Span): Expr {
  const expander = BUILTIN_MACROS.get(name);
  if (!expander) throw new Error(`${name}! is not built in`);
  // An expansion puts a few levels of its own around the arguments.
  context.descend(span, 2);
  // What is merely an argument of another call is in the user's own text.
  const [outermost = span] = context.calls;
  const isWritten = context.crate.library || spanContains(outermost, span);
  const build = new Builder(span, name, isWritten ? span.from : outermost.from);
  const expansion = expander({ context, name, trees, build });
  context.ascend(2);
  return expansion;
}

function argumentsOf({ context, build, trees }: Call, part = trees): Node[] {
  if (part.length === 0) return [];
  const children = context.parse(part, "expressions", build.span);
  return elementsOf(context, { ...children[0], children });
}

function misused({ build, name }: Call, expected: string): never {
  return fail("macro-arguments", build.span, name, expected);
}

/** Lowers the one expression that `part` must be. */
function onlyArgument(call: Call, part: TokenTree[], expected: string): Expr {
  const nodes = argumentsOf(call, part);
  return nodes.length === 1 ? lowerExpression(call.context, nodes[0]) : misused(call, expected);
}

function formatLine({ context, build }: Call, nodes: Node[], ending: string): Expr {
  return nodes.length === 0 && ending !== ""
    ? plainFormat(build, ending)
    : lowerFormat(context, build, nodes, { after: ending });
}

function expandPrint(call: Call, printer: string, ending: string): Expr {
  const { build } = call;
  return build.blockExpression([build.statement(build.callStd(printer, formatLine(call, argumentsOf(call), ending)))]);
}

/** The `let` ends the arguments' temporaries inside the macro, in every edition. */
function expandFormat(call: Call): Expr {
  const { build } = call;
  const text = build.fresh("text");
  const formatted = build.callStd("rt::format", formatLine(call, argumentsOf(call), ""));
  return build.blockExpression([build.let(text, formatted)], build.variable(text));
}

function expandWrite(call: Call, ending: string): Expr {
  const [destination, ...rest] = argumentsOf(call);
  if (!destination) misused(call, "somewhere to write, and then a format string");
  return call.build.method(lowerExpression(call.context, destination), "write_fmt", formatLine(call, rest, ending));
}

/** Before edition 2021, a panic's lone argument is its payload, and no format string. */
function refuseOldPayload({ context }: Call, [only, next]: Node[]): void {
  if (context.crate.edition >= 2021 || !only || next) return;
  if (only.token.kind === "string" && !/[{}]/.test(only.token.text)) return;
  unsupported("a panic with this one argument before edition 2021", only.span);
}

function expandPanic(call: Call, alone: string, before = `${alone}: `): Expr {
  const { context, build } = call;
  const nodes = argumentsOf(call);
  if (call.name === "panic" || call.name === "unreachable") refuseOldPayload(call, nodes);
  return build.callStd(
    "rt::panic",
    nodes.length === 0 ? plainFormat(build, alone) : lowerFormat(context, build, nodes, { before }),
  );
}

function expandAssert(call: Call): Expr {
  const { context, build, trees } = call;
  const [node, ...message] = argumentsOf(call);
  if (!node) misused(call, "a condition");
  refuseOldPayload(call, message);
  const condition = lowerExpression(context, node);
  const written = is(trees.at(-1), ",") ? trees.slice(0, -1) : trees;
  const text =
    message.length > 0
      ? lowerFormat(context, build, message)
      : plainFormat(build, `assertion failed: ${stringifyExpression(written, node)}`);
  return build.when(build.not(condition), build.block([], build.callStd("rt::panic", text)));
}

function expandComparison(call: Call, operator: "==" | "!="): Expr {
  const { context, build } = call;
  const nodes = argumentsOf(call);
  if (nodes.length < 2) misused(call, "two values to compare");
  const operands = nodes.slice(0, 2).map((node) => build.borrow(lowerExpression(context, node)));
  const names = [build.fresh("left"), build.fresh("right")];
  const value = (side: number) => build.deref(build.variable(names[side]));
  const message =
    nodes.length > 2
      ? build.callStd("option::Option::Some", lowerFormat(context, build, nodes.slice(2)))
      : build.value(build.stdPath("option::Option::None"));
  const failure = build.callStd(
    "rt::assert_failed",
    build.string(operator),
    build.borrow(value(0)),
    build.borrow(value(1)),
    message,
  );
  // rustc blames the second argument when the types differ.
  const atRight = new Builder(nodes[1].span, call.name);
  const areEqual = build.binary(value(0), "==", atRight.deref(atRight.variable(names[1])));
  const check = build.when(operator === "==" ? build.not(areEqual) : areEqual, build.block([build.statement(failure)]));
  return build.match(build.tuple(operands), [
    build.arm(build.tuplePattern(names.map((name) => build.binding(name))), check),
  ]);
}

function expandVec(call: Call): Expr {
  const { context, build, trees } = call;
  if (trees.length === 0) return build.callStd("vec::Vec::new");
  const semicolon = trees.findIndex((tree) => is(tree, ";"));
  if (semicolon < 0) {
    const elements = argumentsOf(call).map((node) => lowerExpression(context, node));
    return build.callStd("rt::vec_from_array", { kind: "array", elements, span: build.span });
  }
  const element = onlyArgument(call, trees.slice(0, semicolon), "one value before the `;`");
  return build.callStd(
    "rt::vec_repeat",
    element,
    onlyArgument(call, trees.slice(semicolon + 1), "one length after the `;`"),
  );
}

function expandMatches(call: Call): Expr {
  const { context, build, trees } = call;
  const expected = "a value and a pattern";
  const comma = trees.length > 0 ? fragmentLength(context, "expr", trees, 0) : 0;
  const rest = trees.slice(comma + 1, is(trees.at(-1), ",") ? -1 : undefined);
  if (!is(trees[comma], ",") || rest.length === 0) misused(call, expected);
  const scrutinee = onlyArgument(call, trees.slice(0, comma), expected);
  const keyword = rest.findIndex((tree) => is(tree, "if"));
  const [pattern] = context.parse(keyword < 0 ? rest : rest.slice(0, keyword), "pattern", build.span);
  const guards = keyword < 0 ? [] : argumentsOf(call, rest.slice(keyword + 1));
  if (keyword >= 0 && guards.length !== 1) misused(call, "one condition after `if`");
  const arm = build.arm(
    lowerPattern(context, pattern),
    build.bool(true),
    guards[0] && lowerExpression(context, guards[0]),
  );
  return build.match(scrutinee, [arm, build.arm(build.wildcard(), build.bool(false))]);
}

function expandAddressOf(call: Call, mutable: boolean): Expr {
  return {
    kind: "borrow",
    mutable,
    raw: true,
    operand: onlyArgument(call, call.trees, "one place"),
    span: call.build.span,
  };
}

/** It measures from the start of a value that is never initialised to its field. */
function expandOffsetOf(call: Call): Expr {
  const { context, build, trees } = call;
  const comma = trees.findLastIndex((tree, index) => is(tree, ",") && index < trees.length - 1);
  if (comma < 0) misused(call, "a type and a field");
  const [written] = context.parse(trees.slice(0, comma), "type", build.span);
  const whole = build.fresh("whole");
  const type: TypeNode = { kind: "pointer", mutable: false, target: lowerType(context, written), span: build.span };
  const names = trees.slice(comma + 1).flatMap(({ text, span }) =>
    text
      .split(".")
      .filter((name) => /\w/.test(name))
      .map((name) => ({ name, span })),
  );
  const field = names.reduce(
    (base: Expr, name): Expr => ({ kind: "field", base, field: name, span: build.span }),
    build.deref(build.variable(whole)),
  );
  const pointer: Expr = { kind: "cast", operand: build.callStd("ptr::__somewhere"), type, span: build.span };
  const part: Expr = { kind: "borrow", mutable: false, raw: true, operand: field, span: build.span };
  const block = build.block(
    [build.let(whole, pointer)],
    build.callStd("ptr::__offset_within", build.variable(whole), part),
  );
  return { kind: "block", block, modifier: "unsafe", span: build.span };
}

/** Where the outermost macro call is. */
function positionOf({ context, build }: Call): Position {
  const { crate, calls } = context;
  crate.readsOwnText = true;
  // What is merely an argument of another call is in the user's own text.
  const written = calls.findLast((call) => spanContains(calls[0], call));
  return crate.map.positionOf((written ?? build.span).from);
}

function expandPosition(call: Call, coordinate: "line" | "column"): Expr {
  return call.build.literal({ kind: "int", value: BigInt(positionOf(call)[coordinate]), suffix: "u32" });
}

function expandStringify({ context, build, trees }: Call): Expr {
  context.crate.readsOwnText = true;
  return build.string(stringify(trees));
}

function expandDbg(call: Call): Expr {
  const { context, build, trees } = call;
  const { line, column, file = FILE_NAME } = positionOf(call);
  const place = `[${file}:${line}:${column}]`;
  if (trees.length === 0) return build.callStd("rt::eprint", plainFormat(build, `${place}\n`));

  const pretty: FormatPlaceholder = {
    argument: 0,
    trait: "Debug",
    fill: " ",
    plus: false,
    alternate: true,
    zero: false,
  };
  const shown: Expr[] = [];
  for (let start = 0; start < trees.length;) {
    const written = trees.slice(start, start + fragmentLength(context, "expr", trees, start));
    start += written.length;
    if (start < trees.length && !is(trees[start++], ",")) misused(call, "values with commas between them");
    const value = build.fresh("value");
    const pieces = [`${place} ${stringify(written)} = `, pretty, "\n"];
    const print = build.callStd("rt::eprint", {
      kind: "format",
      pieces,
      args: [build.variable(value)],
      span: build.span,
    });
    const body = build.blockExpression([build.statement(print)], build.variable(value));
    shown.push(build.match(onlyArgument(call, written, "values"), [build.arm(build.binding(value), body)]));
  }
  return shown.length === 1 ? shown[0] : build.tuple(shown);
}

function included(call: Call): string {
  call.context.crate.readsOwnText = true;
  return includedText(call.context, call.build, call.name, concatenate(call));
}

function concatenate(call: Call): string {
  const textOf = (expression: Expr): string => {
    if (expression.kind === "unary" && expression.operator === "-") return `-${textOf(expression.operand)}`;
    if (expression.kind !== "literal" || expression.literal.kind === "bytes") {
      return fail("macro-arguments", expression.span, call.name, "only literals");
    }
    const { literal } = expression;
    if (literal.kind === "char") return String.fromCodePoint(literal.value);
    return literal.kind === "float" ? literal.text : String(literal.value);
  };
  return argumentsOf(call)
    .map((node) => textOf(lowerExpression(call.context, node)))
    .join("");
}
