/** The expressions of one body as they are written, each with what holds it. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import type { Block, Expr, Pattern, Statement } from "../../syntax/ast";

export type Syntax<Kind extends Expr["kind"]> = Expr & { kind: Kind };
export type Let = Statement & { kind: "let" };

export interface Holder {
  /** The nearest expression around it. */
  parent?: Expr;
  /** The block that it stands in directly: in this statement or, with none, at the end. */
  block?: Block;
  statement?: Statement;
}

export interface Matching {
  pattern: Pattern;
  /** The value that is matched, or iterated over. A parameter has none. */
  value?: Expr;
  /** The `match`, `for`, `if let`'s `let` or closure. */
  within?: Expr;
  statement?: Let;
}

function partsOf(expr: Expr): (Expr | Block | undefined)[] {
  switch (expr.kind) {
    case "unary":
    case "deref":
    case "borrow":
    case "cast":
    case "try":
      return [expr.operand];
    case "binary":
    case "logical":
      return [expr.left, expr.right];
    case "assign":
    case "compoundAssign":
      return [expr.target, expr.value];
    case "call":
      return [expr.callee, ...expr.args];
    case "methodCall":
      return [expr.receiver, ...expr.args];
    case "field":
      return [expr.base];
    case "index":
      return [expr.base, expr.index];
    case "range":
      return [expr.low, expr.high];
    case "tuple":
    case "array":
      return expr.elements;
    case "repeat":
      return [expr.element, expr.count];
    case "struct":
      return [...expr.fields.map(({ value }) => value), expr.base];
    case "block":
      return [expr.block];
    case "if":
      return [expr.condition, expr.then, expr.otherwise];
    case "let":
      return [expr.scrutinee];
    case "match":
      return [expr.scrutinee, ...expr.arms.flatMap(({ guard, body }) => [guard, body])];
    case "loop":
    case "closure":
      return [expr.body];
    case "while":
      return [expr.condition, expr.body];
    case "for":
      return [expr.iterable, expr.body];
    case "break":
    case "return":
      return [expr.value];
    case "format":
      return expr.args;
    default:
      return [];
  }
}

export class SyntaxIndex {
  /** Each expression comes before those inside it. */
  readonly expressions: Expr[] = [];
  readonly holders = new Map<Expr, Holder>();
  readonly blocks: Block[] = [];
  readonly matchings: Matching[] = [];

  constructor(def: FnDef | ConstDef | undefined) {
    if (def?.kind === "fn") this.matchings.push(...def.item.params.map(({ pattern }) => ({ pattern })));
    this.add(def?.kind === "fn" ? def.item.body?.() : def?.item.value, {});
  }

  private add(part: Expr | Block | undefined, holder: Holder): void {
    if (!part) return;
    if ("statements" in part) return this.addBlock(part, holder.parent);
    this.expressions.push(part);
    this.holders.set(part, holder);
    const match = (pattern: Pattern, value?: Expr) => this.matchings.push({ pattern, value, within: part });
    if (part.kind === "let") match(part.pattern, part.scrutinee);
    if (part.kind === "for") match(part.pattern, part.iterable);
    if (part.kind === "match") for (const { pattern } of part.arms) match(pattern, part.scrutinee);
    if (part.kind === "closure") for (const { pattern } of part.params) match(pattern);
    for (const inner of partsOf(part)) this.add(inner, { parent: part });
  }

  private addBlock(block: Block, parent: Expr | undefined): void {
    this.blocks.push(block);
    for (const statement of block.statements) {
      if (statement.kind === "expr") this.add(statement.expr, { parent, block, statement });
      if (statement.kind !== "let") continue;
      this.matchings.push({ pattern: statement.pattern, value: statement.value, statement });
      this.add(statement.value, { parent, block, statement });
      this.add(statement.otherwise, { parent });
    }
    this.add(block.tail, { parent, block });
  }
}
