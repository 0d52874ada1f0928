/** Bringing a variable or temporary into scope, with or without a value. */
import { type Body, type Local, placeOf } from "../../cfg/body";
import type { Effect } from "../state/code";
import { setSlots } from "../compile/shape";
import { UNINITIALISED } from "../compile/move-flags";
import type { Unit } from "../compile/unit";
import { fallsThrough } from "../compile/usage";
import { Allocation } from "../state/slots";
import { locationCount } from "../view/locations";
import type { Rule, RuleText } from "./rule";

const group = "Declarations";

/** Gives the local new locations. Where the cells are not tracked, its slots in the frame are all that it needs. */
export function allocate(unit: Unit, local: Local): Effect | undefined {
  const allocationSlot = unit.allocationSlots.get(local);
  if (allocationSlot === undefined) {
    const flag = unit.scopeFlagOf(local);
    return flag === undefined ? undefined : setSlots([flag], 1);
  }
  const { offset, layout } = unit.local(local);
  const forget = unit.moves.mark(placeOf(local), UNINITIALISED);
  const count = local.span.macro === undefined && local !== unit.body.environment ? locationCount(layout) : 0;
  return (slots, machine) => {
    const { registers } = machine;
    const earlier = slots[allocationSlot] as Allocation | undefined;
    if (earlier) earlier.alive = false;
    slots[allocationSlot] = new Allocation(
      "stack",
      slots,
      offset,
      layout,
      1,
      count > 0 ? registers.nextLocation : -1,
      local.name,
    );
    registers.nextLocation += count;
    for (let index = 0; index < layout.size; index++) slots[offset + index] = undefined;
    forget?.(slots, machine);
  };
}

export const DECLARES: RuleText["cells"] = [
  ["env", "$X => $L"],
  ["typeEnv", "$L => $T"],
  ["store", "$Ls => $V0"],
  ["mutType", "$L => $M"],
  ["moved", "$L => 0"],
  ["nextLoc", "$L => $L3"],
];

function variableRule(name: string, keyword: string, adjective: string): Rule<Local> {
  return {
    name,
    group,
    before: `${keyword} $X: $T = $V;`,
    after: ".",
    cells: DECLARES,
    sentence: `The ${adjective} \`$X\` is declared at $At, with the value \`$V\`.`,
    otherwise: {
      before: `${keyword} $X: $T;`,
      after: ".",
      sentence: `The ${adjective} \`$X\` is declared at $At, with no value yet.`,
    },
    effect: allocate,
  };
}

export const immutableVariable: Rule<Local> = {
  ...variableRule("Declaration-of-Immutable-Variable", "let", "immutable variable"),
  fromPaper: true,
};

export const mutableVariable: Rule<Local> = {
  ...variableRule("Declaration-of-Mutable-Variable", "let mut", "mutable variable"),
  fromPaper: true,
};

export const immutableArray = variableRule("Declaration-of-Immutable-Array", "let", "immutable array");

export const mutableArray: Rule<Local> = {
  ...variableRule("Declaration-of-Mutable-Array", "let mut", "mutable array"),
  fromPaper: true,
};

export const temporary: Rule<Local> = {
  name: "Declaration-of-Temporary",
  group,
  before: "$V",
  after: "loc($L)",
  cells: [
    ["typeEnv", "$L => $T"],
    ["store", "$Ls => $V"],
    ["nextLoc", "$L => $L3"],
  ],
  sentence: "`$V` is used as a place, so it is kept in a nameless temporary at location $L.",
  effect: allocate,
};

export const forStart: Rule<Local> = {
  ...temporary,
  name: "For-Start",
  group: "Control flow",
  before: "for $P in $V { S }",
  after: "for $P in loc($L) { S }",
  sentence: "The loop keeps its iterator `$V` at location $L, and will ask it for one item at a time.",
};

export const parameter: Rule<Local> = {
  name: "mkDecls-Helper-Function",
  group: "Functions and closures",
  fromPaper: true,
  before: "mkDecls(($X: $T, $TIDs), ($V, $Vs))",
  after: "mkDecls(($TIDs), ($Vs))",
  cells: DECLARES,
  sentence: "The parameter `$X` is declared at location $L, with the argument `$V`.",
  effect: allocate,
};

export const patternBinding: Rule<Local> = {
  name: "Pattern-Binding",
  group: "Patterns",
  before: "bind($X, $V)",
  after: ".",
  cells: DECLARES,
  sentence: "The pattern declares `$X` at location $L, with the value `$V`.",
  effect: allocate,
};

function isIteratorOfLoop({ body, point }: Unit, local: Local): boolean {
  const next = body.instructions[point + 1];
  return (
    next?.span.macro === "for" && next.kind === "assign" && "place" in next.value && next.value.place.local === local
  );
}

export function declarationRule(unit: Unit, local: Local): Rule<Local> {
  if (local.role === "temporary") return isIteratorOfLoop(unit, local) ? forStart : temporary;
  if (local.parameter !== undefined) return parameter;
  if (unit.layoutOf(local.type).kind === "array") return local.mutable ? mutableArray : immutableArray;
  return local.mutable ? mutableVariable : immutableVariable;
}

/** Whether the `declare` at this point and the assignment after it are one step. As in the paper, `let r = &x` is two. */
function joinsAssignment(body: Body, point: number): boolean {
  const declaration = body.instructions[point];
  const next = body.instructions[point + 1];
  if (declaration?.kind !== "declare" || next?.kind !== "assign" || !fallsThrough(body, point)) return false;
  if (next.place.local !== declaration.local || next.place.projections.length > 0) return false;
  if (next.origin === "assignment") return false;
  const isTransfer = next.value.kind === "borrow" || next.value.kind === "move";
  return !isTransfer || declaration.local.role === "temporary" || next.origin === "binding";
}

export function declaresItsPlace(body: Body, point: number): boolean {
  const instruction = body.instructions[point];
  return (instruction.kind === "assign" && instruction.declares) || joinsAssignment(body, point - 1);
}

export function assembleDeclaration(unit: Unit, local: Local): void {
  if (!unit.stepped || joinsAssignment(unit.body, unit.point)) return;
  unit.apply(declarationRule(unit, local), local, local.role === "temporary" ? { hidden: true } : undefined);
}
