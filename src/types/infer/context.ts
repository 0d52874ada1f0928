/** The state of inferring one body. The files beside this one each check a family of constructs against it. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import type { Ident } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { eraseBoundRegions, freeRegionsOf, rewrite } from "../fold";
import { TypeLowering } from "../lower-type";
import type { Report } from "../problems";
import { type Program, programOf } from "../program";
import { environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import { isUnknown, resolved, shallow, Table } from "../traits/table";
import {
  ERASED,
  ERROR,
  flagsOf,
  HAS_ERROR,
  HAS_INFER,
  HAS_NAMED_REGION,
  HAS_PROJECTION,
  pointerTo,
  refTo,
  type Type,
} from "../type";
import type { ClosureDef, ClosureKind, JumpTarget, TypedExpr } from "../typed-tree";
import { type AnnotationSite, bestSiteFor } from "./ambiguity";
import { isUnsized } from "./coerce";
import type { Finding } from "./findings";
import type { Joiner } from "./join";
import { Obligations } from "./obligations";
import { Variables } from "./variables";

/** A loop or labelled block that `break` can leave. */
export interface Breakable {
  kind: "loop" | "while" | "block";
  label?: Ident;
  target: JumpTarget;
  result?: Joiner;
  isLeft: boolean;
  isInCondition?: boolean;
}

/** The function or closure whose body is being checked. */
export interface Frame {
  result: Joiner;
  breakables: Breakable[];
  closure?: ClosureDef;
  outer?: Frame;
}

export class Inference {
  readonly program: Program;
  readonly report: Report;
  readonly table = new Table();
  readonly solver: Solver;
  readonly lowering: TypeLowering;
  readonly obligations: Obligations;
  readonly variables = new Variables();
  readonly closures: ClosureDef[] = [];
  readonly constBlocks: TypedExpr[] = [];
  /** The calls of each closure that wait to hear its kind. */
  readonly pendingCalls = new Map<ClosureDef, ((kind: ClosureKind) => void)[]>();
  /** Rewrites that wait for the types, and that the closures' captures depend on. */
  readonly beforeCaptures: (() => void)[] = [];
  /** Checks that wait until everything is known. */
  readonly afterInference: (() => void)[] = [];
  /** Casts wait for the rest of the body, since `x as u8` says nothing of the type of `x`. */
  readonly casts: (() => void)[] = [];
  /** Variables that only ever received a `!`. They become `()` if nothing else decides them. */
  readonly diverging: Type[] = [];
  /** Paths such as `Default::default`, which leave the implementing type to inference. */
  readonly traitCalls: { self: Type; span: Span }[] = [];
  /** The inference variables that stand for const arguments. */
  readonly constantVariables: Type[] = [];
  readonly annotationSites: AnnotationSite[] = [];
  readonly handovers: { type: Type; span: Span; order: number }[] = [];
  /** Where a node's content has gone, after a later coercion took the node's own place in the tree. */
  readonly movedTo = new Map<TypedExpr, TypedExpr>();
  /** What each expression came to, for the errors of this body to refer to. */
  readonly findings: Finding[] = [];
  private readonly literals: Type[] = [];
  frame!: Frame;
  /** Whether the code checked so far can never finish. */
  diverges = false;
  /** An editor wants a literal's default type even in a body that has errors. */
  servesEditor = false;
  /** Set on meeting a type whose error was reported elsewhere. */
  usesFaultyItem = false;
  /** The program's count of reports when this body was begun. */
  private readonly reportsBefore: number;

  constructor(readonly owner: FnDef | ConstDef) {
    this.program = programOf(owner);
    this.report = this.program.report;
    this.reportsBefore = this.program.reportCount;
    this.solver = new Solver(this.program, environmentOf(owner), this.table);
    this.obligations = new Obligations(this.solver, this.report);
    this.lowering = new TypeLowering(owner);
    this.lowering.elision = () => ERASED;
    this.lowering.isVariable = (ident) => this.variables.lookup(ident) !== undefined;
    this.lowering.infer = (span, isConstant) => {
      const variable = this.table.fresh(span);
      if (isConstant) this.constantVariables.push(variable);
      return variable;
    };
  }

  get inLibrary(): boolean {
    return this.owner.crate.library;
  }

  /** Whether an error has been found in this body, after which a type left unknown is no news. */
  get isTainted(): boolean {
    return this.program.reportCount > this.reportsBefore || this.usesFaultyItem;
  }

  /** Whether it is the still unknown type behind an `impl Trait` of this function's result. */
  isHiddenType(type: Type): boolean {
    const open = shallow(type);
    return open.kind === "infer" && [...this.table.hiddenTypes.values()].some((each) => shallow(each).def === open.def);
  }

  /** Notes that a value whose type has unknown parts goes where any type would do. */
  noteHandover(type: Type, span: Span): void {
    const isPartlyKnown =
      type.flags & HAS_INFER && type.kind !== "infer" && type.kind !== "closure" && type.kind !== "fnItem";
    if (isPartlyKnown) this.handovers.push({ type, span, order: this.obligations.nextOrder() });
  }

  /** Notes a place where an annotation could be added, for any of these types that stays unknown. */
  mayAnnotate(kind: AnnotationSite["kind"], span: Span, types: Type[]): void {
    if (!span.macro && flagsOf(types) & HAS_INFER) this.annotationSites.push({ kind, span, types });
  }

  literalVariable(span: Span, sort: "int" | "float"): Type {
    const variable = this.table.fresh(span, sort);
    this.literals.push(variable);
    return variable;
  }

  /** The types of the literals that are still open. */
  openLiterals(): Type[] {
    return this.literals.filter((literal) => shallow(literal).kind === "infer");
  }

  normalize(type: Type, span: Span): Type {
    if (type.flags & HAS_ERROR) this.usesFaultyItem = true;
    return type.flags & HAS_PROJECTION ? this.obligations.normalize(type, span) : type;
  }

  /** The parts of a signature, for one call. */
  open(signature: Type, span: Span): Type[] {
    return signature.args.map((part) => this.normalize(eraseBoundRegions(part), span));
  }

  /** The top of a type, after learning all that the pending goals can tell. */
  current(type: Type): Type {
    if (shallow(type).kind === "infer") this.obligations.advance();
    return shallow(type);
  }

  /** The same throughout the type. */
  settled(type: Type): Type {
    const known = resolved(type);
    if (!(known.flags & HAS_INFER)) return known;
    this.obligations.advance();
    return resolved(known);
  }

  /** The top of a type that must be known by now, as a receiver's must. */
  known(type: Type, span: Span): Type {
    const top = this.current(type);
    if (top.kind !== "infer" || !isUnknown(top)) return top;
    if (!this.isTainted) this.report("type-unknown", bestSiteFor(this, top.def) ?? span);
    this.table.unify(top, ERROR);
    return ERROR;
  }

  /** Variables are checked for a size at the end, since few of them ever lack one. */
  requireSized(type: Type, span: Span): void {
    if (this.inLibrary) return;
    const require = () => this.obligations.require("sized", span, type);
    if (isUnsized(shallow(type))) require();
    else this.beforeCaptures.push(require);
  }

  /** Demands that two types be the same. */
  expect(expected: Type, found: Type, span: Span): void {
    if (!this.table.unify(expected, found)) this.mismatch(expected, found, span);
  }

  mismatch(expected: Type, found: Type, span: Span): void {
    const [wanted, given] = [resolved(expected), resolved(found)];
    if (!((wanted.flags | given.flags) & HAS_ERROR)) this.report("mismatched-types", span, wanted, given);
  }

  /** An annotation as the borrow checker needs it, or nothing if it names no lifetime. */
  annotation(type: Type): Type | undefined {
    if (this.inLibrary || !(type.flags & HAS_NAMED_REGION)) return undefined;
    if (freeRegionsOf(type).every((region) => region.def.kind === "erased")) return undefined;
    return rewrite(type, HAS_INFER, (part) => (part.kind === "infer" ? ERROR : undefined));
  }
}

export function errorAt(span: Span): TypedExpr {
  return { kind: "error", type: ERROR, span };
}

/** Puts a coercion around a node where it stands, after its parent has been built. */
export function wrapNode(
  { movedTo }: Inference,
  node: TypedExpr,
  wrap: (inner: TypedExpr) => TypedExpr | undefined,
): boolean {
  const inner = { ...node };
  const outer = wrap(inner);
  if (outer && outer !== inner) {
    if (!movedTo.has(node)) movedTo.set(node, inner);
    else movedTo.set(inner, movedTo.get(node) as TypedExpr);
    Object.assign(node, outer);
  }
  return outer !== undefined;
}

/** Turns a node into another, for a decision that had to wait for more types. */
export function replaceNode({ movedTo }: Inference, node: TypedExpr, make: (original: TypedExpr) => TypedExpr): void {
  const current = movedTo.get(node) ?? node;
  Object.assign(current, make({ ...current }));
}

export function borrowOf(place: TypedExpr, mutable: boolean, twoPhase = false): TypedExpr {
  const type = refTo(place.type, mutable);
  return { kind: "borrow", place, mutable, implicit: true, twoPhase: twoPhase && mutable, type, span: place.span };
}

export function functionAt(type: Type, span: Span): TypedExpr {
  return { kind: "function", type, span };
}

export function rawBorrowOf(place: TypedExpr, mutable: boolean): TypedExpr {
  const type = pointerTo(place.type, mutable);
  return { kind: "borrow", place, mutable, implicit: true, twoPhase: false, raw: true, type, span: place.span };
}
