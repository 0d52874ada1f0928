/** Which code a call runs, once its types are concrete. */
import type { ConstDef, FnDef, VariantDef } from "../resolve/defs";
import { langTrait } from "../resolve/library";
import { displayType } from "./display";
import { eraseRegions, substitute } from "./fold";
import { genericsOf, ownParams } from "./generics";
import { typedBodyOf } from "./infer/body";
import { Memo } from "./memo";
import { dropImplOf } from "./properties";
import { closureKindOf } from "./traits/built-in";
import { instantiateOpaque } from "./traits/environment";
import type { Evidence, Solver } from "./traits/solver";
import { resolved } from "./traits/table";
import { type OpaqueDef, type Type, type TypeOf, ERASED, HAS_INFER, HAS_PARAM, implementing } from "./type";
import type { ClosureKind } from "./typed-tree";

export type Callee =
  | { kind: "body"; def: FnDef; args: Type[] }
  | { kind: "constructor"; variant: VariantDef }
  // A method of a `dyn`: the value's own type decides, at run time.
  | { kind: "virtual" }
  | { kind: "callable"; callee: Type; via: ClosureKind }
  | { kind: "clone"; type: Type };

function evidenceFor(solver: Solver, def: FnDef | ConstDef, args: Type[]): Evidence | undefined {
  if (def.owner?.kind !== "trait") return undefined;
  const evidence = solver.select(implementing(def.owner, ...args.slice(0, genericsOf(def).parentCount)));
  if (typeof evidence === "string")
    throw new Error(`no impl of ${def.owner.name} for ${args.map(displayType).join(", ")}`);
  // An impl's parameter may be known only through its bounds.
  if (evidence.kind === "impl" && evidence.args.some((arg) => resolved(arg).kind === "infer"))
    solver.solveAll(evidence.goals);
  return evidence;
}

function overriding<Def extends FnDef | ConstDef>(solver: Solver, def: Def, args: Type[], evidence?: Evidence) {
  const found =
    evidence?.kind === "impl" && evidence.impl.items.find((item) => item.name === def.name && item.kind === def.kind);
  if (!found) return { def, args };
  const own = args.slice(genericsOf(def).parentCount).filter((arg) => arg.kind !== "region");
  const ownArgs = ownParams(found).map((param) => (param.kind === "lifetime" ? ERASED : (own.shift() as Type)));
  const implArgs = evidence.args.map((arg) => solver.program.concrete(eraseRegions(resolved(arg)), []));
  return { def: found as Def, args: [...implArgs, ...ownArgs] };
}

/** A trait's member as an impl defines it, or the member itself if it is a default or belongs to no trait. */
export function resolveMember<Def extends FnDef | ConstDef>(
  solver: Solver,
  def: Def,
  args: Type[],
): { def: Def; args: Type[] } {
  return overriding(solver, def, args, evidenceFor(solver, def, args));
}

export function resolveCallee(solver: Solver, { def, args }: TypeOf<"fnItem">): Callee {
  if (def.kind === "variant") return { kind: "constructor", variant: def };
  const evidence = evidenceFor(solver, def, args);
  const via = def.owner?.kind === "trait" ? closureKindOf(def.owner) : undefined;
  if (evidence?.kind === "callable" && via) return { kind: "callable", callee: args[0], via };
  if (evidence?.kind === "assumed") return { kind: "virtual" };
  if (evidence?.kind === "builtIn" && def.name === "clone") return { kind: "clone", type: args[0] };
  return { kind: "body", ...overriding(solver, def, args, evidence) };
}

export function destructorOf(solver: Solver, type: Type): { def: FnDef; args: Type[] } | undefined {
  if (!dropImplOf(solver.program, type)) return undefined;
  return resolveMember(solver, langTrait("drop").items[0] as FnDef, [type]);
}

/** For each method of a trait's impl, the types that it returns for the `impl Trait`s of the trait's method. */
export const refinedOpaques = new Memo<FnDef, Map<OpaqueDef, Type>>();

export function hiddenTypeOf(solver: Solver, opaque: TypeOf<"opaque">): Type | undefined {
  const { owner } = opaque.def;
  if (owner.owner?.kind === "trait") {
    if (opaque.flags & (HAS_PARAM | HAS_INFER)) return undefined;
    const { def, args } = resolveMember(solver, owner, opaque.args.slice(0, genericsOf(owner).params.length));
    const refined = refinedOpaques.get(def)?.get(opaque.def);
    if (def !== owner) return refined && eraseRegions(substitute(refined, args));
  }
  typedBodyOf(owner);
  return opaque.def.hidden && instantiateOpaque(opaque.def.hidden, opaque);
}
