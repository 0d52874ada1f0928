/** Integers as bit-vectors, which suits bit operations. Each is wide enough for its range, so nothing overflows. */
import { widthOf, wrapValue } from "./arithmetic";
import type { Encoding, Namer } from "./encoding";
import { type Range, rangeAround, type Term } from "./term";

const INDEX_WIDTH = 64;

/** This encoding is used only for terms that all have a range. */
function rangeOf(term: Term): Range {
  return term.range as Range;
}

function spanning(terms: Term[]): Range {
  return rangeAround(...terms.flatMap((term) => [rangeOf(term).min, rangeOf(term).max]));
}

function literal(value: bigint, width: number): string {
  return `(_ bv${BigInt.asUintN(width, value)} ${width})`;
}

function lowBits(text: string, width: number): string {
  return `((_ extract ${width - 1} 0) ${text})`;
}

function resized(term: Term, width: number, name: Namer): string {
  if (term.value !== undefined) return literal(term.value, width);
  const extra = width - widthOf(rangeOf(term));
  if (extra <= 0) return extra === 0 ? name(term) : lowBits(name(term), width);
  return `((_ ${rangeOf(term).min < 0n ? "sign_extend" : "zero_extend"} ${extra}) ${name(term)})`;
}

/** The low bits of these results depend only on the low bits of the operands. */
const MODULAR: Record<string, string> = {
  "+": "bvadd",
  "-": "bvsub",
  "*": "bvmul",
  "&": "bvand",
  "|": "bvor",
  "^": "bvxor",
};

const WHOLE: Record<string, { signed: string; unsigned: string }> = {
  "/": { signed: "bvsdiv", unsigned: "bvudiv" },
  "%": { signed: "bvsrem", unsigned: "bvurem" },
  "<<": { signed: "bvshl", unsigned: "bvshl" },
  ">>": { signed: "bvashr", unsigned: "bvlshr" },
};

function integer(term: Term, name: Namer): string {
  const { operator, args } = term;
  const width = widthOf(rangeOf(term));
  const all = (terms: Term[], bits: number): string => terms.map((each) => resized(each, bits, name)).join(" ");
  if (operator === "constant") return resized(term, width, name);
  if (operator === "wrap" || operator === "narrow") return all(args, width);
  if (operator === "if") return `(ite ${name(args[0])} ${all(args.slice(1), width)})`;
  if (operator in MODULAR) return `(${MODULAR[operator]} ${all(args, width)})`;
  const common = spanning([term, ...args]);
  const { signed, unsigned } = WHOLE[operator];
  return lowBits(`(${common.min < 0n ? signed : unsigned} ${all(args, widthOf(common))})`, width);
}

function orderOf({ min }: Range): string {
  return min < 0n ? "bvsle" : "bvule";
}

export const AS_BITS: Encoding = {
  prelude: "",
  sort: (range) => `(_ BitVec ${widthOf(range as Range)})`,
  indexSort: `(_ BitVec ${INDEX_WIDTH})`,
  asIndex: (term, name) => resized(term, INDEX_WIDTH, name),
  inRange(variable, range) {
    const [min, max] = [range.min, range.max].map((end) => literal(end, widthOf(range)));
    return `(and (${orderOf(range)} ${min} ${variable}) (${orderOf(range)} ${variable} ${max}))`;
  },
  compare(operator, left, right, name) {
    const common = spanning([left, right]);
    const sides = [left, right].map((side) => resized(side, widthOf(common), name));
    return `(${operator === "=" ? "=" : orderOf(common)} ${sides.join(" ")})`;
  },
  integer,
  hints: () => [],
  read: (text, range) => wrapValue(BigInt(text.replace("#", "0")), range as Range),
};
