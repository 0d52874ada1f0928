/** The borrows, copies, moves and drops that happen without being written. */
import type { Access, BodyFacts } from "../../borrowck/facts";
import { nameOfPlace } from "../../cfg";
import { typeOfPlace } from "../../cfg/body";
import { movePathsOf } from "../../cfg/move-paths";
import type { LineMap } from "../../syntax/span";
import type { SourceRange } from "../diagnostic";
import { rangeOf } from "../problems";

export interface ImplicitOperation {
  at: SourceRange;
  kind: "borrow" | "reborrow" | "copy" | "move" | "drop";
  /** To be shown beside the code. */
  text: string;
  side: "before" | "after";
}

type Hint = Omit<ImplicitOperation, "at">;

function dropHint(facts: BodyFacts, { place, point }: Access, name: string): Hint | undefined {
  const instruction = facts.body.instructions[point];
  if (instruction.kind !== "drop") return undefined;
  const [path] = movePathsOf(facts.body).exactly(place);
  if (path && !facts.mayHave(path, point)) return undefined;
  const text = `drop(${name})${path && facts.lack(path, point) ? " if still owned" : ""}`;
  return { kind: "drop", text, side: instruction.replacing ? "before" : "after" };
}

function hintFor(facts: BodyFacts, access: Access): Hint | undefined {
  const { kind, place, capture } = access;
  const instruction = facts.body.instructions[access.point];
  const name = nameOfPlace(facts.body, place);
  if (instruction.cleanup || !name) return undefined;
  if (kind === "drop") return dropHint(facts, access, name);
  if (instruction.kind !== "assign" || access.span.macro) return undefined;
  const { value } = instruction;
  if (kind === "copy" || kind === "move") {
    // Arithmetic on numbers would be all hints and no code.
    const isNumber = ["int", "float", "bool", "char"].includes(typeOfPlace(place).kind);
    return isNumber && !capture ? undefined : { kind, text: capture ? `${kind} ${name}` : kind, side: "before" };
  }
  if (value.kind !== "borrow" || !value.implicit || kind === "write" || place.local.standsFor) return undefined;
  const sign = value.mode === "shared" ? "&" : "&mut ";
  if (instruction.origin === "binding")
    return { kind: "borrow", text: sign === "&" ? "ref " : "ref mut ", side: "before" };
  const isReborrow = place.projections.at(-1)?.kind === "deref" && !capture;
  const text = capture ? `${sign}${name}` : `${sign}${isReborrow ? "*" : ""}`;
  return { kind: isReborrow ? "reborrow" : "borrow", text, side: "before" };
}

export function implicitOperations(lines: LineMap, facts: BodyFacts): ImplicitOperation[] {
  // A scope's drops are lowered once for each way out of it, but are shown once.
  const found = new Map<string, ImplicitOperation>();
  for (const access of facts.accesses.flat()) {
    const hint = hintFor(facts, access);
    const isWritten = hint?.text.startsWith("ref") && lines.source.startsWith("ref", access.span.from);
    if (hint && !isWritten) found.set(`${access.span.from} ${hint.text}`, { ...hint, at: rangeOf(lines, access.span) });
  }
  return [...found.values()];
}
