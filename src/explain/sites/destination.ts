/** Where the value of an expression goes, which is where the type that it must have comes from. */
import type { FieldDef, FnDef, VariantDef } from "../../resolve/defs";
import { resolvePath } from "../../resolve/lookup";
import type { Block, Expr, TypeNode } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import type { Site } from "./site";
import type { Let, Syntax } from "./syntax-index";

export type Call = Syntax<"call" | "methodCall">;

export type Destination =
  | { kind: "argument"; call: Call; index: number }
  | { kind: "let"; statement: Let }
  | { kind: "field"; field: FieldDef }
  | { kind: "assigned"; target: Expr }
  | { kind: "operand"; other: Expr; operator: string }
  | { kind: "condition" }
  | { kind: "result"; closure?: Syntax<"closure"> }
  | { kind: "constant"; type: TypeNode }
  // A statement without `;`, the body of a loop, or that of an `if` without `else`.
  | { kind: "nowhere"; within: Expr }
  | { kind: "other" };

export interface Flow {
  destination: Destination;
  /** The first branch or element, which this one must agree with. */
  sibling?: { expr: Expr; within: Expr };
  /** Whether it arrives inside something else, such as a tuple or `Some( )`. */
  isPart: boolean;
}

/** The expression whose value a block has. */
export function valueOf(part: Expr | Block): Expr | undefined {
  if ("statements" in part) return part.tail && valueOf(part.tail);
  return part.kind === "block" && !part.span.macro ? valueOf(part.block) : part;
}

function alternativesOf(site: Site, expr: Expr): Expr[] {
  const parts = expr.kind === "if" ? [expr.then] : expr.kind === "match" ? expr.arms.map(({ body }) => body) : [];
  const values = expr.kind === "array" ? expr.elements : parts.flatMap((part) => valueOf(part) ?? []);
  return values.filter((value) => site.typeOf(value).kind !== "never");
}

function isWrapping(site: Site, expr: Expr): boolean {
  if (expr.kind !== "call") return ["tuple", "array", "borrow"].includes(expr.kind);
  const callee = site.calleeOf(expr);
  return (
    expr.span.macro === "vec" ||
    /^(Box|Rc|Arc)::new$/.test(site.textOf(expr.callee)) ||
    (callee?.kind === "variant" && callee.adt.crate.library)
  );
}

function isCondition(parent: Expr, expr: Expr): boolean {
  if (parent.kind === "match") return parent.arms.some(({ guard }) => guard === expr);
  return parent.kind === "logical" || ((parent.kind === "if" || parent.kind === "while") && parent.condition === expr);
}

export function variantOf(site: Site, literal: Syntax<"struct">): VariantDef | undefined {
  const { def } = resolvePath(site.scope, literal.path, "types");
  const type = site.typeOf(literal);
  return def?.kind === "variant" ? def : type.kind === "adt" ? type.def.variants[0] : undefined;
}

function destinationIn(site: Site, parent: Expr, expr: Expr): Destination {
  switch (parent.kind) {
    case "call":
    case "methodCall":
      return parent.args.includes(expr)
        ? { kind: "argument", call: parent, index: parent.args.indexOf(expr) }
        : { kind: "other" };
    case "struct": {
      const name = parent.fields.find(({ value }) => value === expr)?.ident.name;
      const field = variantOf(site, parent)?.fields.find((each) => each.name === name);
      return field ? { kind: "field", field } : { kind: "other" };
    }
    case "assign":
      return { kind: "assigned", target: parent.target };
    case "compoundAssign":
      return { kind: "operand", other: parent.target, operator: `${parent.operator}=` };
    case "binary":
      return { kind: "operand", other: parent.left === expr ? parent.right : parent.left, operator: parent.operator };
    case "closure":
      return { kind: "result", closure: parent };
    case "return":
      return { kind: "result", closure: site.ancestorsOf(parent).find((each) => each.kind === "closure") };
    default:
      return { kind: "other" };
  }
}

export function flowOf(site: Site, start: Expr): Flow {
  let sibling: Flow["sibling"];
  let isPart = false;
  const to = (destination: Destination): Flow => ({ destination, sibling, isPart });
  for (let expr = start; ;) {
    const { parent, block, statement } = site.holderOf(expr);
    if (statement?.kind === "let") return to({ kind: "let", statement });
    if (statement?.kind === "expr")
      return to(statement.semicolon ? { kind: "other" } : { kind: "nowhere", within: expr });
    if (!parent)
      return to(site.owner?.kind === "const" ? { kind: "constant", type: site.owner.item.type } : { kind: "result" });
    if (!block && isCondition(parent, expr)) return to({ kind: "condition" });
    if (block && parent.kind !== "block" && !(parent.kind === "if" && parent.otherwise)) {
      return to({ kind: "nowhere", within: parent });
    }
    const isBranch = parent.kind === "if" || (parent.kind === "match" && parent.scrutinee !== expr);
    if (!isBranch && parent.kind !== "block" && !isWrapping(site, parent)) return to(destinationIn(site, parent, expr));
    const [first] = alternativesOf(site, parent);
    if (first && first.span.to <= expr.span.from) sibling ??= { expr: first, within: parent };
    isPart ||= isWrapping(site, parent);
    expr = parent;
  }
}

export interface Parameter {
  name?: string;
  span: Span;
  type: TypeNode;
}

export function isOwn(def: FnDef | VariantDef): boolean {
  return !(def.kind === "fn" ? def : def.adt).crate.library && !def.span.macro;
}

/** What the arguments between a call's parentheses are given to. */
export function parametersOf(callee: FnDef | VariantDef, call: Call): Parameter[] {
  if (callee.kind === "variant") return callee.fields.map(({ node }) => node);
  return callee.item.params.slice(call.kind === "methodCall" ? 1 : 0).map(({ pattern, span, type }) => {
    return { name: pattern.kind === "binding" ? pattern.ident.name : undefined, span, type };
  });
}

export function nameSpanOf(call: Call): Span {
  return call.kind === "call" ? call.callee.span : call.method.ident.span;
}
