/** The state at one point of a symbolic run, and what must be true of the inputs for the run to be there. */
import { and, choose, FALSE, integer, not, or, type Term, TRUE } from "../logic/term";
import { mergeKnown, type Value } from "./values";

/** How far back a path looks for a condition that it has already decided. */
const MEMORY = 64;

/** A conjunction that shares its beginning with those of related paths. */
export class Chain {
  readonly depth: number;
  readonly all: Term;

  constructor(
    readonly last = TRUE,
    readonly earlier?: Chain,
  ) {
    this.depth = earlier ? earlier.depth + 1 : 0;
    this.all = and(earlier?.all ?? TRUE, last);
  }

  with(term: Term): Chain {
    return term === TRUE ? this : new Chain(term, this);
  }

  /** The conjunction of what was added after `start`. */
  since(start: Chain): Term {
    return and(...termsBetween(start, this));
  }
}

function termsBetween(start: Chain, end: Chain): Term[] {
  const terms: Term[] = [];
  for (let link = end; link.earlier && link !== start; link = link.earlier) terms.push(link.last);
  return terms.reverse();
}

function commonStart(a: Chain, b: Chain): Chain {
  while (a !== b) {
    if (a.depth >= b.depth) a = a.earlier as Chain;
    else b = b.earlier as Chain;
  }
  return a;
}

const EMPTY = new Chain();

export class Path {
  cells = new Map<number, Value>();
  /** The branches taken. Those of two different paths never both hold. */
  decisions = EMPTY;
  /** What else is known: preconditions, invariants, and that no check so far has failed. */
  facts = EMPTY;
  /** The number of calls made so far. */
  time = integer(0);
  /** For the explorer: the node of its tree that the path has got to. */
  node = 0;

  get condition(): Term {
    return and(this.decisions.all, this.facts.all);
  }

  get isImpossible(): boolean {
    return this.condition === FALSE;
  }

  fork(): Path {
    return Object.assign(new Path(), this, { cells: new Map(this.cells) });
  }

  assume(fact: Term): void {
    this.facts = this.facts.with(fact);
  }

  decide(condition: Term): Path {
    this.decisions = this.decisions.with(condition);
    return this;
  }

  /** `TRUE` or `FALSE` if a recent decision settles the condition, and otherwise the condition. */
  judge(condition: Term): Term {
    if (condition.value !== undefined) return condition;
    const opposite = not(condition);
    for (let link = this.decisions; link.earlier && link.depth + MEMORY > this.decisions.depth; link = link.earlier) {
      if (link.last === condition) return TRUE;
      if (link.last === opposite) return FALSE;
    }
    return condition;
  }

  /** Resolves the choices that this path has since decided, which keeps an unrolled loop's counter a plain number. */
  settle(term: Term): Term {
    while (term.operator === "if") {
      const known = this.judge(term.args[0]);
      if (known.value === undefined) break;
      term = term.args[known === TRUE ? 1 : 2];
    }
    return term;
  }
}

function joinTwo(first: Path, second: Path): Path {
  const shared = commonStart(first.decisions, second.decisions);
  const isFirst = first.decisions.since(shared);
  const sharedFacts = commonStart(first.facts, second.facts);
  const joint = new Path();
  joint.decisions = shared.with(or(isFirst, second.decisions.since(shared)));
  joint.facts = sharedFacts.with(choose(isFirst, first.facts.since(sharedFacts), second.facts.since(sharedFacts)));
  joint.time = choose(isFirst, first.time, second.time);
  joint.node = first.node;
  for (const cell of new Set([...first.cells.keys(), ...second.cells.keys()])) {
    joint.cells.set(cell, mergeKnown(isFirst, first.cells.get(cell), second.cells.get(cell)) as Value);
  }
  return joint;
}

/** One path that stands for them all, so that ten `if`s in a row do not make a thousand paths. */
export function join(paths: Path[]): Path {
  // The latest to part are joined first, which lets their conditions cancel.
  const ordered = paths.toSorted((a, b) => b.decisions.depth - a.decisions.depth);
  return ordered.reduce((joint, path) => joinTwo(path, joint));
}
