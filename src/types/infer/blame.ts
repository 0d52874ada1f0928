/** An unmet bound of a callee is reported at the argument whose type it concerns, as rustc does. */
import type { FnDef, VariantDef } from "../../resolve/defs";
import type { Expr, GenericArgs } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { genericsOf } from "../generics";
import { fieldType, signatureOf } from "../signatures";
import type { GenericParam, Type } from "../type";
import type { Obligation } from "./obligations";

export interface BoundedCall {
  def: FnDef | VariantDef;
  /** The callee's name. */
  span: Span;
  /** In the order of the parameters or fields. A receiver is left out, and the method's name stands for it. */
  args: (Expr | undefined)[];
  generics?: GenericArgs;
}

function paramsIn(type: Type): GenericParam[] {
  if (type.kind === "param") return [type.def];
  return type.kind === "projection" ? [] : type.args.flatMap(paramsIn);
}

export function blamedArgument({ declared, call }: Obligation): Expr | undefined {
  if (!declared || !call || declared.kind === "outlives") return undefined;
  const { def, args, generics } = call;
  const inputs = def.kind === "fn" ? signatureOf(def).params : def.fields.map(fieldType);
  const parentCount = def.kind === "fn" ? genericsOf(def).parentCount : 0;
  const mentioned = (declared.kind === "trait" ? declared : declared.projection).args.flatMap(paramsIn);
  const own = mentioned.find(({ index }) => index >= parentCount);
  if (own && own === mentioned[0] && generics) return undefined;
  const inherited = mentioned.find(({ index, name }) => index < parentCount && name !== "Self");
  for (const param of [own, inherited, mentioned.find(({ name }) => name === "Self")]) {
    const concerned = args.filter(
      (_, position) => param && inputs[position] && paramsIn(inputs[position]).includes(param),
    );
    if (concerned.length > 0) return concerned.length === 1 ? concerned[0] : undefined;
  }
  return undefined;
}
