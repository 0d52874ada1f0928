/**
 * Runs control-flow graphs on unknown inputs, the library's included. It decides nothing: each way to go wrong is
 * noted as a risk, with the condition under which it happens, and the run goes on as if it had not.
 */
import { bodyOf } from "../../cfg";
import { type Body, type Instruction, type InstructionOf, typeOfOperand, typeOfPlace } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";

import type { Type } from "../../types/type";
import { and, below, FALSE, not, type Term, TRUE } from "../logic/term";
import type { Contract, Contracts } from "../spec/contracts";
import { call } from "./calls";
import { Frame } from "./frame";
import { type Loop, loopsOf } from "./loops";
import { read, referenceToCell, write } from "./memory";
import { type Chain, join, type Path } from "./path";
import { evaluate, passes } from "./rvalues";
import type { Types } from "./types";
import { asSequence, OutsideSubset, termOf, type Value } from "./values";

/**
 * - `hint`: an invariant, or the precondition of a function that is called, does not hold.
 * - `cut`: the run was not followed further, as it had come to a bound.
 * - `gap`: the run was not followed further, as it had come to a feature outside the subset.
 * - `goal`: a postcondition is broken, or the line that was asked about is reached.
 */
export type RiskKind = "panic" | "goal" | "hint" | "cut" | "gap";

export interface Risk {
  kind: RiskKind;
  /** When it happens. */
  condition: Term;
  span: Span;
  message: string;
  /** For the explorer: where the path was, and what went wrong there. */
  where: { node: number; decisions: Chain; cause: Term };
}

/** The paths that leave some code, by the point that each goes to. */
export type Exits = Map<number, Path[]>;

export interface Outcome {
  path: Path;
  value: Value;
}

/** What differs between proving, searching and exploring. */
export interface Strategy {
  runLoop(executor: Executor, frame: Frame, loop: Loop, path: Path): Promise<Exits>;
  /** The contract that stands for a call, if its body is not to be run. */
  summaryOf?(def: FnDef): Contract | undefined;
  /** How many calls of one function may be under way at once. */
  recursion: number;
  /** Whether it relies on invariants and callees' preconditions, only checks them, or ignores them. */
  hints: "relied on" | "checked" | "ignored";
  /** With this, paths in the user's code stay apart. It gives back those of the two sides that are to be followed. */
  split?(path: Path, condition: Term, span: Span): Promise<(Path | undefined)[]>;
  /** Says whether reaching an instruction of the user's is the goal. */
  isGoal?(instruction: Instruction): boolean;
}

/** The run has executed as many instructions as one may. */
export class OutOfFuel extends Error {}

const FUEL = 150_000;
const RETURN = Infinity;

export function addExits(exits: Exits, point: number, paths: Path[]): void {
  if (paths.length > 0) exits.set(point, [...(exits.get(point) ?? []), ...paths]);
}

export class Executor {
  risks: Risk[] = [];
  /** The risks of the code at hand will be thrown away. */
  isRehearsing = false;
  /** The number of instructions executed. */
  work = 0;
  private nextCell = 0;

  constructor(
    readonly types: Types,
    readonly contracts: Contracts,
    readonly strategy: Strategy,
  ) {}

  newCell(): number {
    return this.nextCell++;
  }

  /** Notes the risk that `holds` does not. */
  note(path: Path, holds: Term, kind: RiskKind, span: Span, message: string): void {
    const cause = not(holds);
    const condition = and(path.condition, cause);
    const where = { node: path.node, decisions: path.decisions, cause };
    if (condition !== FALSE) this.risks.push({ kind, condition, span, message, where });
  }

  require(path: Path, holds: Term, span: Span, message: string): void {
    this.note(path, holds, "panic", span, message);
    path.assume(holds);
  }

  /** Runs some code only to see what it does. */
  async rehearse<Result>(run: () => Promise<Result>): Promise<Result> {
    const { risks, isRehearsing } = this;
    Object.assign(this, { risks: [], isRehearsing: true });
    try {
      return await run();
    } finally {
      Object.assign(this, { risks, isRehearsing });
    }
  }

  newFrame(owner: Body["owner"], typeArgs: Type[], site: Span, caller?: Frame): Frame {
    const instance = this.types.instanceOf(bodyOf(owner), typeArgs);
    const base = this.nextCell;
    this.nextCell += instance.body.locals.length;
    return new Frame(this.types, instance, base, site, caller);
  }

  async runBody(frame: Frame, start: Path, args: Value[]): Promise<Outcome[]> {
    const { params, result, locals } = frame.body;
    params.forEach((param, index) => start.cells.set(frame.cellOf(param), args[index]));
    const exits = await this.runRegion(frame, start);
    return this.joined(frame, exits.get(RETURN) ?? []).map((path) => {
      const value = read(path, referenceToCell(frame.cellOf(result)));
      for (const local of locals) path.cells.delete(frame.cellOf(local));
      return { path, value };
    });
  }

  joined(frame: Frame, paths: Path[]): Path[] {
    return paths.length < 2 || (this.strategy.split && frame.isInView) ? paths : [join(paths)];
  }

  /** Runs one turn of a loop, or else the whole body. The earliest point goes first, so that paths meet where they can. */
  async runRegion(frame: Frame, start: Path, own?: Loop): Promise<Exits> {
    const loops = loopsOf(frame.body);
    const waiting: Exits = new Map([[own?.head ?? 0, [start]]]);
    const exits: Exits = new Map();
    while (waiting.size > 0) {
      const point = Math.min(...waiting.keys());
      const paths = this.joined(frame, waiting.get(point) as Path[]);
      waiting.delete(point);
      const loop = point === own?.head ? undefined : loops.get(point);
      for (const path of paths) {
        for (const [target, arrivals] of await this.advance(frame, point, path, loop)) {
          const leaves = own ? target <= own.head || target > own.end : target === RETURN;
          addExits(
            leaves ? exits : waiting,
            target,
            arrivals.filter((arrival) => !arrival.isImpossible),
          );
        }
      }
    }
    return exits;
  }

  private async advance(frame: Frame, point: number, path: Path, loop: Loop | undefined): Promise<Exits> {
    if (++this.work > FUEL) throw new OutOfFuel();
    const instruction = frame.body.instructions[point];
    const { decisions, facts, node } = path;
    try {
      return await (loop ? this.strategy.runLoop(this, frame, loop, path) : this.step(frame, point, path));
    } catch (error) {
      if (!(error instanceof OutsideSubset)) throw error;
      // After a check that is sure to fail, the rest of the instruction has no meaning.
      if (!loop && instruction.kind === "assign" && path.isImpossible) return new Map();
      const { message } = error;
      this.note(
        Object.assign(path, { decisions, facts, node }),
        FALSE,
        "gap",
        frame.blame((loop ?? instruction).span),
        message,
      );
      return new Map();
    }
  }

  private async step(frame: Frame, point: number, path: Path): Promise<Exits> {
    const instruction = frame.body.instructions[point];
    const span = frame.blame(instruction.span);
    const require = (holds: Term, message: string): void => this.require(path, holds, span, message);
    const goTo = (target: number): Exits => new Map([[target, [path]]]);
    if (frame.isUserWritten && this.strategy.isGoal?.(instruction)) {
      this.note(path, FALSE, "goal", span, "the line may be reached");
      return new Map();
    }
    switch (instruction.kind) {
      case "assign": {
        const type = frame.concrete(typeOfPlace(instruction.place));
        const value = evaluate({ types: this.types, frame, path, require }, instruction.value, type);
        write(path, frame.locate(path, instruction.place), value);
        break;
      }
      case "declare":
      case "release":
        path.cells.delete(frame.cellOf(instruction.local));
        break;
      case "checkBounds": {
        const { length } = asSequence(read(path, frame.locate(path, instruction.place)));
        const index = termOf(read(path, referenceToCell(frame.cellOf(instruction.index))));
        require(below(index, length), "index out of bounds");
        break;
      }
      case "call":
        return new Map([[point + 1, await this.call(frame, instruction, path)]]);
      case "branch":
        return this.branch(frame, point, path, termOf(frame.take(path, instruction.condition)));
      case "test":
        return this.branch(
          frame,
          point,
          path,
          passes(read(path, frame.locate(path, instruction.place)), instruction.test),
        );
      case "goto":
        return goTo(instruction.target);
      case "return":
        return goTo(RETURN);
      case "unreachable":
      case "resume":
        return new Map();
      // No value here has a destructor, and the others concern only the borrow checker.
      case "drop":
      case "falseEdge":
      case "mention":
      case "ascribe":
      case "define":
        break;
      default:
        instruction satisfies never;
        throw new OutsideSubset("this construct");
    }
    return goTo(point + 1);
  }

  private async call(frame: Frame, instruction: InstructionOf<"call">, start: Path): Promise<Path[]> {
    const { destination, spread = false } = instruction;
    const outcomes = await call(this, {
      caller: frame,
      path: start,
      callee: frame.concrete(typeOfOperand(instruction.callee)),
      args: instruction.args.map((arg) => frame.take(start, arg)),
      spread,
      result: frame.concrete(destination.type),
      span: frame.blame(instruction.span),
    });
    for (const { path, value } of outcomes) path.cells.set(frame.cellOf(destination), value);
    return outcomes.map(({ path }) => path);
  }

  private async branch(frame: Frame, point: number, path: Path, test: Term): Promise<Exits> {
    const { then, otherwise, span } = frame.body.instructions[point] as InstructionOf<"branch" | "test">;
    const condition = path.judge(test);
    if (condition.value !== undefined) return new Map([[condition === TRUE ? then : otherwise, [path]]]);
    frame.undecided.add(point);
    const [yes, no] =
      this.strategy.split && frame.isInView
        ? await this.strategy.split(path, condition, span)
        : [path.fork().decide(condition), path.decide(not(condition))];
    const exits: Exits = new Map();
    if (yes) addExits(exits, then, [yes]);
    if (no) addExits(exits, otherwise, [no]);
    return exits;
  }
}
