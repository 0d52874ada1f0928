/** What `allow`, `warn`, `deny` and `forbid` make of a finding. */
import type { Span } from "../syntax/span";
import type { Program } from "../types/program";
import { type Findings, LINTS } from "./findings";

export function levelOf(program: Program, kind: keyof Findings, span: Span): "allow" | "warn" | "deny" {
  const own = program.lintLevelAt(span, ...LINTS[kind]) ?? "warn";
  // `warnings` is no group: it stands for whatever would be a warning at that place.
  const level = own === "warn" ? (program.lintLevelAt(span, "warnings") ?? "warn") : own;
  return level === "forbid" ? "deny" : level;
}
