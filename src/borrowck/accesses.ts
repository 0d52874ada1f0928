/** What each instruction does to places, and the loans that it takes. */
import {
  type Body,
  type Instruction,
  type InstructionOf,
  type Local,
  type Place,
  type Rvalue,
  operandsOf,
  placeOf,
  typeOfPlace,
} from "../cfg/body";
import { derefOf } from "../cfg/lower-place";
import { type MovePath, type MovePaths, movePathsOf } from "../cfg/move-paths";
import type { Span } from "../syntax/span";
import type { Type } from "../types/type";
import type { Access, AccessKind, Loan } from "./facts";
import { prefixOf } from "./overlap";
import { obstacleToChange, obstacleToMove } from "./permissions";

const BORROW_ACCESS = {
  shared: "borrow",
  fake: "borrow",
  mutable: "borrowMutably",
  unique: "borrowMutably",
  twoPhase: "reserve",
} as const;

export class Accesses {
  readonly loans: Loan[] = [];
  readonly byPoint: Access[][];
  private readonly paths: MovePaths;
  /** The two-phase loans that wait for the first use of the value that holds them. */
  private readonly reserved = new Map<Local, Loan>();
  private point = 0;

  constructor(
    private readonly body: Body,
    reachable: number[],
    private readonly hasDestructor: (type: Type) => boolean,
  ) {
    this.paths = movePathsOf(body);
    this.byPoint = body.instructions.map(() => []);
    for (this.point of reachable.toSorted((a, b) => a - b)) this.visit(body.instructions[this.point]);
  }

  private add(kind: AccessKind, place: Place, span: Span, details: Partial<Access> = {}): void {
    // An intermediate value is nobody's but the k cell's, unless it points somewhere.
    if (place.local.role === "value" && !place.projections.some((step) => step.kind === "deref")) return;
    // All have one shape, which makes them quicker to read.
    this.byPoint[this.point].push({
      kind,
      point: this.point,
      place,
      span,
      capture: details.capture,
      loan: details.loan,
      deep: details.deep ?? true,
      lengthOnly: details.lengthOnly,
      ignoresLoans: details.ignoresLoans,
      unique: details.unique,
      scrutinee: details.scrutinee,
      needs: details.needs ?? [],
      container: details.container,
      mutable: details.mutable,
      once: details.once,
      movable: details.movable,
    });
  }

  private visit(instruction: Instruction): void {
    const { span } = instruction;
    if (this.reserved.size > 0) this.activate(instruction);
    switch (instruction.kind) {
      case "assign":
        this.evaluate(instruction.value, instruction.place);
        if (instruction.origin === "assignment" || instruction.origin === "compound") {
          this.add("write", instruction.place, span, { deep: false, ...this.assignable(instruction.place) });
        }
        return;
      case "drop":
        // The old value must not be dropped for an assignment that is going to fail.
        return this.add(
          "drop",
          instruction.place,
          span,
          instruction.replacing ? this.assignable(instruction.place) : {},
        );
      case "release":
        return this.add("release", placeOf(instruction.local), span, { deep: false });
      case "checkBounds": {
        const { place } = instruction;
        const ignoresLoans = typeOfPlace(place).kind === "array";
        return this.add("inspect", place, span, {
          deep: false,
          lengthOnly: true,
          ignoresLoans,
          needs: this.whole(place),
        });
      }
      case "mention": {
        const { place, read } = instruction;
        return read ? this.add("inspect", place, span, { ignoresLoans: true, needs: this.whole(place) }) : undefined;
      }
      case "test":
        return this.test(instruction);
    }
  }

  private test({ place, test, span, scrutinee = span }: InstructionOf<"test">): void {
    if (test.kind === "variant" || test.kind === "length") {
      const lengthOnly = test.kind === "length";
      const needs = lengthOnly ? this.paths.follow(place).paths : this.whole(place);
      return this.add("inspect", place, lengthOnly ? span : scrutinee, { deep: false, lengthOnly, needs });
    }
    const isSwitch = test.kind === "range" && test.low === test.high && typeOfPlace(place).kind !== "float";
    this.add("copy", place, isSwitch ? scrutinee : span, { needs: this.whole(place) });
  }

  private evaluate(value: Rvalue, destination: Place): void {
    if (!("place" in value)) return;
    const { place, span, capture } = value;
    const needs = this.whole(place);
    if (value.kind === "copy" && value.reborrows) return this.add("borrow", derefOf(place), span, { needs });
    if (value.kind !== "borrow") {
      const movable = value.kind === "move" ? !obstacleToMove(place, this.hasDestructor) : undefined;
      return this.add(value.kind, place, span, { capture, needs, movable, scrutinee: value.scrutinee });
    }
    const { mode } = value;
    let loan: Loan | undefined;
    if (isLendable(place) && !value.raw) {
      loan = { id: this.loans.length, point: this.point, place, mode, span, capture };
      this.loans.push(loan);
      if (mode === "twoPhase") this.reserved.set(destination.local, loan);
    }
    if (mode === "fake") return this.add("inspect", place, span, { ignoresLoans: true, needs });
    const mutable = mode === "shared" ? undefined : !obstacleToChange(this.body, place, mode === "unique");
    this.add(BORROW_ACCESS[mode], place, span, { capture, loan, needs, mutable, unique: mode === "unique" });
  }

  private activate(instruction: Instruction): void {
    for (const operand of operandsOf(instruction)) {
      const loan = operand.kind === "value" && this.reserved.get(operand.local);
      if (!loan) continue;
      this.reserved.delete(operand.local);
      loan.activation = this.point;
      this.add("activate", loan.place, instruction.span, { loan });
    }
  }

  /** The paths that a use of all of a place needs: the place's own, and those of its parts. */
  private whole(place: Place): MovePath[] {
    const { paths, exact } = this.paths.follow(place);
    return exact && paths.some(({ children }) => children.size > 0)
      ? paths.flatMap((path) => [path, ...partsOf(path)])
      : paths;
  }

  private assignable(place: Place): Partial<Access> {
    const mutable = !obstacleToChange(this.body, place);
    const once = !mutable && place.projections.length === 0 && place.local.role === "variable";
    return { mutable, once, ...this.containerOf(place) };
  }

  /** A part can be assigned only while there is a value for it to be a part of. */
  private containerOf(place: Place): Partial<Access> {
    const needs: MovePath[] = [];
    let container: Place | undefined;
    for (let depth = place.projections.length - 1; depth >= 0; depth--) {
      const step = place.projections[depth];
      if (step.kind !== "deref" && step.kind !== "field") continue;
      // Assigning a union's field gives the union a value.
      if (step.kind === "field" && step.inUnion && depth === place.projections.length - 1) continue;
      const base = prefixOf(place, depth);
      container ??= base;
      needs.unshift(...this.paths.follow(base).paths);
      if (step.kind === "deref") break;
    }
    return { needs: [...new Set(needs)], container };
  }
}

/** In the order in which rustc looks for a moved one, since the first that it finds is the one that it blames. */
function partsOf({ children }: MovePath): MovePath[] {
  if (children.size === 0) return [];
  const oldestFirst = [...children.values()];
  return [...oldestFirst.toReversed(), ...oldestFirst.flatMap(partsOf)];
}

/** Nothing that this body does can disturb a static, or what lies behind a shared reference. */
function isLendable({ local, projections }: Place): boolean {
  const isBeyondReach = projections.some(
    (step) => step.kind === "deref" && (step.through === "shared" || step.through === "raw"),
  );
  return local.role !== "static" && !isBeyondReach;
}
