/** Inference variables and unification. */
import type { Span } from "../../syntax/span";
import { mapArgs } from "../fold";
import { type InferVar, type OpaqueDef, type Type, type TypeOf, ERROR, HAS_INFER, makeType, sameHead } from "../type";

/** How the borrow checker hears of the lifetimes that unification makes equal. Type inference ignores them. */
export interface RegionListener {
  fresh(): Type;
  /** Stands for every lifetime at once, in a goal that must hold `for<'a>`. */
  placeholder(): Type;
  equate(a: Type, b: Type): void;
  /** Returns a function that forgets all that is heard from now on. */
  mark(): () => void;
}

/** Follows variables at the top of a type. */
export function shallow(type: Type): Type {
  let current = type;
  while (current.kind === "infer" && current.def.value) current = current.def.value;
  return current;
}

/** Follows variables throughout a type. */
export function resolved(type: Type): Type {
  return type.flags & HAS_INFER ? mapArgs(shallow(type), resolved) : type;
}

/** Whether nothing at all is known of a type yet. */
export function isUnknown(type: Type): boolean {
  return type.kind === "infer" && type.def.sort === "any";
}

export function unsolvedVariables(type: Type, into: InferVar[]): InferVar[] {
  if (!(type.flags & HAS_INFER)) return into;
  const top = shallow(type);
  if (top.kind === "infer") into.push(top.def);
  for (const arg of top.args) unsolvedVariables(arg, into);
  return into;
}

let nextVariable = 0;

export class Table {
  /** The variables in the order in which they were solved, so that an attempt can be undone. */
  private readonly trail: InferVar[] = [];

  private openTransactions = 0;
  /** The types yet to be inferred for the `impl Trait`s of the function under check. */
  readonly hiddenTypes = new Map<OpaqueDef, Type>();

  constructor(readonly regions?: RegionListener) {}

  /** Grows whenever something is learned. */
  get progress(): number {
    return this.trail.length;
  }

  /** Whether what is learned now may yet be undone. */
  get isTentative(): boolean {
    return this.openTransactions > 0;
  }

  solvedSince(progress: number): InferVar[] {
    return this.trail.slice(progress);
  }

  fresh(span: Span, sort: InferVar["sort"] = "any"): Type {
    return makeType("infer", { id: nextVariable++, sort, value: undefined, span });
  }

  /** Runs `attempt`, and keeps what it learned only if it succeeds and `keeps` is set. */
  private transaction<T>(attempt: () => T, keeps: boolean): T {
    const start = this.trail.length;
    const forgetRegions = this.regions?.mark();
    this.openTransactions++;
    const result = attempt();
    this.openTransactions--;
    if (!(keeps && result)) this.undo(start, forgetRegions);
    return result;
  }

  private undo(progress: number, forgetRegions?: () => void): void {
    while (this.trail.length > progress) (this.trail.pop() as InferVar).value = undefined;
    forgetRegions?.();
  }

  /** Answers a "what if", leaving no trace. */
  probe<T>(attempt: () => T): T {
    return this.transaction(attempt, false);
  }

  /** Keeps the effects only of an attempt that succeeds. */
  attempt<T>(attempt: () => T): T {
    return this.transaction(attempt, true);
  }

  unify(a: Type, b: Type): boolean {
    return a === b || this.unifyAll([a], [b]);
  }

  unifyAll(a: Type[], b: Type[]): boolean {
    const start = this.trail.length;
    const forgetRegions = this.regions?.mark();
    let fits = a.length === b.length;
    for (let index = 0; fits && index < a.length; index++) fits = this.merge(a[index], b[index]);
    if (!fits) this.undo(start, forgetRegions);
    return fits;
  }

  private merge(left: Type, right: Type): boolean {
    const a = shallow(left);
    const b = shallow(right);
    if (a === b) return true;
    if (a.kind === "opaque" || b.kind === "opaque") {
      const merged = this.mergeHidden(a, b) ?? this.mergeHidden(b, a);
      if (merged !== undefined) return merged;
    }
    // The younger of two variables points to the older, which keeps the chains between them short.
    if (a.kind === "infer" && b.kind === "infer" && a.def.sort === b.def.sort && a.def.id < b.def.id) {
      return this.solve(b, a);
    }
    if (a.kind === "infer" && (a.def.sort === "any" || !isUnknown(b))) return this.solve(a, b);
    if (b.kind === "infer") return this.solve(b, a);
    if (a.kind === "error" || b.kind === "error") {
      // What an error would have decided must not be reported as unknown.
      for (const variable of unsolvedVariables(b, unsolvedVariables(a, []))) {
        if (variable.sort === "any" && !variable.value) this.solve(makeType("infer", variable), ERROR);
      }
      return true;
    }
    if (a.kind === "region" && b.kind === "region") {
      this.regions?.equate(a, b);
      return true;
    }
    if (!sameHead(a, b)) return false;
    for (let index = 0; index < a.args.length; index++) {
      if (!this.merge(a.args[index], b.args[index])) return false;
    }
    return true;
  }

  /** The result of a recursive call is the very type that its function is about to reveal. */
  private mergeHidden(opaque: Type, other: Type): boolean | undefined {
    const hidden = opaque.kind === "opaque" && opaque.def !== other.def && this.hiddenTypes.get(opaque.def);
    if (!hidden || (isUnknown(other) && shallow(hidden) !== other)) return undefined;
    return this.merge(hidden, other);
  }

  private solve({ def: variable }: TypeOf<"infer">, type: Type): boolean {
    if (type.kind === "infer" && type.def === variable) return true;
    const sort = type.kind === "infer" ? type.def.sort : type.kind;
    if (variable.sort !== "any" && variable.sort !== sort && type.kind !== "error") return false;
    const value = resolved(type);
    if (occursIn(variable, value)) return false;
    variable.value = value;
    this.trail.push(variable);
    return true;
  }
}

function occursIn(variable: InferVar, type: Type): boolean {
  return (type.flags & HAS_INFER) !== 0 && (type.def === variable || type.args.some((arg) => occursIn(variable, arg)));
}
