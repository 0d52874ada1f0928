/**
 * Finds a value that no pattern matches. The patterns form the rows of a matrix. Its first column is split by
 * constructor, and each constructor's fields become new columns, until rows or columns run out.
 */
import type { VariantDef } from "../../resolve/defs";
import { isOpenEnded } from "../../resolve/defs";
import { pastLimit } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import { componentsOf, isUninhabited } from "../properties";
import type { Solver } from "../traits/solver";
import { type Type, integerRange, lastArg } from "../type";
import type { TypedPattern } from "../typed-tree";

const MOST_WORK = 500_000;
const MOST_EXAMPLES = 12;

/** An absent pattern matches anything. */
export type Row = (TypedPattern | undefined)[];

interface Column {
  type: Type;
  /** Behind a reference, even an empty type must be matched. */
  isByValue: boolean;
}

interface Constructor {
  variant?: VariantDef;
  fields: Type[];
  /** The patterns for its fields, if this pattern covers it. */
  match(pattern: TypedPattern): Row | undefined;
  spell(fields: string[]): string;
}

function variantConstructors(solver: Solver, { type, isByValue }: Column): Constructor[] {
  const variants = type.kind === "adt" ? type.def.variants : [undefined];
  return variants.flatMap((variant): Constructor[] => {
    const fields = componentsOf(type, variant?.index).map((field) => solver.normalizeFully(field));
    if (isByValue && fields.some((field) => isUninhabited(solver, field))) return [];
    const match = (pattern: TypedPattern) => {
      if (pattern.kind !== "fields" || pattern.variant !== variant) return undefined;
      return fields.map((_, index) => pattern.fields.find((field) => field.index === index)?.pattern);
    };
    const spell = (parts: string[]) => {
      if (!variant) return `(${parts.join(", ")})`;
      const name =
        variant.adt.kind === "enum" && !variant.adt.crate.library
          ? `${variant.adt.name}::${variant.name}`
          : variant.name;
      if (variant.shape !== "named") return variant.shape === "unit" ? name : `${name}(${parts.join(", ")})`;
      const telling = parts.flatMap((part, index) => (part === "_" ? [] : [`${variant.fields[index].name}: ${part}`]));
      return `${name} { ${[...telling, ".."].join(", ")} }`;
    };
    return [{ variant, fields, match, spell }];
  });
}

/** Gives the rows that may name a constructor. An enum may have very many, so its rows are sorted out only once. */
function rowsByConstructor(rows: Row[]): (constructor: Constructor) => Row[] {
  const naming = rows.filter(([head]) => head);
  const byVariant = new Map<VariantDef, Row[]>();
  for (const row of naming) {
    const variant = row[0]?.kind === "fields" ? row[0].variant : undefined;
    if (variant && byVariant.has(variant)) byVariant.get(variant)?.push(row);
    else if (variant) byVariant.set(variant, [row]);
  }
  return ({ variant }) => (variant ? (byVariant.get(variant) ?? []) : naming);
}

function scalarDomain(type: Type): [bigint, bigint][] {
  if (type.kind === "bool") return [[0n, 1n]];
  if (type.kind !== "int")
    return [
      [0n, 0xd7ffn],
      [0xe000n, 0x10ffffn],
    ];
  // The width of `usize` is not promised, so only an open range reaches its end.
  const { min, max } = integerRange(type.def);
  const slack = type.def.name.endsWith("size") ? 1n : 0n;
  return [[type.def.signed ? min - slack : min, max + slack]];
}

function spellScalar(type: Type, value: bigint): string {
  if (type.kind === "bool") return String(value === 1n);
  if (type.kind !== "int")
    return value > 32n && value < 127n ? `'${String.fromCodePoint(Number(value))}'` : `'\\u{${value.toString(16)}}'`;
  const { min, max } = integerRange(type.def);
  if (value >= max) return `${type.def.name}::MAX`;
  return value <= min && type.def.signed ? `${type.def.name}::MIN` : String(value);
}

/** Cuts a scalar type at the ends of the ranges, so that each piece is wholly inside or outside each of them. */
function rangeConstructors(type: Type, heads: TypedPattern[]): Constructor[] {
  const bounds = (pattern: TypedPattern): [bigint | undefined, bigint | undefined] => {
    if (pattern.kind !== "range") return [1n, 0n];
    const { low, high, inclusive } = pattern;
    return [low as bigint | undefined, high === undefined ? undefined : (high as bigint) + (inclusive ? 1n : 0n)];
  };
  return scalarDomain(type).flatMap(([min, max]) => {
    const inside = heads.flatMap(bounds).filter((cut): cut is bigint => cut !== undefined && cut > min && cut <= max);
    const cuts = [...new Set([min, ...inside, ...(type.kind === "bool" ? [1n] : []), max + 1n])].sort((a, b) =>
      a < b ? -1 : 1,
    );
    return cuts.slice(1).map((end, index): Constructor => {
      const start = cuts[index];
      const match = (pattern: TypedPattern) => {
        const [low = start, high = end] = bounds(pattern);
        return low <= start && end <= high ? [] : undefined;
      };
      const ends = [start, end - 1n].map((value) => spellScalar(type, value));
      return { fields: [], match, spell: () => (ends[0] === ends[1] ? ends[0] : ends.join("..=")) };
    });
  });
}

/** One constructor for each short length, and one for all the lengths that no pattern tells apart. */
function sliceConstructors(type: Type, heads: TypedPattern[]): Constructor[] {
  const slices = heads.filter((head) => head.kind === "slice");
  const open = slices.filter(({ rest }) => rest);
  const ends =
    Math.max(0, ...open.map(({ before }) => before.length)) + Math.max(0, ...open.map(({ after }) => after.length));
  const longest = Math.max(ends, ...slices.map(({ before, rest }) => (rest ? 0 : before.length + 1)));
  const known = type.kind === "array" && type.args[1].kind === "constant" ? Number(type.args[1].def) : undefined;
  const lengths =
    known === undefined ? Array.from({ length: longest + 1 }, (_, length) => length) : [Math.min(known, longest)];
  return lengths.map((length) => ({
    fields: Array<Type>(length).fill(type.args[0]),
    match: (pattern) => {
      if (pattern.kind !== "slice") return undefined;
      const gap = length - pattern.before.length - pattern.after.length;
      return gap === 0 || (gap > 0 && pattern.rest)
        ? [...pattern.before, ...Array<undefined>(gap), ...pattern.after]
        : undefined;
    },
    spell: (parts) => `[${[...parts, ...(length === longest && length !== known ? [".."] : [])].join(", ")}]`,
  }));
}

/** Nothing for a type, such as `&str` or `f64`, that only a wildcard can cover. */
export function constructorsOf(solver: Solver, column: Column, heads: TypedPattern[]): Constructor[] | undefined {
  const { type } = column;
  if (type.kind === "adt" && type.def.kind === "enum" && isOpenEnded(type.def, solver.program.crate)) {
    return [...variantConstructors(solver, column), { fields: [], match: () => undefined, spell: () => "_" }];
  }
  if (type.kind === "tuple" || type.kind === "adt") return variantConstructors(solver, column);
  if (type.kind === "int" || type.kind === "char" || type.kind === "bool") return rangeConstructors(type, heads);
  if (type.kind === "array" || type.kind === "slice") return sliceConstructors(type, heads);
  if (type.kind !== "ref") return undefined;
  const match = (pattern: TypedPattern) => (pattern.kind === "deref" ? [pattern.target] : undefined);
  return [{ fields: [lastArg(type)], match, spell: ([target]) => `&${target}` }];
}

export function matchesAnything(pattern: TypedPattern | undefined): boolean {
  return !pattern || pattern.kind === "wild" || (pattern.kind === "binding" && matchesAnything(pattern.subpattern));
}

/** Takes bindings and alternatives out of a row's first pattern. */
export function simplify([head, ...rest]: Row): Row[] {
  if (head?.kind === "or") return head.alternatives.flatMap((alternative) => simplify([alternative, ...rest]));
  if (head?.kind === "binding") return simplify([head.subpattern, ...rest]);
  return [[head?.kind === "wild" ? undefined : head, ...rest]];
}

/** Examples of what the patterns miss, as patterns. */
export function findUnmatched(solver: Solver, type: Type, patterns: TypedPattern[], span: Span): string[] {
  let work = 0;
  /** Each example has a pattern for each column. */
  function search(unsimplified: Row[], columns: Column[]): string[][] {
    if ((work += unsimplified.length + 1) > MOST_WORK) pastLimit("a match too intricate to check", span);
    if (unsimplified.some((row) => row.every(matchesAnything))) return [];
    const [column, ...others] = columns;
    if (!column) return [[]];
    const rows = unsimplified.flatMap(simplify);
    const heads = rows.flatMap(([head]) => head ?? []);
    if (column.isByValue && isUninhabited(solver, column.type)) return [];
    const isEmptyMatch = patterns.length === 0 && column.type.kind === "adt" && column.type.def.kind === "enum";
    const constructors = heads.length > 0 || isEmptyMatch ? constructorsOf(solver, column, heads) : undefined;
    const rowsNaming = rowsByConstructor(rows);
    const wildRows = rows.filter(([head]) => !head);
    const absent = constructors?.filter((each) => !rowsNaming(each).some(([head]) => head && each.match(head)));
    if (!constructors || absent?.length) {
      const rests = wildRows.map((row) => row.slice(1));
      const firsts = absent?.map(({ spell, fields }) => spell(fields.map(() => "_"))) ?? ["_"];
      const examples = search(rests, others).flatMap((rest) => firsts.map((first) => [first, ...rest]));
      return examples.slice(0, MOST_EXAMPLES);
    }
    for (const constructor of constructors) {
      const { fields, match, spell } = constructor;
      const specialised: Row[] = [];
      for (const row of [...rowsNaming(constructor), ...wildRows]) {
        const parts = row[0] ? match(row[0]) : fields.map(() => undefined);
        if (parts) specialised.push([...parts, ...row.slice(1)]);
      }
      const isByValue = column.isByValue && column.type.kind !== "ref";
      const found = search(specialised, [...fields.map((field) => ({ type: field, isByValue })), ...others]);
      if (found.length > 0)
        return found.map((row) => [spell(row.slice(0, fields.length)), ...row.slice(fields.length)]);
    }
    return [];
  }
  const rows = patterns.map((pattern) => [pattern]);
  return search(rows, [{ type, isByValue: true }]).map(([example]) => example);
}
