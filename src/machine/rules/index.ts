import { GROUPS, type RuleText } from "../state/rule-text";
import * as assignments from "./assignments";
import * as control from "./control";
import * as declarations from "./declarations";
import * as definitions from "./definitions";
import * as drops from "./drops";
import * as functions from "./functions";
import * as operators from "./operators";
import * as ownership from "./ownership";
import * as panics from "./panics";
import * as patterns from "./patterns";
import * as rawPointers from "./raw-pointers";
import * as reading from "./reading";
import * as references from "./references";
import * as suppositions from "./suppositions";

const FILES = [
  definitions,
  declarations,
  reading,
  assignments,
  references,
  ownership,
  operators,
  functions,
  control,
  patterns,
  drops,
  panics,
  rawPointers,
  suppositions,
];

function isRule(exported: unknown): exported is RuleText {
  return typeof exported === "object" && exported !== null && "sentence" in exported;
}

/** Every rule that a file here exports, by group: the paper's first, and then by name. */
export const RULES: RuleText[] = FILES.flatMap((file) => Object.values<unknown>(file).filter(isRule)).sort(
  (a, b) =>
    GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) ||
    Number(b.fromPaper ?? false) - Number(a.fromPaper ?? false) ||
    (a.name < b.name ? -1 : 1),
);
