/** Gives each clause to the function or loop that it stands above. */
import { bodyOf } from "../../cfg";
import type { Body, Local } from "../../cfg/body";
import { isUserWritten } from "../../machine/state/loader";
import type { FnDef, Scope } from "../../resolve/defs";
import { type LineMap, sameSpan } from "../../syntax/span";
import { displayType, type Program, typedBodyOf } from "../../types";
import { implHeader } from "../../types/signatures";
import type { TypedPattern } from "../../types/typed-tree";
import { visitExpr } from "../../types/visit";
import { type Loop, loopsOf } from "../symbolic/loops";
import { type Clause, findSpecComments, parseClause, type SpecComment, SpecError } from "./comments";

export interface LoopContract {
  invariants: Clause[];
  /** The variables in scope at the loop, the latest last. */
  variables: Local[];
  /** The variable of a `for`, which in an invariant means the value that the next turn would give it. */
  counter?: { name: string; iterator: Local; isFirstOfPair: boolean };
}

export interface Contract {
  def: FnDef;
  name: string;
  requires: Clause[];
  ensures: Clause[];
  /** By the loop's head. */
  loops: Map<number, LoopContract>;
}

export interface Contracts {
  byFunction: Map<FnDef, Contract>;
  /** Calls are counted only if some clause asks. */
  mentionTime: boolean;
}

export function functionsOf(program: Program): FnDef[] {
  const functions = program.crate.items.filter((def) => def.kind === "fn");
  return functions.filter((def) => def.item.body && isUserWritten(def));
}

/** The modules around an item, from the outermost. */
export function modulePath(scope: Scope): string[] {
  if (!scope.parent) return [];
  return [...modulePath(scope.parent), ...(scope.kind === "mod" ? [scope.name] : [])];
}

/** Such as `gcd`, `Account::withdraw` or `shapes::area`. */
export function functionName({ owner, scope, name }: FnDef): string {
  if (!owner) return [...modulePath(scope), name].join("::");
  return `${owner.kind === "impl" ? displayType(implHeader(owner).selfType) : owner.name}::${name}`;
}

export function emptyContract(def: FnDef): Contract {
  return { def, name: functionName(def), requires: [], ensures: [], loops: new Map() };
}

function variablesAt({ instructions }: Body, { head, end }: Loop): Local[] {
  const releasedLater = new Set(
    instructions.slice(end).flatMap((each) => (each.kind === "release" ? [each.local] : [])),
  );
  const declared = instructions.slice(0, head).flatMap((each) => {
    if (each.kind === "declare") return [each.local];
    return each.kind === "assign" && each.declares ? [each.place.local] : [];
  });
  return declared.filter((local) => local.role === "variable" && releasedLater.has(local));
}

function counterOf(def: FnDef, { head, span }: Loop): LoopContract["counter"] {
  let pattern: TypedPattern | undefined;
  visitExpr(typedBodyOf(def).value, (expr) => {
    if (expr.kind === "for" && sameSpan(expr.span, span)) pattern = expr.pattern;
  });
  const isFirstOfPair = pattern?.kind === "fields";
  if (pattern?.kind === "fields") pattern = pattern.fields.find(({ index }) => index === 0)?.pattern;
  // A turn of a `for` begins by borrowing its iterator.
  const first = bodyOf(def).instructions[head];
  if (pattern?.kind !== "binding" || first.kind !== "assign" || first.value.kind !== "borrow") return undefined;
  return { name: pattern.variable.name, iterator: first.value.place.local, isFirstOfPair };
}

const MISPLACED_INVARIANT = "`invariant` must stand just above a loop that is not in a closure";

class Reader {
  readonly byFunction = new Map<FnDef, Contract>();
  private readonly functions: FnDef[];

  constructor(
    program: Program,
    private readonly lines: LineMap,
  ) {
    this.functions = functionsOf(program);
  }

  add(comment: SpecComment): Clause {
    const clause = parseClause(this.lines.source, comment);
    if (clause.keyword === "invariant") {
      for (const def of this.functionsAround(comment)) this.loopAfter(def, comment).invariants.push(clause);
      return clause;
    }
    const defs = this.functions.filter(({ item }) => item.span.from === comment.next);
    // After a function's closing brace, it would seem to be about that one.
    const followsBrace = /\}[ \t]*$/.test(this.lines.source.slice(0, comment.span.from).split("\n").at(-1) ?? "");
    if (defs.length === 0 || followsBrace)
      throw new SpecError(`\`${clause.keyword}\` must stand just above a function that has a body`, comment.span);
    for (const def of defs) this.contractOf(def)[clause.keyword].push(clause);
    return clause;
  }

  private contractOf(def: FnDef): Contract {
    const contract = this.byFunction.get(def) ?? emptyContract(def);
    this.byFunction.set(def, contract);
    return contract;
  }

  /** The innermost one, or all that a macro writes from its text. */
  private functionsAround({ next, span }: SpecComment): FnDef[] {
    const around = this.functions.filter(({ item }) => item.span.from < next && next < item.span.to);
    if (around.length === 0) throw new SpecError(MISPLACED_INVARIANT, span);
    const innermost = Math.max(...around.map(({ item }) => item.span.from));
    return around.filter(({ item }) => item.span.from === innermost);
  }

  /** The first loop that starts on the next line of code, which may be the value of a `let`. */
  private loopAfter(def: FnDef, { next, span }: SpecComment): LoopContract {
    const isNext = ({ span: { from } }: Loop) => from >= next && this.lines.lineOf(from) === this.lines.lineOf(next);
    const [loop] = [...loopsOf(bodyOf(def)).values()].filter(isNext).sort((a, b) => a.head - b.head);
    if (!loop) throw new SpecError(MISPLACED_INVARIANT, span);
    const { loops } = this.contractOf(def);
    const contract = loops.get(loop.head) ?? {
      invariants: [],
      variables: variablesAt(bodyOf(def), loop),
      counter: counterOf(def, loop),
    };
    loops.set(loop.head, contract);
    return contract;
  }
}

export function readContracts(program: Program, lines: LineMap): { contracts: Contracts; errors: SpecError[] } {
  const reader = new Reader(program, lines);
  const errors: SpecError[] = [];
  let mentionTime = false;
  for (const comment of findSpecComments(lines.source)) {
    try {
      if (reader.add(comment).mentionsTime) mentionTime = true;
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      errors.push(error);
    }
  }
  return { contracts: { byFunction: reader.byFunction, mentionTime }, errors };
}
