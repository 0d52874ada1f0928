/**
 * Where a shared reference meets a type with the very same lifetime, rustc copies it instead of reborrowing. That
 * matters in a closure, which then borrows the reference itself and not its target: `|| word` cannot be returned as an
 * `impl Fn() -> &'a str`. Inference forgets lifetimes, so this goes by the types that the function declares.
 */
import type { FnDef } from "../../resolve/defs";
import { fieldTypesOf, signatureOf } from "../signatures";
import { boundsOf } from "../traits/environment";
import { resolved } from "../traits/table";
import { type Type, isLang, lastArg } from "../type";
import type { TypedBody, TypedExpr } from "../typed-tree";
import { childrenOf } from "../visit";
import type { Inference } from "./context";

function isNamed({ kind, def }: Type): boolean {
  return kind === "region" && def.kind !== "erased";
}

/** The values of some of the `return`s and `break`s within one function or closure. */
function leaving(expr: TypedExpr, isWanted: (jump: TypedExpr) => boolean): TypedExpr[] {
  if (expr.kind === "closure") return [];
  const value = (expr.kind === "return" || expr.kind === "break") && isWanted(expr) ? expr.value : undefined;
  return [...(value ? [value] : []), ...childrenOf(expr).flatMap((child) => leaving(child, isWanted))];
}

/** What an `impl Fn` or a `dyn Fn` says that a call gives. */
function outputOf(type: Type): Type | undefined {
  const bounds = type.kind === "opaque" ? type.def.bounds : type.kind === "dyn" ? boundsOf(type) : [];
  const output = bounds.find((bound) => bound.kind === "projection" && bound.projection.def.owner?.lang === "fn_once");
  return output?.kind === "projection" ? output.type : undefined;
}

class Expectations {
  constructor(
    private readonly owner: FnDef,
    private readonly body: TypedBody,
  ) {}

  ofResults(body: TypedExpr, declared: Type, isInClosure: boolean): void {
    for (const value of [body, ...leaving(body, ({ kind }) => kind === "return")])
      this.meet(value, declared, isInClosure);
  }

  /** Follows a declared type down to the expressions that are checked against its parts. */
  private meet(expr: TypedExpr | undefined, declared: Type | undefined, isInClosure: boolean): void {
    if (!expr || !declared) return;
    const meet = (part: TypedExpr | undefined, type: Type | undefined = declared) => this.meet(part, type, isInClosure);
    switch (expr.kind) {
      case "block":
        return meet(expr.block.tail);
      case "if":
        return [expr.then, expr.otherwise].forEach((branch) => meet(branch));
      case "match":
        return expr.arms.forEach((arm) => meet(arm.body));
      case "cast":
        return expr.how === "unsize" ? meet(expr.operand) : undefined;
      case "tuple":
        return declared.kind === "tuple"
          ? expr.elements.forEach((each, at) => meet(each, declared.args[at]))
          : undefined;
      case "loop":
        return leaving(expr.body, (jump) => jump.kind === "break" && jump.target === expr.target).forEach((each) =>
          meet(each),
        );
      // These two choose lifetimes of their own, but still tell a closure among their parts what to return.
      case "construct": {
        const types = declared.def === expr.variant.adt ? fieldTypesOf(expr.variant, declared.args) : [];
        return expr.fields.forEach(({ index, value }) => this.meet(value, types[index], false));
      }
      case "call":
        return expr.args.forEach((arg, at) => this.meet(arg, argumentTypes(expr.callee, declared)[at], false));
      case "closure": {
        const output = outputOf(declared);
        return output && this.ofResults(expr.def.body, output, true);
      }
      case "borrow":
        if (isInClosure) this.keepReference(expr, declared);
    }
  }

  private keepReference(reborrow: TypedExpr & { kind: "borrow" }, wanted: Type): void {
    const { place, implicit } = reborrow;
    if (!implicit || place.kind !== "deref" || wanted.kind !== "ref" || wanted.def.mutable) return;
    const given = this.declaredTypeOf(place.base);
    if (given?.kind !== "ref" || given.def.mutable || !isNamed(given.args[0])) return;
    const isSame = given.args[0].def === wanted.args[0].def && resolved(place.type).kind === lastArg(wanted).kind;
    if (isSame) Object.assign(reborrow, place.base);
  }

  /** Only a parameter and its parts keep the lifetimes of the signature. A `let` gets lifetimes of its own. */
  private declaredTypeOf(place: TypedExpr): Type | undefined {
    if (place.kind === "variable") {
      const isIt = ({ pattern }: TypedBody["params"][number]) =>
        pattern.kind === "binding" && !pattern.byRef && pattern.variable === place.variable;
      return signatureOf(this.owner).params[this.body.params.findIndex(isIt)];
    }
    const base = place.kind === "field" || place.kind === "deref" ? this.declaredTypeOf(place.base) : undefined;
    if (!base || place.kind !== "field") return base && lastArg(base);
    return (base.kind === "adt" ? fieldTypesOf(base.def.variants[0], base.args) : base.args)[place.index];
  }
}

/** For `Some(..)`, `Box::new(..)` and their like, whose result's type says what their arguments' are. */
function argumentTypes(callee: TypedExpr, result: Type): Type[] {
  const { kind, def } = resolved(callee.type);
  if (kind !== "fnItem" || result.kind !== "adt") return [];
  if (def.kind === "variant") return def.adt === result.def ? fieldTypesOf(def, result.args) : [];
  const isPointer = isLang(result, "box") || ["Rc", "Arc"].includes(result.def.name);
  return isPointer && def.crate.library && def.name === "new" ? result.args : [];
}

export function keepReturnedReferences(cx: Inference, body: TypedBody): void {
  const { owner } = cx;
  if (owner.kind !== "fn" || cx.inLibrary || cx.closures.length === 0) return;
  const expectations = new Expectations(owner, body);
  expectations.ofResults(body.value, signatureOf(owner).result, false);
  for (const { body: value, written } of cx.closures)
    if (written) expectations.ofResults(value, lastArg(written), true);
}
