/** What might be done about each warning. The search for fixes checks and runs each before it is offered. */
import type { Finding, Findings } from "../../lints";
import { lex } from "../../syntax/lexer";
import { SourceMap } from "../../syntax/source-map";
import { type Span, spanContains } from "../../syntax/span";
import type { TokenTree } from "../../syntax/tokens";
import type { Program } from "../../types";
import { type Edit, insert, remove, replace, replaceMatches } from "../fixes/edits";
import type { Proposal } from "../fixes/repair";
import { toCamelCase, toSnakeCase } from "./cases";

function proposal(title: string, edits: Edit[], cost?: string): Proposal {
  return { title, ways: [edits], ...(cost && { cost }) };
}

export function repairsOf(source: string, program: Program, { kind, span, facts }: Finding): Proposal[] {
  const text = source.slice(span.from, span.to);
  const { from, to } = span;
  const rename = (name: string, better: string) => renaming(source, program, span, name, better);
  switch (kind) {
    case "unused-variable": {
      const [name, isAssigned] = facts;
      const at = source.lastIndexOf(name, to - name.length);
      const ways = [[insert(at, "_")], [replace(span, `${name}: _`)]];
      return isAssigned ? [] : [{ title: `Mark \`${name}\` as unused on purpose`, ways }];
    }
    case "unused-mut":
      return [proposal("Remove `mut`", replaceMatches(source, span, /^mut\s+/g, ""))];
    case "unused-imports":
      return [importRemoval(source, ...facts)];
    case "unused-parentheses": {
      const opening = /\w/.test(source[from - 1]) ? " " : "";
      return [proposal("Remove the parentheses", [replace(span, opening + text.slice(1, -1).trim())])];
    }
    case "unused-label":
      return [proposal("Remove the label", [remove(from, from + source.slice(from).search(/(?<=:\s*)[^\s:]/))])];
    case "unused-value":
      return valueUses(span, facts[1]);
    case "unused-call":
      return callUses(source, span, facts[1]);
    case "unused-operation": {
      const [operator, at] = facts;
      if (!at || !/^(==|[-+*/%])$/.test(operator)) return [];
      const assigning = operator === "==" ? "=" : `${operator}=`;
      return [proposal(`Assign with \`${assigning}\``, [replace(at, assigning)], "The left side now changes.")];
    }
    case "path-statement":
      return [proposal(`Call \`${text}\``, [insert(to, "()")], "The function now runs.")];
    case "unreachable-pattern":
      return guardFor(facts[0]);
    case "while-true":
      return [proposal("Write `loop`", [replace(span, "loop")])];
    case "not-snake-case":
      return rename(facts[1], toSnakeCase(facts[1]));
    case "not-camel-case":
      return rename(facts[1], toCamelCase(facts[1]));
    case "not-upper-case":
      return rename(facts[1], toSnakeCase(facts[1]).toUpperCase());
    default:
      return [];
  }
}

function importRemoval(source: string, leaves: Span[], item: Span | undefined): Proposal {
  if (item) {
    const before = /(?<=^|\n)[ \t]*$/.exec(source.slice(Math.max(0, item.from - 80), item.from))?.[0];
    const after = /^[ \t]*\r?\n/.exec(source.slice(item.to, item.to + 80))?.[0];
    const hasOwnLine = before !== undefined && after !== undefined;
    return proposal("Remove the import", [
      hasOwnLine ? remove(item.from - before.length, item.to + after.length) : replace(item, ""),
    ]);
  }
  const edits = leaves.map(({ from, to }) =>
    remove(from, to + (/^\s*,\s*/.exec(source.slice(to, to + 80))?.[0].length ?? 0)),
  );
  // The last of a list takes the comma before it, unless that went with its neighbour.
  const tidied = edits.map((edit) => {
    const comma = source[edit.to] === "}" ? /,\s*$/.exec(source.slice(Math.max(0, edit.from - 80), edit.from)) : null;
    return comma && !edits.some(({ to }) => to === edit.from) ? remove(edit.from - comma[0].length, edit.to) : edit;
  });
  return proposal(leaves.length === 1 ? "Remove the import" : "Remove the imports", tidied);
}

function valueUses({ from, to }: Span, why: Findings["unused-value"][1]): Proposal[] {
  const ignoring = proposal("Ignore it on purpose, with `let _ =`", [insert(from, "let _ = ")]);
  switch (why) {
    case "result":
      return [
        proposal("Pass the error on with `?`", [insert(to, "?")], "An error now ends the function."),
        proposal("Stop on an error, with `unwrap`", [insert(to, ".unwrap()")], "An error now panics."),
        ignoring,
      ];
    case "iterator":
      return [proposal("Run it with `for_each`", [insert(to, ".for_each(drop)")], "Its closures now run.")];
    case "guard":
      return [
        proposal(
          "Keep the guard in a variable",
          [insert(from, "let _guard = ")],
          "The lock is held to the end of the block.",
        ),
      ];
    default:
      return why === "marked" ? [ignoring] : [];
  }
}

function callUses(source: string, { from }: Span, receiver: Span | undefined): Proposal[] {
  const name = receiver && source.slice(receiver.from, receiver.to);
  const ignoring = proposal("Ignore it on purpose, with `let _ =`", [insert(from, "let _ = ")]);
  if (!name || !/^[a-z_]\w*$/.test(name)) return [ignoring];
  const ways = [[insert(from, `${name} = `)], [insert(from, `let ${name} = `)]];
  return [
    { title: `Keep the result as \`${name}\``, ways, cost: `From here on, \`${name}\` is the new value.` },
    ignoring,
  ];
}

/** The arm was meant to compare with a variable of that name. If there is none, the check rules this out. */
function guardFor(catchAll: Findings["unreachable-pattern"][0]): Proposal[] {
  if (!catchAll?.name) return [];
  const { name, span } = catchAll;
  const ways = ["", "*"].map((deref) => [replace(span, `value if ${deref}value == ${name}`)]);
  return [{ title: `Compare with \`${name}\` in a guard`, ways, cost: "The arm now takes only equal values." }];
}

/** Renames every word that is spelled so. Nothing can be captured, because the new name must not be in use. */
function renaming(source: string, program: Program, at: Span, name: string, better: string): Proposal[] {
  const files = new SourceMap(source).files.filter(({ path }) => path?.endsWith(".rs") ?? true);
  const flatten = (tree: TokenTree): TokenTree[] => ("trees" in tree ? tree.trees.flatMap(flatten) : [tree]);
  const tokens = files.flatMap(({ from, to }) => lex(source.slice(0, to), from)).flatMap(flatten);
  const captured = new RegExp(String.raw`(?<=(?<!\{)\{|[:.])${name}(?=[}:$])`, "g");
  const editsIn = (within: TokenTree[]) =>
    within.flatMap(({ kind, text, span }) => {
      if (kind === "string") return replaceMatches(source, span, captured, better);
      return text === name ? [replace(span, better)] : [];
    });
  // A variable's name need be free only in its own function.
  const item = program.crate.items.findLast((def) => def.kind === "fn" && spanContains(def.span, at));
  const isLocal = item && item.kind === "fn" && item.item.ident.span.from !== at.from;
  const extents = [...(isLocal ? [tokens.filter(({ span }) => spanContains(item.span, span))] : []), tokens];
  const ways = extents.filter((within) => !within.some(({ text }) => text === better)).map(editsIn);
  return [{ title: `Rename to \`${better}\``, ways }];
}
