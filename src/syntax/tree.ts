/** Runs the Lezer grammar over tokens, and gives its tree as plain nodes that know their tokens. */
import { NodeProp, type Tree } from "@lezer/common";
import { parser } from "../../lezer";
import type { Outline } from "./outline";
import type { Span } from "./span";
import { join, type Located, type TokenTree } from "./tokens";

export interface Node extends Located {
  /** The grammar's name for it. Keywords and punctuation are named by their text. */
  type: string;
  /** "Type", "Pattern" or "Declaration". */
  group?: string;
  /** Without brackets. */
  children: Node[];
  /** The tree that it starts with. For a bracketed node, that is the whole group. */
  token: TokenTree;
}

function strictParser(top: string): typeof parser {
  return parser.configure({ top, strict: true });
}

const PARSERS = {
  items: strictParser("SourceFile"),
  statements: strictParser("StatementsFragment"),
  expressions: strictParser("ExpressionsFragment"),
  type: strictParser("TypeFragment"),
  pattern: strictParser("PatternFragment"),
};

/** What some tokens are to be parsed as. */
export type Goal = keyof typeof PARSERS;

const BRACKETS = new Set("()[]{}");
const KINDS = parser.nodeSet.types.map((type) => ({ name: type.name, group: type.prop(NodeProp.group)?.[0] }));
const NO_CHILDREN: Node[] = [];

/** A tree as numbers. Each node comes after its children, as its kind, its two offsets and how many children it has. */
export type FlatTree = Int32Array;
const NODE_SIZE = 4;

/** An outline has no names or literals, so most of them are met again: in the next check, or in the next `println!`. */
const parsed = new Map<string, FlatTree | number>();
const MOST_LENGTH_KEPT = 200_000;
let lengthKept = 0;

/** The tree, or the offset of the first token that cannot continue it. */
export function tryParse(text: string, goal: Goal): FlatTree | number {
  const key = `${goal} ${text}`;
  let result = parsed.get(key);
  if (result !== undefined) return result;
  result = parseAnew(text, goal);
  lengthKept += key.length;
  if (lengthKept <= MOST_LENGTH_KEPT) parsed.set(key, result);
  else {
    parsed.clear();
    lengthKept = 0;
  }
  return result;
}

function parseAnew(text: string, goal: Goal): FlatTree | number {
  try {
    return flatten(PARSERS[goal].parse(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return Number(/\d+/.exec(error.message)?.[0]);
  }
}

/** Leaves out the top node. It uses no recursion, since the tree's depth has not been checked yet. */
function flatten(tree: Tree): FlatTree {
  const numbers: number[] = [];
  const childCounts = [0];
  const cursor = tree.cursor();
  while (cursor.firstChild()) childCounts.push(0);
  while (childCounts.length > 1) {
    numbers.push(cursor.type.id, cursor.from, cursor.to, childCounts.pop() as number);
    childCounts[childCounts.length - 1]++;
    if (!cursor.nextSibling()) cursor.parent();
    else for (childCounts.push(0); cursor.firstChild();) childCounts.push(0);
  }
  return Int32Array.from(numbers);
}

/** The children of the tree's top node. */
export function nodesOf(tree: FlatTree, outline: Outline): Node[] {
  // The nodes that have yet to meet their parent, and the first and last token of each.
  const nodes: Node[] = [];
  const firsts: Located[] = [];
  const lasts: Located[] = [];
  let count = 0;
  for (let at = 0; at < tree.length; at += NODE_SIZE) {
    const { name, group } = KINDS[tree[at]];
    const from = tree[at + 1];
    const to = tree[at + 2];
    const start = count - tree[at + 3];
    const token = outline.owners[from] ?? outline.owners[from - 1];
    let children = NO_CHILDREN;
    if (start === count) firsts[start] = lasts[start] = from === to ? token : outline.locate(from, to);
    else {
      children = withoutBrackets(nodes.slice(start, count));
      lasts[start] = lasts[count - 1];
    }
    const { span, site } = firsts[start] === lasts[start] ? firsts[start] : join(firsts[start], lasts[start]);
    nodes[start] = { type: name, group, children, token, span, site };
    count = start + 1;
  }
  return withoutBrackets(nodes.slice(0, count));
}

function withoutBrackets(nodes: Node[]): Node[] {
  return nodes.some(isBracket) ? nodes.filter((node) => !isBracket(node)) : nodes;
}

function isBracket({ type }: Node): boolean {
  return type.length === 1 && BRACKETS.has(type);
}

export function child(node: Node, type: string): Node | undefined {
  for (const candidate of node.children) if (candidate.type === type || candidate.group === type) return candidate;
  return undefined;
}

export function childrenOf(node: Node | undefined, type: string): Node[] {
  return node?.children.filter((candidate) => candidate.type === type || candidate.group === type) ?? [];
}

export function has(node: Node, type: string): boolean {
  return child(node, type) !== undefined;
}

/** A child that the grammar promises. */
export function need(node: Node, type: string): Node {
  const found = child(node, type);
  if (found === undefined) throw new Error(`${node.type} has no ${type}`);
  return found;
}

export function lastChild(node: Node): Node {
  return node.children[node.children.length - 1];
}

export function between(first: Located, last: Located): Span {
  return first === last ? first.span : join(first, last).span;
}
