/**
 * Finds the errors that are certain in a program of which some part is unsupported. That part is blanked out, with all
 * offsets kept, and what is left is checked. An error counts only where nothing that was blanked can have caused it.
 */
import type { Diagnostic } from "../explain/diagnostic";
import { SyntaxFailure } from "../syntax/errors";
import { tokensOf } from "../syntax/module-files";
import { asCannotJudge, type CannotJudge } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";
import { type Span, spanContains } from "../syntax/span";
import { is, isGroup, isName, type TokenTree } from "../syntax/tokens";

const MOST_OMISSIONS = 6;
const ENDLESS_BODY = "loop{}";
const DECLARING_KEYWORDS = ["fn", "struct", "enum", "union", "trait", "type", "mod", "static", "const"];
/** Errors that a missing item or impl does not bring about in code that never names it. */
const LOCAL_ERRORS = /^E0(00[45]|06[139]|26[78]|308|317|373|38[1-4]|499|50[2-9]|51[05]|59[467]|716)$/;

/** An item as tokens. The members of a module, trait or impl are items of their own, and are left out of its `head`. */
interface RoughItem {
  span: Span;
  head: TokenTree[];
  body?: TokenTree;
  members: RoughItem[];
  owner?: RoughItem;
}

/** `check` gives the errors of a text, or throws as the check of the whole program did. */
export function errorsBesideUnsupported(
  map: SourceMap,
  first: CannotJudge,
  check: (source: string) => Diagnostic[],
): Diagnostic[] {
  const items = roughItemsOf(map);
  const omitted: RoughItem[] = [];
  let { source } = map;
  let obstacle: CannotJudge | undefined = first;
  for (let round = 0; round < MOST_OMISSIONS && obstacle?.reason === "unsupported"; round++) {
    const { span } = obstacle;
    const item = items.findLast((each) => spanContains(each.span, span));
    if (!item || item.head.some((tree) => is(tree, "!"))) break;
    const emptied = item.body && spanContains(item.body.span, span) ? withEmptyBody(source, item) : undefined;
    if (emptied === undefined) omitted.push(item);
    source = emptied ?? blanked(source, item.span);
    try {
      return certainAmong(check(source), items, omitted);
    } catch (error) {
      obstacle = asCannotJudge(error);
      if (!obstacle) throw error;
    }
  }
  return [];
}

function roughItemsOf(map: SourceMap): RoughItem[] {
  const withMembers = (item: RoughItem): RoughItem[] => [item, ...item.members.flatMap(withMembers)];
  try {
    const files = map.files.filter(({ path }) => path?.endsWith(".rs") ?? true);
    return files.flatMap((file) => splitItems(tokensOf(map, file))).flatMap(withMembers);
  } catch (error) {
    if (error instanceof SyntaxFailure || asCannotJudge(error)) return [];
    throw error;
  }
}

function splitItems(trees: TokenTree[], owner?: RoughItem): RoughItem[] {
  const items: RoughItem[] = [];
  let start = 0;
  for (const [index, last] of trees.entries()) {
    const isInnerAttribute = isGroup(last, "[") && is(trees[index - 1], "!") && is(trees[index - 2], "#");
    const endsItem = is(last, ";") || (isGroup(last, "{") && !is(trees[index + 1], ";"));
    if (isInnerAttribute) start = index + 1;
    if (!endsItem) continue;
    const head = trees.slice(start, index + 1);
    const item: RoughItem = { span: { from: head[0].span.from, to: last.span.to }, head, members: [], owner };
    const has = (...words: string[]) => head.some((tree) => words.some((word) => is(tree, word)));
    if (isGroup(last, "{") && has("fn")) item.body = head.pop();
    else if (isGroup(last, "{") && has("mod", "trait", "impl")) {
      head.pop();
      item.members = splitItems(last.trees, item);
    }
    items.push(item);
    start = index + 1;
  }
  return items;
}

function blanked(source: string, { from, to }: Span): string {
  return source.slice(0, from) + source.slice(from, to).replace(/[^\n]/g, " ") + source.slice(to);
}

/** Nothing if other code may depend on what the body does: on its value, on its type, or on an impl in it. */
function withEmptyBody(source: string, { span, body }: RoughItem): string | undefined {
  if (!body || /\bconst\s+fn\b|\bimpl\b/.test(source.slice(span.from, span.to))) return undefined;
  const inside = { from: body.span.from + 1, to: body.span.to - 1 };
  const emptied = blanked(source, inside);
  const at = emptied.indexOf(" ".repeat(ENDLESS_BODY.length), inside.from);
  if (at < 0 || at + ENDLESS_BODY.length > inside.to) return undefined;
  return emptied.slice(0, at) + ENDLESS_BODY + emptied.slice(at + ENDLESS_BODY.length);
}

function namesIn(trees: TokenTree[]): string[] {
  return trees.flatMap((tree) => ("trees" in tree ? namesIn(tree.trees) : isName(tree) ? [tree.text] : []));
}

/** An import or an impl has no name of its own, so it bears on every name in its head. */
function namesDeclaredBy({ head, members }: RoughItem): string[] {
  const name = head.find((tree, index) => isName(tree) && DECLARING_KEYWORDS.some((word) => is(head[index - 1], word)));
  const isNameless = !name || head.some((tree) => is(tree, "use")) || (members.length > 0 && is(head[0], "impl"));
  return [...(isNameless ? namesIn(head) : [name.text]), ...members.flatMap(namesDeclaredBy)];
}

/** The names that the omitted items declare, and those of the items whose declarations use any such name. */
function namesInDoubt(items: RoughItem[], omitted: RoughItem[]): Set<string> {
  const names = new Set(omitted.flatMap(namesDeclaredBy));
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const item of items) {
      const isAffected = namesIn(item.head).some((name) => names.has(name));
      if (isAffected) for (const name of namesDeclaredBy(item)) names.add(name);
    }
  }
  for (const shared of ["std", "core"]) names.delete(shared);
  return names;
}

function certainAmong(errors: Diagnostic[], items: RoughItem[], omitted: RoughItem[]): Diagnostic[] {
  // An error with no code may be a denied warning, such as that of a function which only blanked code calls.
  const coded = errors.filter(({ code }) => code !== null);
  if (omitted.length === 0) return coded;
  const inDoubt = namesInDoubt(items, omitted);
  const hasGlob = (trees: TokenTree[]): boolean =>
    trees.some((tree) => is(tree, "*") || ("trees" in tree && hasGlob(tree.trees)));
  const knowsAllNames = !omitted.some(({ head, members }) => hasGlob(head) || members.length > 0);
  return coded.filter((error) => {
    const item = items.findLast(({ span }) => spanContains(span, error));
    if (!item?.body || !(LOCAL_ERRORS.test(error.code ?? "") || (knowsAllNames && error.code === "E0425")))
      return false;
    return !namesIn([...(item.owner?.head ?? []), ...item.head, item.body]).some((name) => inDoubt.has(name));
  });
}
