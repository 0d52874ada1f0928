/** Where a fragment such as `$e:expr` can start, and where it ends. */
import type { Edition } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { Outline } from "../outline";
import { is, isGroup, isLiteral, isName, PATH_KEYWORDS, type TokenTree } from "../tokens";
import { tryParse, type Goal } from "../tree";

export const SPECIFIERS = new Set(
  "block expr expr_2021 ident item lifetime literal meta pat pat_param path stmt tt ty vis".split(" "),
);

const words = (text: string) => new Set(text.split(" "));
const EXPRESSION_STARTS = words(
  "( [ { ! - * & && | || .. ..= < << :: # async break continue for if loop match move return static unsafe while",
);
const TYPE_STARTS = words("( [ ! * & && ? < << :: _ dyn extern fn for impl unsafe");
const PATTERN_STARTS = words("( [ & && - .. ... ..= :: < <<");

/** The fragments that may stand at the start of each kind of fragment. */
const FORWARDED: Record<string, string[] | undefined> = {
  block: ["block"],
  expr: ["expr", "expr_2021", "literal", "path", "block"],
  ty: ["ty", "path"],
  path: ["path", "ty"],
  meta: ["meta", "path", "ty"],
  pat: ["pat", "pat_param", "literal", "expr", "expr_2021", "path", "ty"],
};

/** Once a fragment can start, it must parse: no later rule is tried. */
export function canStart(edition: Edition, specifier: string, tree: TokenTree | undefined): boolean {
  if (tree === undefined) return false;
  const family = specifier.replace(/_.*/, "");
  if (family === "tt" || family === "item" || family === "stmt") return true;
  if (tree.kind === "fragment") {
    if (family === "literal") return literalLength([tree], 0) > 0;
    return family === "vis" || (FORWARDED[family]?.includes(tree.text) ?? false);
  }
  const startsPath = isName(tree) || PATH_KEYWORDS.has(tree.text);
  switch (family) {
    case "ident":
      return tree.kind === "word" && tree.text !== "_";
    case "lifetime":
      return tree.kind === "lifetime";
    case "block":
      return isGroup(tree, "{");
    case "literal":
      return isLiteral(tree) || is(tree, "-");
    case "expr":
      if (is(tree, "_") || is(tree, "const")) return specifier === "expr" && edition >= 2024;
      return startsPath || isLiteral(tree) || tree.kind === "lifetime" || EXPRESSION_STARTS.has(tree.text);
    case "ty":
      return startsPath || tree.kind === "lifetime" || TYPE_STARTS.has(tree.text);
    case "pat":
      if (is(tree, "|")) return specifier === "pat";
      return tree.kind === "word" || isLiteral(tree) || PATTERN_STARTS.has(tree.text);
    case "vis":
      return tree.kind === "word" || tree.kind === "lifetime" || is(tree, ",") || TYPE_STARTS.has(tree.text);
    default:
      return tree.kind === "word" || is(tree, "::");
  }
}

/** How many trees, from `start` on, make up the fragment. If it ends inside a `>>`, that is split in `trees`. */
export function fragmentLength(context: Context, specifier: string, trees: TokenTree[], start: number): number {
  const first = trees[start];
  switch (specifier) {
    case "expr":
    case "expr_2021":
      return parsedLength(context, trees, start, "expressions", [",", ";", "=>"]);
    case "ty":
    case "path":
      return parsedLength(context, trees, start, "type", [",", ";", "=>", "="]);
    case "pat":
      return parsedLength(context, trees, start, "pattern", [",", ";", "=>", "="]);
    case "pat_param":
      return parsedLength(context, trees, start, "pattern", [",", ";", "=>", "=", "|"]);
    case "item":
      return itemLength(context, trees, start);
    case "stmt":
      return statementLength(context, trees, start);
    case "literal":
      return literalLength(trees, start) || fail("expected-construct", first.span, "a literal", first.text);
    case "vis":
      return visibilityLength(trees, start);
    case "meta":
      return metaLength(context, trees, start);
    default:
      return 1;
  }
}

/**
 * The longest run that the grammar takes as one `goal`. Only the trees up to the next stop are offered, and more only
 * if the parser wants more, as it does at the comma of `Map<K, V>`. `suffix` makes the run a whole goal.
 */
function parsedLength(
  context: Context,
  trees: TokenTree[],
  start: number,
  goal: Goal,
  stops: string[],
  suffix = "",
): number {
  const isStop = (index: number) => index >= trees.length || stops.some((stop) => is(trees[index], stop));
  const first = trees[start];
  if (isStop(start + 1) && (isName(first) || first.kind === "fragment" || (isLiteral(first) && goal !== "type")))
    return 1;
  for (let end = start + 1; ; end++) {
    if (!isStop(end)) continue;
    const offered = trees.slice(start, end);
    context.spend(offered, offered[0].span);
    const outline = new Outline(offered);
    const result = tryParse(outline.text + suffix, goal);
    if (typeof result !== "number") return offered.length;
    if (result >= outline.text.trimEnd().length && end < trees.length) continue;
    const length = outline.starts.findLastIndex((offset) => offset <= result);
    if (length > 0 && offered[length].text.startsWith(">") && result === outline.starts[length] + 1) {
      trees.splice(start + length, 1, ...splitFirstCharacter(offered[length]));
      return length + 1;
    }
    const isPrefixWhole =
      length > 0 && typeof tryParse(outline.text.slice(0, outline.starts[length]) + suffix, goal) !== "number";
    const stopsAtTree = outline.starts[length] === result;
    if (isPrefixWhole && stopsAtTree) return length;
    // This parse fails too, and says why.
    context.parse(offered, goal, first.span);
    return offered.length;
  }
}

function splitFirstCharacter(token: TokenTree): TokenTree[] {
  const { from, to } = token.span;
  return [
    { ...token, text: token.text[0], span: { from, to: from + 1 }, joined: true },
    { ...token, text: token.text.slice(1), span: { from: from + 1, to } },
  ];
}

/** An item ends at a semicolon or a closing brace: the first at which it is whole. */
function itemLength(context: Context, trees: TokenTree[], start: number): number {
  if (trees[start].kind === "fragment" && trees[start].text === "item") return 1;
  for (let end = start; end < trees.length; end++) {
    const tree = trees[end];
    if (!is(tree, ";") && !isGroup(tree, "{") && tree.kind !== "fragment") continue;
    const offered = trees.slice(start, end + 1);
    context.spend(offered, offered[0].span);
    if (typeof tryParse(new Outline(offered).text, "items") !== "number") return offered.length;
    if (is(tree, ";")) break;
  }
  context.parse(trees.slice(start), "items", trees[start].span);
  return fail("expected-construct", trees[start].span, "an item", trees[start].text);
}

const ITEM_STARTS = words("fn struct enum trait impl type mod use static const extern pub");

/** A statement is matched without its semicolon, unless it is an item. */
function statementLength(context: Context, trees: TokenTree[], start: number): number {
  let at = start;
  while (is(trees[at], "#") && at + 2 < trees.length) at += 2;
  const first = trees[at];
  if (is(first, ";") || (first.kind === "fragment" && ["stmt", "item"].includes(first.text))) return at - start + 1;
  if (first.kind === "word" && ITEM_STARTS.has(first.text) && !isGroup(trees[at + 1], "{")) {
    return itemLength(context, trees, start);
  }
  if (is(first, "let")) return at - start + parsedLength(context, trees, at, "statements", [",", ";", "=>"], ";");
  return at - start + fragmentLength(context, "expr", trees, at);
}

function literalLength(trees: TokenTree[], start: number): number {
  const sign = is(trees[start], "-") ? 1 : 0;
  const tree = trees[start + sign];
  if (tree?.kind !== "fragment") return isLiteral(tree) ? sign + 1 : 0;
  return tree.trees.length > 0 && literalLength(tree.trees, 0) === tree.trees.length ? sign + 1 : 0;
}

function visibilityLength(trees: TokenTree[], start: number): number {
  const [first, scope] = trees.slice(start, start + 2);
  if (first.kind === "fragment" && first.text === "vis") return 1;
  if (!is(first, "pub")) return 0;
  if (!isGroup(scope, "(")) return 1;
  const [word] = scope.trees;
  return is(word, "in") || (scope.trees.length === 1 && PATH_KEYWORDS.has(word.text)) ? 2 : 1;
}

function metaLength(context: Context, trees: TokenTree[], start: number): number {
  let end = start + (is(trees[start], "::") ? 2 : 1);
  while (is(trees[end], "::")) end += 2;
  if (trees[end]?.kind === "group") end++;
  else if (is(trees[end], "=") && end + 1 < trees.length) end += 1 + fragmentLength(context, "expr", trees, end + 1);
  return Math.min(end, trees.length) - start;
}
