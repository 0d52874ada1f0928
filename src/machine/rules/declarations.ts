/** Bringing a variable or temporary into scope, with or without a value. */
import type { Configuration, Rule, RuleText, Term, Variable } from "./rule";

const group = "Declarations";

export interface Declaration {
  variable: Variable;
  value?: Term;
}

const DECLARES: RuleText["cells"] = [
  ["env", "$X => $L"],
  ["typeEnv", "$L => $T"],
  ["store", "$Ls => $V0"],
  ["mutType", "$L => $M"],
  ["moved", "$L => 0"],
  ["nextLoc", "$L => $L3"],
];

export const immutableVariable: Rule<Declaration> = {
  name: "Declaration-of-Immutable-Variable",
  group,
  fromPaper: true,
  before: "let $X: $T = $V;",
  after: ".",
  cells: DECLARES,
  sentence: "The immutable variable `$X` is declared at $At, with the value `$V`.",
  otherwise: {
    before: "let $X: $T;",
    after: ".",
    sentence: "The immutable variable `$X` is declared at $At, with no value yet.",
  },
  apply({ variable, value }, { store, mutType, moved }) {
    store.allocate(variable);
    mutType.set(variable, false);
    if (!value) return;
    store.write(variable, value);
    moved.clear(variable);
  },
};

export const mutableVariable: Rule<Declaration> = {
  name: "Declaration-of-Mutable-Variable",
  group,
  fromPaper: true,
  before: "let mut $X: $T = $V;",
  after: ".",
  cells: DECLARES,
  sentence: "The mutable variable `$X` is declared at $At, with the value `$V`.",
  otherwise: {
    before: "let mut $X: $T;",
    after: ".",
    sentence: "The mutable variable `$X` is declared at $At, with no value yet.",
  },
  apply({ variable, value }, { store, mutType, moved }) {
    store.allocate(variable);
    mutType.set(variable, true);
    if (!value) return;
    store.write(variable, value);
    moved.clear(variable);
  },
};

export const immutableArray: Rule<Declaration> = {
  name: "Declaration-of-Immutable-Array",
  group,
  before: "let $X: $T = $V;",
  after: ".",
  cells: DECLARES,
  sentence: "The immutable array `$X` is declared at $At, with the value `$V`.",
  otherwise: {
    before: "let $X: $T;",
    after: ".",
    sentence: "The immutable array `$X` is declared at $At, with no value yet.",
  },
  apply({ variable, value }, { store, mutType, moved }) {
    store.allocate(variable);
    mutType.set(variable, false);
    if (!value) return;
    store.write(variable, value);
    moved.clear(variable);
  },
};

export const mutableArray: Rule<Declaration> = {
  name: "Declaration-of-Mutable-Array",
  group,
  fromPaper: true,
  before: "let mut $X: $T = $V;",
  after: ".",
  cells: DECLARES,
  sentence: "The mutable array `$X` is declared at $At, with the value `$V`.",
  otherwise: {
    before: "let mut $X: $T;",
    after: ".",
    sentence: "The mutable array `$X` is declared at $At, with no value yet.",
  },
  apply({ variable, value }, { store, mutType, moved }) {
    store.allocate(variable);
    mutType.set(variable, true);
    if (!value) return;
    store.write(variable, value);
    moved.clear(variable);
  },
};

function declare({ variable, value }: Declaration, { store, mutType, moved }: Configuration): void {
  store.allocate(variable);
  mutType.set(variable, variable.local.mutable);
  if (!value) return;
  store.write(variable, value);
  moved.clear(variable);
}

export const temporary: Rule<Declaration> = {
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
  apply: declare,
};

export const forStart: Rule<Declaration> = {
  name: "For-Start",
  group: "Control flow",
  before: "for $P in $V { S }",
  after: "for $P in loc($L) { S }",
  cells: temporary.cells,
  sentence: "The loop keeps its iterator `$V` at location $L, and will ask it for one item at a time.",
  apply: declare,
};

export const parameter: Rule<Declaration> = {
  name: "mkDecls-Helper-Function",
  group: "Functions and closures",
  fromPaper: true,
  before: "mkDecls(($X: $T, $TIDs), ($V, $Vs))",
  after: "mkDecls(($TIDs), ($Vs))",
  cells: DECLARES,
  sentence: "The parameter `$X` is declared at location $L, with the argument `$V`.",
  apply: declare,
};

export const patternBinding: Rule<Declaration> = {
  name: "Pattern-Binding",
  group: "Patterns",
  before: "bind($X, $V)",
  after: ".",
  cells: DECLARES,
  sentence: "The pattern declares `$X` at location $L, with the value `$V`.",
  apply: declare,
};
