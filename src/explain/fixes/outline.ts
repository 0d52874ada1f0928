/** The user's code as it is written: the typed tree without its implicit steps, with links to parents and uses. */
import type { ConstDef, FnDef, ItemDef } from "../../resolve/defs";
import { type Span, sameSpan, spanContains } from "../../syntax/span";
import { type Program, typedBodyOf } from "../../types";
import { hasBody } from "../../types/check-program";
import type { ExprOf, TypedExpr, TypedPattern, TypedStatement, Variable } from "../../types/typed-tree";
import { childrenOf, visitPattern } from "../../types/visit";
import type { Checked } from "./checked";

/** What an expression is to the one around it. */
export type Role =
  | "receiver"
  | "argument"
  | "operand"
  | "callee"
  | "base"
  | "formatted"
  | "field"
  | "initialiser"
  | "scrutinee"
  | "iterable"
  | "target"
  | "assigned"
  | "other";

export interface Node {
  /** As written. */
  expr: TypedExpr;
  /** With the borrows, dereferences and coercions that the compiler adds. */
  adjusted: TypedExpr;
  span: Span;
  text: string;
  role: Role;
  owner: FnDef | ConstDef;
  parent?: Node;
  children: Node[];
}

export type LetStatement = TypedStatement & { kind: "let" };

export interface Binding {
  variable: Variable;
  pattern: TypedPattern & { kind: "binding" };
  /** Whether the variable is the whole pattern, and not a part of it. */
  isWhole: boolean;
  /** The expression that is matched, or iterated over. */
  source?: Node;
  statement?: LetStatement;
  /** The type that its `let` spells out. */
  annotation?: Span;
  parameter?: { of: FnDef; index: number };
  closure?: Node;
}

/** What an implicit step wraps. Such a step has the span of its operand. */
export function operandOfAdjustment(expr: TypedExpr): TypedExpr | undefined {
  if (!["borrow", "deref", "overloadedDeref", "cast", "diverge", "ascribe"].includes(expr.kind)) return undefined;
  const [operand] = childrenOf(expr);
  return sameSpan(operand.span, expr.span) ? operand : undefined;
}

function roleInCall({ callee, args, span, spread }: ExprOf<"call">, child: TypedExpr): Role {
  if (child === callee) return "callee";
  if (spread && child === args[0]) return "callee";
  if (!span.macro && sameSpan(callee.span, span)) return "operand";
  return child === args[0] && child.span.to <= callee.span.from ? "receiver" : "argument";
}

function roleOf(parent: TypedExpr, child: TypedExpr): Role {
  switch (parent.kind) {
    case "call":
      return roleInCall(parent, child);
    case "field":
    case "index":
    case "overloadedIndex":
      return child === parent.base ? "base" : "other";
    case "binary":
      return "operand";
    case "format":
      return "formatted";
    case "construct":
      if (child === parent.base) return "other";
      return parent.variant.shape === "named" ? "field" : "argument";
    case "block":
      return parent.block.statements.some((each) => each.kind === "let" && each.value === child)
        ? "initialiser"
        : "other";
    case "let":
    case "match":
      return child === parent.scrutinee ? "scrutinee" : "other";
    case "for":
      return child === parent.body ? "other" : "iterable";
    case "assign":
    case "compoundAssign":
      return child === parent.target ? "target" : "assigned";
    default:
      return "other";
  }
}

function writtenChildren(expr: TypedExpr): TypedExpr[] {
  if (expr.kind === "closure") return [expr.def.body];
  if (expr.kind !== "for") return childrenOf(expr);
  return [expr.iterator.kind === "call" ? expr.iterator.args[0] : expr.iterator, expr.body];
}

function writtenItemsOf({ crate }: Program): ItemDef[] {
  const all = crate.items.flatMap((def): ItemDef[] => ("items" in def ? [def, ...def.items] : [def]));
  return [...new Set(all)].filter(({ span }) => !span.macro);
}

export class Outline {
  /** Each comes before those inside it. */
  readonly nodes: Node[] = [];
  readonly bindings: Binding[] = [];
  /** The user's own items, without those that derives wrote. */
  readonly items: ItemDef[];
  private readonly byExpr = new Map<TypedExpr, Node>();
  private readonly uses = new Map<Variable | undefined, Node[]>();
  private readonly byVariable = new Map<Variable | undefined, Binding>();
  /** The nodes by where they begin, so that a question about a span costs no more than its answer. */
  private readonly byStart: { node: Node; order: number }[];

  constructor(
    readonly source: string,
    readonly program: Program,
    siblings: Program[] = [],
  ) {
    const [own, ...others] = [program, ...siblings].map(writtenItemsOf);
    // Code that is in two crates counts once.
    const starts = new Set(own.map(({ span }) => span.from));
    const isNew = ({ span }: ItemDef) => !starts.has(span.from) && Boolean(starts.add(span.from));
    this.items = [...own, ...others.flat().filter(isNew)];
    for (const def of this.items.filter(hasBody)) {
      const { params, value } = typedBodyOf(def);
      if (def.kind === "fn")
        params.forEach(({ pattern }, index) => this.bind(pattern, { parameter: { of: def, index } }));
      this.add(value, def, "other");
    }
    this.byStart = this.nodes
      .map((node, order) => ({ node, order }))
      .sort((a, b) => a.node.span.from - b.node.span.from);
  }

  private add(adjusted: TypedExpr, owner: FnDef | ConstDef, role: Role, parent?: Node): Node {
    let expr = adjusted;
    for (let inner = operandOfAdjustment(expr); inner; inner = operandOfAdjustment(expr)) expr = inner;
    const { span } = expr;
    const node: Node = { expr, adjusted, span, text: this.textOf(span), role, owner, parent, children: [] };
    this.nodes.push(node);
    this.byExpr.set(adjusted, node);
    if (expr.kind === "variable") this.uses.set(expr.variable, [...this.usesOf(expr.variable), node]);
    node.children = writtenChildren(expr).map((child) => this.add(child, owner, roleOf(expr, child), node));
    this.bindPatterns(node);
    return node;
  }

  private bindPatterns(node: Node): void {
    const { expr, children } = node;
    if (expr.kind === "let" || expr.kind === "for") this.bind(expr.pattern, { source: children[0] });
    if (expr.kind === "match") for (const { pattern } of expr.arms) this.bind(pattern, { source: children[0] });
    if (expr.kind === "closure") for (const { pattern } of expr.def.params) this.bind(pattern, { closure: node });
    if (expr.kind !== "block") return;
    for (const statement of expr.block.statements) {
      if (statement.kind !== "let") continue;
      const source = statement.value && this.nodeOf(statement.value);
      this.bind(statement.pattern, { statement, source, annotation: this.annotationOf(statement) });
    }
  }

  private annotationOf({ pattern, value, span }: LetStatement): Span | undefined {
    const between = /^(\s*:\s*)(.*?)\s*[=;]\s*$/s.exec(this.source.slice(pattern.span.to, value?.span.from ?? span.to));
    if (!between) return undefined;
    const from = pattern.span.to + between[1].length;
    return { from, to: from + between[2].length };
  }

  private bind(whole: TypedPattern, origin: Partial<Binding>): void {
    visitPattern(whole, (pattern) => {
      if (pattern.kind !== "binding") return;
      const binding = { ...origin, variable: pattern.variable, pattern, isWhole: pattern === whole };
      this.bindings.push(binding);
      if (!this.byVariable.has(pattern.variable)) this.byVariable.set(pattern.variable, binding);
    });
  }

  textOf({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  /** The node of an expression that another node's `expr` holds. */
  nodeOf(expr: TypedExpr): Node {
    return this.byExpr.get(expr) as Node;
  }

  at(span: Span): Node | undefined {
    return this.within(span).find((node) => sameSpan(node.span, span));
  }

  /** The smallest expression that covers the span. */
  around(span: Span): Node | undefined {
    return this.at(span) ?? this.nodes.findLast((node) => spanContains(node.span, span));
  }

  within(span: Span): Node[] {
    const starting = this.byStart.slice(this.countBefore(span.from), this.countBefore(span.to + 1));
    const inside = starting.filter(({ node }) => spanContains(span, node.span));
    return inside.sort((a, b) => a.order - b.order).map(({ node }) => node);
  }

  /** How many nodes begin before the offset. */
  private countBefore(offset: number): number {
    let [low, high] = [0, this.byStart.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.byStart[middle].node.span.from < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  bindingOf(variable: Variable | undefined): Binding | undefined {
    return this.byVariable.get(variable);
  }

  usesOf(variable: Variable): Node[] {
    return this.uses.get(variable) ?? [];
  }

  /** The values that `=` gives to the variable after its declaration. */
  assignedTo(variable: Variable): Node[] {
    const targets = this.usesOf(variable).filter(({ role }) => role === "target");
    return targets.flatMap(({ parent }) => (parent?.expr.kind === "assign" ? [parent.children[0]] : []));
  }

  /** The body of a function. */
  rootOf(def: FnDef | ConstDef): Node | undefined {
    return hasBody(def) ? this.byExpr.get(typedBodyOf(def).value) : undefined;
  }
}

const outlines = new WeakMap<Checked, Outline>();

/** Nothing for a program that does not parse. */
export function outlineOf(checked: Checked): Outline | undefined {
  if (checked.program && !outlines.has(checked))
    outlines.set(checked, new Outline(checked.source, checked.program, checked.siblings));
  return outlines.get(checked);
}
