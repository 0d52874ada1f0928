/** One question about one function: can it go wrong, in the sense of a `Goal`? */
import type { Instruction } from "../cfg/body";
import { isStackOverflow } from "../syntax/problem";
import type { Span } from "../syntax/span";
import { signatureOf } from "../types";
import { makeType } from "../types/type";
import { isMarker } from "./line-marker";
import { and, FALSE, type Term, TooManyTerms, withTermBudget } from "./logic/term";
import type { Contract } from "./spec/contracts";
import { type Subject, unknownCall } from "./subject";
import { call } from "./symbolic/calls";
import { type Entry, parameterTypes, postconditions, preconditions } from "./symbolic/contract";
import { Executor, type Outcome, OutOfFuel, type Risk, type Strategy } from "./symbolic/executor";
import { read } from "./symbolic/memory";
import { isMutableReference, lifetimeArguments } from "./symbolic/types";
import { OutsideSubset, type Value } from "./symbolic/values";

const MOST_TERMS = 200_000;

/** A panic or a broken postcondition, or else the reaching of a marked line. */
export interface Goal {
  contract: Contract;
  isLine?: boolean;
}

export interface Doubt {
  message: string;
  span?: Span;
}

export interface Run {
  risks: Risk[];
  outcomes: Outcome[];
  /** It was stopped for its size, so the risks are not all there. */
  isPartial: boolean;
  /** The number of instructions executed. */
  work: number;
}

export class Inquiry {
  readonly entry: Entry;
  readonly precondition: Term;
  /** The unknown parameters. For a `&mut`, this has what it points to. */
  readonly inputs: Value[];

  /** Throws `OutsideSubset` if the signature or the preconditions are. */
  constructor(
    readonly subject: Subject,
    readonly goal: Goal,
  ) {
    const { types } = subject;
    const { contract } = goal;
    const entry = (this.entry = unknownCall(types, contract.def));
    this.precondition = and(...preconditions(types, contract, entry).map(({ term }) => term));
    entry.path.assume(this.precondition);
    this.inputs = parameterTypes(types, contract.def).map((type, index) =>
      isMutableReference(type) ? read(entry.path, entry.args[index]) : entry.args[index],
    );
  }

  /** Runs the function, by default on the unknown inputs. */
  async run(strategy: Strategy, entry = this.entry): Promise<Run> {
    const { subject, goal } = this;
    const { types, contracts, lines } = subject;
    const { def } = goal.contract;
    const isGoal = (instruction: Instruction) => isMarker(lines.source, instruction);
    const executor = new Executor(types, contracts, goal.isLine ? { ...strategy, isGoal } : strategy);
    let outcomes: Outcome[] = [];
    let isPartial = false;
    try {
      await withTermBudget(MOST_TERMS, async () => {
        outcomes = await call(executor, {
          path: entry.path.fork(),
          callee: makeType("fnItem", def, lifetimeArguments(def)),
          args: entry.args,
          spread: false,
          result: types.concrete(signatureOf(def).result, def),
          span: def.span,
        });
        for (const outcome of outcomes) this.notePostconditions(executor, entry, outcome);
      });
    } catch (error) {
      // The stack runs out on a value that has been written to thousands of times.
      if (!(error instanceof OutOfFuel || error instanceof TooManyTerms || isStackOverflow(error))) throw error;
      isPartial = true;
    }
    const risks = executor.risks.filter(({ kind }) => kind !== "panic" || !goal.isLine);
    return { risks, outcomes, isPartial, work: executor.work };
  }

  private notePostconditions(executor: Executor, entry: Entry, outcome: Outcome): void {
    const { contract } = this.goal;
    try {
      for (const { clause, term } of postconditions(executor.types, contract, entry, outcome)) {
        executor.note(outcome.path, term, "goal", clause.span, `the postcondition \`${clause.text}\` may not hold`);
      }
    } catch (error) {
      if (!(error instanceof OutsideSubset)) throw error;
      executor.note(outcome.path, FALSE, "gap", contract.ensures[0].span, error.message);
    }
  }
}
