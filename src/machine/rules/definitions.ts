/** Defining an item gives it a location in `genv`. */
import type { ItemDef } from "../../resolve/defs";
import type { Rule, RuleText } from "./rule";

const group = "Definitions";

type Definition = Rule<{ item: ItemDef }, { genv: { define(item: ItemDef): void } }>;

const DEFINES: RuleText["cells"] = [
  ["genv", "$F => $L"],
  ["store", "$L => $V"],
  ["nextLoc", "$L => $L3"],
];

export const functionWithoutReturnType: RuleText = {
  name: "Function-Definition-without-Return-Type",
  group,
  fromPaper: true,
  before: "fn $F($TIDs) { $S }",
  after: "fn $F($TIDs) -> () { $S }",
  sentence: "`$F` names no return type, so it returns `()`.",
};

export const functionReturningLastExpression: RuleText = {
  name: "Function-Definition-Return-by-Last-Expression",
  group,
  fromPaper: true,
  before: "fn $F($TIDs) -> $T { $S $E }",
  after: "fn $F($TIDs) -> $T { $S return $E; }",
  sentence: "The body of `$F` ends in `$E` with no semicolon, so that is what it returns.",
};

export const functionWithReturnType: Definition = {
  name: "Function-Definition-with-Return-Type",
  group,
  fromPaper: true,
  before: "fn $F($TIDs) -> $T { $S }",
  after: ".",
  cells: DEFINES,
  sentence: "The function `$F` is stored at location $L, ready to be called.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};

export const structDefinition: Definition = {
  name: "Struct-Definition",
  group,
  fromPaper: true,
  before: "struct $F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The struct `$F` and the list of its fields are stored at location $L.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};

export const enumDefinition: Definition = {
  name: "Enum-Definition",
  group,
  before: "enum $F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The enum `$F` and the list of its variants are stored at location $L.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};

export const traitDefinition: Definition = {
  name: "Trait-Definition",
  group,
  before: "trait $F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The trait `$F` and the list of its items are stored at location $L.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};

export const implDefinition: Definition = {
  name: "Impl-Definition",
  group,
  before: "$F { $TIDs }",
  after: ".",
  cells: DEFINES,
  sentence: "The items of `$F` are stored at location $L.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};

export const constantDefinition: Definition = {
  name: "Constant-Definition",
  group,
  before: "const $F: $T = $V;",
  after: ".",
  cells: DEFINES,
  sentence: "The constant `$F` is `$V`, and each use of it gets a copy of its own.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};

export const staticDefinition: Definition = {
  name: "Static-Definition",
  group,
  before: "static $F: $T = $V;",
  after: ".",
  cells: DEFINES,
  sentence: "The static `$F` lives at location $L for the whole run, and starts as `$V`.",
  apply({ item }, { genv }) {
    genv.define(item);
  },
};
