/** The state of lowering one body: its instructions so far, and the scopes whose ends are still to come. */
import type { ConstDef, FnDef } from "../resolve/defs";
import { type Span, endOf } from "../syntax/span";
import { programOf } from "../types/program";
import { isCopy, needsDrop } from "../types/properties";
import { environmentOf } from "../types/traits/environment";
import { Solver } from "../types/traits/solver";
import type { Type } from "../types/type";
import type { JumpTarget, TypedExpr, Variable } from "../types/typed-tree";
import {
  type Context,
  type Instruction,
  type Local,
  type Operand,
  type Operation,
  type Place,
  type Rvalue,
  operandsOf,
  placeOf,
} from "./body";

/** Stands for a point until `finish` knows them all. */
export type Label = number;

interface ScheduledDrop {
  local: Local;
  span: Span;
  /** The start of the unwinding that drops this local and all before it. */
  cleanup?: Label;
}

export interface Scope {
  /** Where its locals end: a closing brace or a semicolon. */
  end: Span;
  /** What ends with the scope, in the order of creation. */
  locals: Local[];
  drops: ScheduledDrop[];
  /** By target, then by position in `locals`: the shared path that ends that local and all before it, and jumps. */
  exits?: Map<Label, Label[]>;
}

export interface Jump {
  /** How many scopes stay open. */
  depth: number;
  exit: Label;
  next?: Label;
  destination?: Local;
}

/** A jump that ends more locals than this shares its path with others, so that a body stays of linear size. */
const MOST_ENDED_APART = 32;

const MAY_PANIC = new Set(["call", "drop", "checkBounds"]);

export class Builder {
  readonly solver: Solver;
  readonly locals: Local[] = [];
  readonly variables = new Map<Variable, Place>();
  readonly jumps = new Map<JumpTarget, Jump>();
  /** The expressions whose temporaries live as long as a `let`'s variables, or for ever in a constant. */
  readonly extended = new Map<TypedExpr, Scope | "static">();
  readonly scopes: Scope[] = [];
  /** The scope that ordinary temporaries end with. */
  temporaries!: Scope;
  returning!: Jump;
  context?: Context;
  /** In a closure: a stand-in for a variable of the body around it. */
  outerVariable?: (variable: Variable) => Place;
  /** Rewrites a place that begins at a captured variable. Nothing if the closure does not capture it. */
  resolvePlace: (place: Place) => Place | undefined = (place) => place;
  /** While scopes are being left: the drop at hand. If it panics, only those before it remain to be done. */
  private leaving?: ScheduledDrop;
  private readonly instructions: Instruction[] = [];
  private readonly points: number[] = [];
  private readonly cleanups: { label: Label; instruction: Instruction; next: Label }[] = [];
  /** By target. They are set aside until the code before that is done, and their labels count from their own start. */
  private readonly sharedPaths = new Map<Label, { instructions: Instruction[]; labels: Label[] }[]>();
  private readonly resume = this.label();
  private readonly properties = new Map<Type, { isCopy: boolean; needsDrop: boolean }>();

  constructor(readonly item: FnDef | ConstDef) {
    this.solver = new Solver(programOf(item), environmentOf(item));
  }

  get edition(): number {
    return this.solver.program.edition;
  }

  private propertiesOf(type: Type) {
    let known = this.properties.get(type);
    if (!known) {
      const copies = isCopy(this.solver, type);
      this.properties.set(type, (known = { isCopy: copies, needsDrop: !copies && needsDrop(this.solver, type) }));
    }
    return known;
  }

  isCopy(type: Type): boolean {
    return this.propertiesOf(type).isCopy;
  }

  needsDrop(type: Type): boolean {
    return this.propertiesOf(type).needsDrop;
  }

  local(role: Local["role"], type: Type, span: Span, name?: string, mutable = true): Local {
    const local: Local = { index: this.locals.length, role, type, span, name, mutable };
    this.locals.push(local);
    return local;
  }

  placeOfVariable(variable: Variable): Place {
    return this.variables.get(variable) ?? (this.outerVariable?.(variable) as Place);
  }

  label(): Label {
    return this.points.push(-1) - 1;
  }

  mark(label: Label): void {
    this.points[label] = this.instructions.length;
  }

  emit(operation: Operation, span: Span, unwind?: Label): void {
    const instruction = operation as Instruction;
    instruction.span = span;
    instruction.context = this.context;
    if ("place" in instruction) {
      const place = this.resolvePlace(instruction.place);
      if (!place) return;
      instruction.place = place;
    }
    if (instruction.kind === "assign" && "place" in instruction.value) {
      instruction.value.place = this.resolvePlace(instruction.value.place) as Place;
    }
    for (const operand of operandsOf(instruction)) this.disown(operand);
    const isArithmetic = instruction.kind === "assign" && mayOverflow(instruction.value);
    if (isArithmetic || MAY_PANIC.has(instruction.kind)) instruction.unwind = unwind ?? this.unwindTarget();
    this.instructions.push(instruction);
  }

  assign(place: Place, value: Rvalue, span: Span): void {
    this.emit({ kind: "assign", place, value }, span);
  }

  /** Drops the old value and assigns the new one. The assignment is made even if the drop panics. */
  replace(target: Place, value: Rvalue, span: Span): void {
    const place = this.resolvePlace(target);
    if (!place) return;
    const label = this.label();
    this.emit({ kind: "drop", place: target, replacing: true }, span, label);
    this.emit({ kind: "assign", place: target, value, origin: "assignment" }, span);
    const instruction: Instruction = { kind: "assign", place, value, span, cleanup: true };
    this.cleanups.push({ label, instruction, next: this.unwindTarget() });
  }

  /** Computes an rvalue into a new `value` local. */
  compute(value: Rvalue, type: Type, span: Span): Operand & { kind: "value" } {
    const local = this.local("value", type, span);
    this.assign(placeOf(local), value, span);
    return this.own(local);
  }

  /** A finished value is dropped if control leaves before something consumes it. */
  own(local: Local): Operand & { kind: "value" } {
    if (this.needsDrop(local.type)) this.schedule(local, this.scopes[this.scopes.length - 1]);
    return { kind: "value", local };
  }

  private disown(operand: Operand): void {
    if (operand.kind !== "value" || !this.needsDrop(operand.local.type)) return;
    const scope = this.scopes.findLast(({ locals }) => locals.lastIndexOf(operand.local) >= 0);
    if (!scope) return;
    this.forgetExits(scope, scope.locals.lastIndexOf(operand.local));
    scope.locals.splice(scope.locals.lastIndexOf(operand.local), 1);
    const position = scope.drops.findLastIndex(({ local }) => local === operand.local);
    scope.drops.splice(position, 1);
    this.forgetCleanups(scope, position);
  }

  /** Arranges for a local to end with a scope. */
  schedule(local: Local, scope: Scope): void {
    this.forgetExits(scope, scope.locals.length);
    scope.locals.push(local);
    if (!this.needsDrop(local.type)) return;
    this.forgetCleanups(scope, scope.drops.length);
    scope.drops.push({ local, span: scope.end });
  }

  private forgetCleanups(changed: Scope, from: number): void {
    for (const scope of this.scopes.slice(this.scopes.lastIndexOf(changed))) {
      for (const drop of scope.drops.slice(scope === changed ? from : 0)) drop.cleanup = undefined;
    }
  }

  private forgetExits(changed: Scope, from: number): void {
    if (this.sharedPaths.size === 0) return;
    for (const scope of this.scopes.slice(this.scopes.lastIndexOf(changed))) {
      for (const exits of scope.exits?.values() ?? [])
        exits.length = Math.min(exits.length, scope === changed ? from : 0);
    }
  }

  private unwindTarget(): Label {
    const unbuilt: ScheduledDrop[] = [];
    let next = this.resume;
    let isPending = this.leaving === undefined;
    search: for (let depth = this.scopes.length - 1; depth >= 0; depth--) {
      const { drops } = this.scopes[depth];
      for (let index = drops.length - 1; index >= 0; index--) {
        const drop = drops[index];
        if (isPending && drop.cleanup !== undefined) {
          next = drop.cleanup;
          break search;
        }
        if (isPending) unbuilt.push(drop);
        isPending ||= drop === this.leaving;
      }
    }
    for (const drop of unbuilt.reverse()) {
      drop.cleanup = this.label();
      const instruction: Instruction = { kind: "drop", place: placeOf(drop.local), span: drop.span, cleanup: true };
      this.cleanups.push({ label: drop.cleanup, instruction, next });
      next = drop.cleanup;
    }
    return next;
  }

  /** Runs `lower` in a new scope, and ends that scope after it. */
  scoped<T>(span: Span, lower: (scope: Scope) => T): T {
    const scope: Scope = { end: endOf(span), locals: [], drops: [], exits: undefined };
    this.scopes.push(scope);
    const result = lower(scope);
    this.leaveScopes(this.scopes.length - 1);
    this.scopes.pop();
    return result;
  }

  /** The same for a scope that also ends the temporaries made in it. */
  withTemporaries<T>(span: Span, lower: (scope: Scope) => T): T {
    const outer = this.temporaries;
    const result = this.scoped(span, (scope) => lower((this.temporaries = scope)));
    this.temporaries = outer;
    return result;
  }

  /** Ends all scopes but the first `depth`, and goes to the target. */
  jump(depth: number, target: Label, span: Span): void {
    if (this.scopes.slice(depth).reduce((sum, { locals }) => sum + locals.length, 0) <= MOST_ENDED_APART) {
      this.leaveScopes(depth);
      return this.goto(target, span);
    }
    const labels = [this.label()];
    this.goto(labels[0], span);
    const start = this.instructions.length;
    this.mark(labels[0]);
    this.goto(this.leaveScopes(depth, { target, labels }) ?? target, span);
    for (const label of labels) this.points[label] -= start;
    const paths = this.sharedPaths.get(target) ?? [];
    this.sharedPaths.set(target, paths);
    paths.push({ instructions: this.instructions.splice(start), labels });
  }

  /** Emits the shared paths to a target. Each leads into an earlier one, and only a loop may jump backwards. */
  emitPathsTo(target: Label, span: Span): void {
    const paths = this.sharedPaths.get(target);
    if (!paths) return;
    const after = this.label();
    this.goto(after, span);
    for (const { instructions, labels } of paths.reverse()) {
      for (const label of labels) this.points[label] += this.instructions.length;
      for (const instruction of instructions) this.instructions.push(instruction);
    }
    this.mark(after);
  }

  /** Marks where `return` or `break` goes. */
  markExit(exit: Label, span: Span): void {
    this.emitPathsTo(exit, span);
    this.mark(exit);
  }

  /**
   * Emits the ends of all scopes but the first `depth`, for a path that leaves them. A path that is to be `shared`
   * gets labels, which go into that list. It stops where an earlier one does the rest, and returns that one's label.
   */
  leaveScopes(depth: number, shared?: { target: Label; labels: Label[] }): Label | undefined {
    for (const scope of this.scopes.slice(depth).reverse()) {
      let remaining = scope.drops.length;
      for (let position = scope.locals.length - 1; position >= 0; position--) {
        if (shared) {
          const exits = scope.exits?.get(shared.target) ?? [];
          if (exits[position] !== undefined) return exits[position];
          (scope.exits ??= new Map()).set(shared.target, exits);
          shared.labels.push((exits[position] = this.label()));
          this.mark(exits[position]);
        }
        const local = scope.locals[position];
        if (scope.drops[remaining - 1]?.local === local) {
          this.leaving = scope.drops[--remaining];
          this.emit({ kind: "drop", place: placeOf(local) }, scope.end);
          this.leaving = undefined;
        }
        if (local.role !== "value") this.emit({ kind: "release", local }, scope.end);
      }
    }
    return undefined;
  }

  goto(target: Label, span: Span, reason?: (Operation & { kind: "goto" })["reason"]): void {
    this.emit({ kind: "goto", target, reason }, span);
  }

  /** Every loop may unwind as far as the checker knows, so that even an endless one has an exit. */
  falseUnwind(span: Span): void {
    this.emit({ kind: "falseEdge", imaginary: this.unwindTarget() }, span);
  }

  within<T>({ kind, span, siblings }: Omit<Context, "parent">, lower: () => T): T {
    const parent = this.context;
    if (!this.item.crate.library) this.context = { kind, span, siblings, parent };
    const result = lower();
    this.context = parent;
    return result;
  }

  finish(span: Span): Instruction[] {
    const { instructions, points } = this;
    for (const { label, instruction, next } of this.cleanups) {
      this.mark(label);
      instructions.push(instruction, { kind: "goto", target: next, span: instruction.span, cleanup: true });
    }
    this.mark(this.resume);
    instructions.push({ kind: "resume", span: endOf(span), cleanup: true });
    for (const instruction of instructions) {
      if (instruction.unwind !== undefined) instruction.unwind = points[instruction.unwind];
      if (instruction.kind === "goto") instruction.target = points[instruction.target];
      if (instruction.kind === "falseEdge") instruction.imaginary = points[instruction.imaginary];
      if (instruction.kind === "branch" || instruction.kind === "test") {
        instruction.then = points[instruction.then];
        instruction.otherwise = points[instruction.otherwise];
      }
    }
    return instructions;
  }
}

function mayOverflow(value: Rvalue): boolean {
  return (
    value.kind === "unary" ||
    (value.kind === "binary" && ["+", "-", "*", "/", "%", "<<", ">>"].includes(value.operator))
  );
}
