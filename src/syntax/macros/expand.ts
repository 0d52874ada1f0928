/** Expands a macro call in each position that one can stand in. A call that fails is reported and left out. */
import type { Expr, Item, Pattern, Statement, TypeNode } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { MAX_MACRO_DEPTH } from "../limits";
import { lowerStatements } from "../lower/blocks";
import { lowerExpression } from "../lower/expressions";
import { lowerItems, type Container } from "../lower/items";
import { lowerPath } from "../lower/paths";
import { lowerPattern } from "../lower/patterns";
import { lowerType } from "../lower/types";
import { pastLimit } from "../problem";
import { spanContains, type Span } from "../span";
import { is, type Group, type TokenTree } from "../tokens";
import { need, type Node } from "../tree";
import { expandBuiltin } from "./builtins";
import type { Macro } from "./definition";
import { findMacro, macroFor } from "./lookup";
import { matchRules } from "./match";
import { salvageArguments } from "./salvage";
import { Transcriber } from "./transcribe";

/** What to do with a call in one position. */
interface Position<Result> {
  /** Lowers what a user's macro wrote. */
  lower(trees: TokenTree[], name: string): Result;
  /** Adapts what a built-in macro wrote. */
  adapt(expression: Expr, name: string): Result;
  onFailure: Result;
  holdsValues?: true;
}

function groupOf(node: Node): Group {
  const tokens = node.children.find((part) => part.type.endsWith("Tokens"));
  if (tokens?.token.kind !== "group") throw new Error("a macro has no tokens");
  return tokens.token;
}

export function defineMacro(context: Context, node: Node): Macro | undefined {
  const name = need(node, "Identifier");
  return context.recover(() => {
    if (!is(node.token, "macro_rules")) fail("expected-token", name.span, "(", name.token.text);
    const macro = macroFor(context, context.ident(name).name, groupOf(node));
    context.macros = { macro, outer: context.macros };
    return macro;
  }, undefined);
}

function expand<Result>(context: Context, call: Node, position: Position<Result>): Result {
  return context.recover(() => {
    const macro = findMacro(context, lowerPath(context, call.children[0]));
    const input = groupOf(call);
    const outerCalls = context.calls;
    context.calls = [...outerCalls, call.span];
    let result: Result;
    if (typeof macro === "string") {
      const expansion = context.recover<Expr | undefined>(
        () => expandBuiltin(context, macro, input.trees, call.span),
        undefined,
      );
      const kept = expansion ?? (position.holdsValues && salvageArguments(context, macro, input.trees, call.span));
      result = kept ? position.adapt(kept, macro) : position.onFailure;
    } else {
      if (outerCalls.length >= MAX_MACRO_DEPTH)
        pastLimit(`macros nested deeper than ${MAX_MACRO_DEPTH} calls`, outerCalls[0]);
      // A macro whose definition was faulty has been reported already.
      if (macro.rules.length === 0) result = position.onFailure;
      else {
        const [rule, bindings] = matchRules(context, macro, input, call.span);
        result = position.lower(new Transcriber(context, macro, bindings).write(rule.body), macro.name);
      }
    }
    context.calls = outerCalls;
    return result;
  }, position.onFailure);
}

function isAllowed(context: Context, lint: string, span: Span): boolean {
  return context.crate.lintLevels.some(
    (entry) => entry.lint === lint && ["allow", "warn"].includes(entry.level) && spanContains(entry.span, span),
  );
}

export function expandExpression(context: Context, call: Node): Expr {
  const { span } = call;
  return expand<Expr>(context, call, {
    lower(trees, name) {
      const last = trees.at(-1);
      const endsInSemicolon = last !== undefined && is(last, ";");
      const [node, extra] = context.parse(endsInSemicolon ? trees.slice(0, -1) : trees, "expressions", span);
      if (node?.type !== "Expression") fail("macro-out-of-place", span, name, "an expression");
      if (extra) fail("unexpected-token", extra.span, extra.token.text);
      if (endsInSemicolon && !isAllowed(context, "semicolon_in_expressions_from_macros", span)) {
        context.report("semicolon-ends-expression-macro", last.span, name);
      }
      return lowerExpression(context, node);
    },
    adapt: (expression) => expression,
    holdsValues: true,
    onFailure: { kind: "literal", literal: { kind: "string", value: "" }, span },
  });
}

export function expandStatements(context: Context, call: Node): Statement[] {
  const { span } = call;
  return expand<Statement[]>(context, call, {
    lower: (trees) => lowerStatements(context, context.parse(trees, "statements", span), true),
    adapt: (expr) => [{ kind: "expr", expr, semicolon: false, span }],
    holdsValues: true,
    onFailure: [],
  });
}

export function expandItems(context: Context, call: Node, container: Container): Item[] {
  return expand<Item[]>(context, call, {
    lower: (trees) => lowerItems(context, context.parse(trees, "items", call.span), container),
    adapt: (_, name) => fail("macro-out-of-place", call.span, name, "an item"),
    onFailure: [],
  });
}

export function expandType(context: Context, call: Node): TypeNode {
  const { span } = call;
  return expand<TypeNode>(context, call, {
    lower: (trees) => lowerType(context, context.parse(trees, "type", span)[0]),
    adapt: (_, name) => fail("macro-out-of-place", span, name, "a type"),
    onFailure: { kind: "infer", span },
  });
}

export function expandPattern(context: Context, call: Node): Pattern {
  const { span } = call;
  return expand<Pattern>(context, call, {
    lower: (trees) => lowerPattern(context, context.parse(trees, "pattern", span)[0]),
    adapt: (value, name) =>
      value.kind === "literal" ? { kind: "literal", value, span } : fail("macro-out-of-place", span, name, "a pattern"),
    onFailure: { kind: "wild", span },
  });
}
