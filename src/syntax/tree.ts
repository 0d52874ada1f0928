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
const GROUPS = parser.nodeSet.types.map((type) => type.prop(NodeProp.group)?.[0]);

/** The tree, or the offset of the first token that cannot continue it. */
export function tryParse(text: string, goal: Goal): Tree | number {
  try {
    return PARSERS[goal].parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return Number(/\d+/.exec(error.message)?.[0]);
  }
}

interface OpenNode {
  node: Node;
  first?: Located;
}

/** The children of the tree's top node. It uses no recursion, since the tree's depth has not been checked yet. */
export function nodesOf(tree: Tree, outline: Outline): Node[] {
  const top: Node[] = [];
  const open: OpenNode[] = [];
  const cursor = tree.cursor();
  if (!cursor.firstChild()) return top;
  for (;;) {
    const { type, from, to } = cursor;
    const token = outline.owners[from] ?? outline.owners[from - 1];
    let node: Node = {
      type: type.name,
      group: GROUPS[type.id],
      children: [],
      token,
      span: token.span,
      site: undefined,
    };
    if (cursor.firstChild()) {
      open.push({ node });
      continue;
    }
    let first = from === to ? token : outline.locate(from, to);
    const last = first;
    for (;;) {
      const place = first === last ? first : join(first, last);
      node.span = place.span;
      node.site = place.site;
      const parent = open.at(-1);
      if (!BRACKETS.has(node.type)) (parent?.node.children ?? top).push(node);
      if (parent) parent.first ??= first;
      if (cursor.nextSibling()) break;
      if (!parent) return top;
      open.pop();
      cursor.parent();
      node = parent.node;
      first = parent.first ?? first;
    }
  }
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
