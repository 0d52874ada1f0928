/** What constants and `const fn`s may do. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import { someType } from "../fold";
import { typedBodyOf } from "../infer/body";
import { isPlace } from "../infer/places";
import { Program, programOf } from "../program";
import { hasInteriorMutability } from "../properties";
import { environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import { type Type, lastArg } from "../type";
import type { TypedBody, TypedExpr } from "../typed-tree";
import { visitExpr } from "../visit";

/** The functions that `panic!` and `assert!` expand to. */
function isPanic({ type }: TypedExpr): boolean {
  return type.kind === "fnItem" && type.def.kind === "fn" && type.def.scope.name === "rt" && type.def.name === "panic";
}

function checkConstOperation({ report }: Program, expr: TypedExpr): void {
  if (expr.kind === "call") {
    const def = expr.callee.type.kind === "fnItem" ? expr.callee.type.def : undefined;
    if (def?.kind === "variant" || def?.item.isConst || isPanic(expr.callee)) return;
    const isComparison = def?.owner?.lang === "partial_eq" || def?.owner?.lang === "partial_ord";
    const isOfLibrary = isComparison && expr.callee.type.args.every((arg) => !someType(arg, isUsersType));
    if (isOfLibrary) report("unstable", expr.span, "this comparison at compile time");
    else report("call-in-constant", expr.span, def?.name ?? "this function");
  } else if (expr.kind === "format" && expr.args.length > 0) {
    // A panic may show one string.
    const isPlainText = expr.pieces.length === 1 && lastArg(lastArg(expr.args[0].type))?.kind === "str";
    if (!isPlainText) report("call-in-constant", expr.span, "format_args!");
  } else if (expr.kind === "overloadedDeref" || expr.kind === "overloadedIndex") {
    report("call-in-constant", expr.span, expr.kind === "overloadedDeref" ? "deref" : "index");
  }
}

function isUsersType(type: Type): boolean {
  return type.kind === "param" || (type.kind === "adt" && !type.def.crate.library);
}

function checkConstRules(def: FnDef | ConstDef, { value, constBlocks }: TypedBody): void {
  const program = programOf(def);
  if (def.kind === "fn" && !def.item.isConst) {
    for (const block of constBlocks) visitExpr(block, (expr) => checkConstOperation(program, expr));
    return;
  }
  visitExpr(value, (expr) => checkConstOperation(program, expr));
  const keepsTemporary =
    def.kind !== "fn" && !def.item.mutable && value.kind === "borrow" && value.mutable && !isPlace(value.place);
  if (keepsTemporary) program.report("mutable-borrow-in-constant", value.span);
  const isComputed =
    def.kind !== "fn" && !def.item.mutable && value.kind === "borrow" && !value.mutable && value.place.kind === "call";
  if (isComputed && hasInteriorMutability(new Solver(program, environmentOf(def)), value.place.type))
    program.report("cell-borrowed-in-constant", value.span);
}

export function passesConstRules(def: FnDef | ConstDef): boolean {
  const program = programOf(def);
  const body = typedBodyOf(def);
  const before = program.reportCount;
  if (!body.hasErrors) checkConstRules(def, body);
  return program.reportCount === before;
}

function constantsUsedBy(def: ConstDef): ConstDef[] {
  const used: ConstDef[] = [];
  visitExpr(typedBodyOf(def).value, (expr) => {
    if (expr.kind === "constant" && expr.def.item.value && expr.def.owner?.kind !== "trait" && !expr.def.crate.library)
      used.push(expr.def);
  });
  return used;
}

/** Reports each constant that needs its own value. */
export function checkConstantCycles(program: Program, constants: ConstDef[]): void {
  const states = new Map<ConstDef, "open" | "done">();
  const visit = (def: ConstDef): void => {
    if (states.get(def) === "open") program.report("cycle", def.span, def.name);
    if (states.has(def)) return;
    states.set(def, "open");
    constantsUsedBy(def).forEach(visit);
    states.set(def, "done");
  };
  constants.forEach(visit);
}
