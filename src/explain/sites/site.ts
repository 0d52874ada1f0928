/** The surroundings of a problem: the code around it, and what inference knew there. Its words and fixes both ask. */
import type { ConstDef, FnDef, ItemDef, Scope, VariantDef } from "../../resolve/defs";
import type { Expr } from "../../syntax/ast";
import { type Span, sameSpan, spanContains } from "../../syntax/span";
import { type Program, typedBodyOf } from "../../types";
import { hasBody } from "../../types/check-program";
import type { Finding } from "../../types/infer/findings";
import { memoize } from "../../types/memo";
import { environmentOf } from "../../types/traits/environment";
import { Solver } from "../../types/traits/solver";
import { resolved } from "../../types/traits/table";
import { type Type, ERROR } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import { type Holder, type Matching, SyntaxIndex } from "./syntax-index";

const indexOf = memoize((def: FnDef | ConstDef) => new SyntaxIndex(def));

const findingsOf = memoize(
  (def: FnDef | ConstDef) => new Map(typedBodyOf(def).findings?.expressions.map((each) => [each.expr, each])),
);

export interface InScope {
  variable: Variable;
  name: string;
  span: Span;
  type: Type;
}

export class Site {
  /** The innermost item around it. */
  readonly item: ItemDef | undefined;
  /** That item, if it is a function or constant with a body. */
  readonly owner: FnDef | ConstDef | undefined;

  constructor(
    readonly program: Program,
    readonly source: string,
    readonly span: Span,
  ) {
    const around = program.crate.items.filter((def) => !def.span.macro && spanContains(def.span, span));
    this.item = around.sort((a, b) => a.span.from - b.span.from).at(-1);
    this.owner = this.item && hasBody(this.item) ? this.item : undefined;
  }

  /** Another place in the same program. */
  at(span: Span): Site {
    return new Site(this.program, this.source, span);
  }

  get fn(): FnDef | undefined {
    return this.item?.kind === "fn" ? this.item : undefined;
  }

  get index(): SyntaxIndex {
    return this.owner ? indexOf(this.owner) : new SyntaxIndex(undefined);
  }

  get expressions(): Expr[] {
    return this.index.expressions;
  }

  /** Where the names of items are looked up. */
  get scope(): Scope {
    const { scopes, root } = this.program.crate;
    const around = scopes.filter((scope) => scope !== root && spanContains(scope.span, this.span));
    const innermost = around.sort((a, b) => a.span.from - b.span.from).at(-1);
    const isInItem = innermost && (!this.item || spanContains(this.item.span, innermost.span));
    return isInItem ? innermost : (this.item?.scope ?? root);
  }

  /** One with the bounds that hold here. Ask it only within a probe, or it would change the program's types. */
  get solver(): Solver {
    return new Solver(this.program, this.item ? environmentOf(this.item) : []);
  }

  /** The expression that the user wrote at exactly the problem's place, which may be the call of a macro. */
  get expr(): Expr | undefined {
    const there = this.expressions.filter(({ span }) => sameSpan(span, this.span));
    return there.find(({ span }) => !span.macro) ?? there[0];
  }

  /** The smallest expression of one of these kinds that covers the problem, of those that the user wrote. */
  around<Kind extends Expr["kind"]>(...kinds: Kind[]): (Expr & { kind: Kind }) | undefined {
    return this.expressions.findLast(
      (expr): expr is Expr & { kind: Kind } =>
        kinds.includes(expr.kind as Kind) && !expr.span.macro && spanContains(expr.span, this.span),
    );
  }

  /** The pattern that covers a place, with the value that it is matched against. */
  matchingAt(span: Span = this.span): Matching | undefined {
    return this.index.matchings.findLast(({ pattern }) => !pattern.span.macro && spanContains(pattern.span, span));
  }

  holderOf(expr: Expr): Holder {
    return this.index.holders.get(expr) ?? {};
  }

  /** From the nearest outwards. */
  ancestorsOf(expr: Expr): Expr[] {
    const { parent } = this.holderOf(expr);
    return parent ? [parent, ...this.ancestorsOf(parent)] : [];
  }

  textOf({ span }: { span: Span }): string {
    return this.source.slice(span.from, span.to);
  }

  /** Known only in a body that has errors. */
  findingOf(expr: Expr | undefined): Finding | undefined {
    return expr && this.owner && findingsOf(this.owner).get(expr);
  }

  typeOf(expr: Expr | undefined): Type {
    return resolved(this.findingOf(expr)?.type ?? ERROR);
  }

  variableOf(expr: Expr | undefined): Variable | undefined {
    return this.findingOf(expr)?.variable;
  }

  /** The function or constructor that a call names. */
  calleeOf(call: Expr | undefined): FnDef | VariantDef | undefined {
    const type = call?.kind === "call" ? this.typeOf(call.callee) : this.findingOf(call)?.callee;
    return type?.kind === "fnItem" ? type.def : undefined;
  }

  /** The variables that an expression can name, the nearest first. */
  variablesAt(expr: Expr | undefined): InScope[] {
    const byName = new Map<string, InScope>();
    for (let declared = this.findingOf(expr)?.innermost; declared; declared = declared.previous) {
      const { variable, type } = declared;
      const { name, span } = variable;
      if (!span.macro && !byName.has(name)) byName.set(name, { variable, name, span, type: resolved(type) });
    }
    return [...byName.values()];
  }

  /** The later expression that decided the type which a variable's `let` left open, such as the first `push`. */
  deciderOf(use: Expr): Expr | undefined {
    const findings = this.owner && typedBodyOf(this.owner).findings;
    const [variable, finding] = [this.variableOf(use), this.findingOf(use)];
    const statement = variable && this.matchingAt(variable.span)?.statement;
    if (!findings || !finding || !statement || statement.type) return undefined;
    const lastSolved = (type: Type): number => {
      if (type.kind !== "infer") return Math.max(-1, ...type.args.map(lastSolved));
      const { value } = type.def;
      const position = findings.solved.indexOf(type.def);
      if (!value || position >= finding.progress) return -1;
      return Math.max(value.kind === "infer" ? -1 : position, lastSolved(value));
    };
    const last = lastSolved(this.findingOf(statement.value)?.type ?? finding.type);
    const decider = findings.expressions.find(({ progress }) => progress > last)?.expr;
    if (!decider || decider.span.from < statement.span.to) return undefined;
    const mentions = findings.expressions.filter((each) => each.variable === variable).map(({ expr }) => expr.span);
    const telling = [decider, ...this.ancestorsOf(decider)].find(
      (expr) => expr.kind !== "path" && mentions.some((mention) => spanContains(expr.span, mention)),
    );
    if (!telling || telling.span.macro || spanContains(telling.span, use.span)) return undefined;
    // Anything else only happened to be under way when an earlier goal was settled.
    const givesValue = "args" in telling ? telling.args.length > 0 : ["assign", "borrow"].includes(telling.kind);
    return givesValue ? telling : undefined;
  }
}
