/**
 * In a fast run, much-used operations are joined into a superblock: one JavaScript function for the engine to optimise.
 * The generated text is made of fixed fragments and numbers: no text of the user's program is in it.
 */
import { type Condition, type Exit, Op, PLAIN, type Superblock, TRANSFER } from "../state/code";
import { emitCondition, emitEffect, type Emitter } from "./emit";

const MOST_OPERATIONS = 40;
/** A path this long ends where another superblock begins. A shorter one is not worth the change of function. */
const LONG_PATH = 6;
/** A way out of a branch that is this many times rarer than the other is left to the machine's loop. */
const RARE = 8;

/** Makes each text unique, as the engine would share the code of equal texts and then inline nothing. */
let compiled = 0;

/** What a path has cost so far. */
type Cost = Omit<Exit, "next">;

/** Stands in for an operation that has thrown, so that the machine meets the signal in its usual way. */
function throwing(op: Op, signal: unknown): Op {
  const rethrow = (): never => {
    throw signal;
  };
  const standIn = new Op(PLAIN, rethrow, op.cost, op.cleanup, op.position, op.step);
  return Object.assign(standIn, { next: op.next, unwind: op.unwind });
}

class SuperblockCompiler implements Emitter {
  readonly expire: string;
  /** What the text refers to, by the names that it uses. */
  private readonly names = new Map<unknown, string>();
  /** Each operation in the text, with the cost of the way to it. */
  private readonly members: { op: Op; before: Cost }[] = [];
  private mostSteps = 0;

  constructor(private readonly first: Op) {
    this.expire = `${this.nameOf(() => Object.assign(first, { superblock: undefined, runs: 0 }))}();`;
  }

  build(): Superblock {
    const { members } = this;
    const body = this.operation(this.first, []);
    const onThrow = this.nameOf((member: number, signal: unknown, exit: Exit): void => {
      const { op, before } = members[member];
      exit.next = throwing(op, signal);
      exit.steps += before.steps;
      exit.work += before.work;
    });
    const text = `return function (slots, machine, budget, exit) {
      let a, b, c, member = 0, steps = 0, work = 0;
      try {
        round: for (;;) { ${body} }
      } catch (signal) {
        exit.steps = steps; exit.work = work; ${onThrow}(member, signal, exit);
      }
    } // ${compiled++}`;
    const run = new Function(...this.names.values(), text)(...this.names.keys()) as Superblock["run"];
    return { run, mostSteps: this.mostSteps };
  }

  nameOf(value: unknown): string {
    if (!this.names.has(value)) this.names.set(value, `v${this.names.size}`);
    return this.names.get(value) as string;
  }

  /** The text that runs `op` and whatever follows it. `path` is the way here from the first operation. */
  private operation(op: Op, path: Op[]): string {
    const member = this.members.push({ op, before: this.costOf(path) }) - 1;
    const onward = [...path, op];
    const mark = `member = ${member};`;
    if (op.kind === PLAIN) return `${mark} ${emitEffect(op.run, this)}\n${this.goTo(op.next, onward)}`;
    if (op.kind === TRANSFER) {
      return `${mark} machine.frame.op = ${this.nameOf(op)}; ${emitEffect(op.run, this)} ${this.leave(onward)}`;
    }

    const condition = emitCondition(op.run as Condition, this);
    const isMostlyTrue = op.next.runs >= op.other.runs;
    const [usual, unusual] = isMostlyTrue ? [op.next, op.other] : [op.other, op.next];
    const usualText = this.goTo(usual, onward);
    const isRare = unusual.runs * RARE < usual.runs && unusual !== this.first;
    const unusualText = isRare ? this.leave(onward, unusual) : this.goTo(unusual, onward);
    return `${mark} if (${isMostlyTrue ? "!" : ""}${condition}) { ${unusualText} }\n${usualText}`;
  }

  private goTo(op: Op, path: Op[]): string {
    if (op === this.first) {
      const { steps, work } = this.costOf(path);
      const again = "if (steps <= budget && work <= budget) continue round;";
      return `steps += ${steps}; work += ${work}; ${again} ${this.leave([], op)}`;
    }
    const isFull = this.members.length >= MOST_OPERATIONS || (op.superblock !== undefined && path.length >= LONG_PATH);
    // A call that is yet to be inlined will change.
    const fits = !isFull && !op.inline && !path.includes(op);
    return fits ? this.operation(op, path) : this.leave(path, op);
  }

  private leave(path: Op[], next?: Op): string {
    const { steps, work } = this.costOf(path);
    return `exit.next = ${next && this.nameOf(next)}; exit.steps = steps + ${steps}; exit.work = work + ${work}; return;`;
  }

  private costOf(path: Op[]): Cost {
    const steps = path.reduce((sum, op) => sum + op.cost, 0);
    this.mostSteps = Math.max(this.mostSteps, steps);
    return { steps, work: path.length };
  }
}

/** Nothing where the host forbids generating code. The run is then only slower. */
export function compileSuperblock(first: Op): Superblock | undefined {
  try {
    return new SuperblockCompiler(first).build();
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}
