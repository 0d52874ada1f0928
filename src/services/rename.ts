/** Renames every occurrence of one thing, and refuses where any name would then mean something else. */
import { orNothing } from "../driver/declare";
import { applyEdits, type Edit, replace } from "../explain/fixes/edits";
import type { Def } from "../resolve/defs";
import { KEYWORDS, RESERVED_WORDS } from "../syntax/tokens";
import { checkProgram } from "../types";
import { implHeader } from "../types/signatures";
import { allOccurrences, declarationOf, type Occurrence, occurrencesAt, type Target } from "./occurrences";
import type { Workspace } from "./workspace";

/** The edits, or why there are none. */
export function rename(workspace: Workspace, offset: number, name: string): Edit[] | string {
  const [chosen] = occurrencesAt(workspace, offset);
  if (!chosen) return "There is nothing here that can be renamed.";
  const old = chosen.ident.name;
  const identity = identityOf(workspace, chosen.target);
  if (KEYWORDS.has(old)) return `\`${old}\` is a keyword, and cannot be renamed.`;
  if (identity === undefined) return `\`${old}\` belongs to the standard library.`;
  const objection = objectionTo(name, old.startsWith("'"));
  if (objection) return objection;

  const all = allOccurrences(workspace);
  const unread = unreadUseOf(workspace, old, all);
  if (unread !== undefined) return `Line ${workspace.map.lineOf(unread)} does not parse, and may use \`${old}\`.`;
  const renamed = all.filter(({ ident, target }) => ident.name === old && identityOf(workspace, target) === identity);
  const edits = [...new Map(renamed.map((each) => [each.ident.span.from, editOf(each, name, all)])).values()];
  const rewritten = applyEdits(workspace.source, edits);
  const after = rewritten && workspace.edited(rewritten.source);
  if (!after || shapeOf(after) !== shapeOf(workspace) || problemsIn(after) > problemsIn(workspace)) {
    return `Renaming \`${old}\` to \`${name}\` would change what the program means, or leave a use behind.`;
  }
  return edits.sort((a, b) => a.from - b.from);
}

/** The offset of such a word that a syntax error has kept from being understood. */
function unreadUseOf(workspace: Workspace, name: string, all: Occurrence[]): number | undefined {
  const understood = new Set(all.map(({ ident }) => ident.span.from));
  const pattern = new RegExp(String.raw`//.*|(?<![\p{XID_Continue}'])${name}(?!\p{XID_Continue})`, "gu");
  const offsets = workspace.guesses.flatMap((guess) =>
    [...workspace.textOf(guess).matchAll(pattern)]
      .filter(([word]) => word === name)
      .map(({ index }) => guess.from + index),
  );
  return offsets.find((offset) => !understood.has(offset));
}

function objectionTo(name: string, isLifetime: boolean): string | undefined {
  if (isLifetime !== name.startsWith("'"))
    return isLifetime ? "A lifetime's name starts with `'`." : "Only a lifetime's name starts with `'`.";
  const word = name.replace(/^'/, "");
  if (KEYWORDS.has(word) || RESERVED_WORDS.has(word) || word === "gen") return `\`${word}\` is a keyword.`;
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(word)
    ? undefined
    : "A name has only letters, digits and `_`, and starts with no digit.";
}

/** Where it is declared, which is the same in each crate that holds the file. */
function identityOf(workspace: Workspace, target: Target): number | undefined {
  return declarationOf(workspace, target.kind === "def" ? { kind: "def", def: declaredByTrait(target.def) } : target)
    ?.from;
}

/** A trait's member and those of its impls have one name. */
function declaredByTrait(def: Def): Def {
  const trait = "owner" in def && def.owner?.kind === "impl" ? implHeader(def.owner).trait?.trait : undefined;
  return trait?.items.find(({ name }) => name === def.name) ?? def;
}

/** In `Point { x }`, one word is both a field and a variable. */
function editOf({ ident, target }: Occurrence, name: string, all: Occurrence[]): Edit {
  const isField = target.kind === "field";
  const isShorthand = all.some(
    (other) => other.ident.span.from === ident.span.from && (other.target.kind === "field") !== isField,
  );
  if (!isShorthand) return replace(ident.span, name);
  const binding = all.find(
    (other) => other.ident.span.from === ident.span.from && other.target.kind === "variable",
  )?.target;
  const isDeclaration = binding?.kind === "variable" && binding.declaredAt.from === ident.span.from;
  const from = isDeclaration ? Math.min(binding.variable.span.from, ident.span.from) : ident.span.from;
  const mode = from === ident.span.from ? "" : `${isDeclaration && binding.variable.mutable ? "mut" : "ref"} `;
  return { from, to: ident.span.to, text: isField ? `${name}: ${mode}${ident.name}` : `${ident.name}: ${mode}${name}` };
}

/** Which occurrences name the same thing, in a form that does not depend on the names or their offsets. */
function shapeOf(workspace: Workspace): string {
  const numbers = new Map<unknown, number>();
  const numberOf = ({ ident, target }: Occurrence) => {
    const identity = identityOf(workspace, target) ?? ident.name;
    if (!numbers.has(identity)) numbers.set(identity, numbers.size);
    return numbers.get(identity);
  };
  return allOccurrences(workspace).map(numberOf).join();
}

function problemsIn({ programs }: Workspace): number {
  const countOf = (program: (typeof programs)[number]) => {
    orNothing(() => checkProgram(program));
    return program.problems.length + program.crate.problems.length;
  };
  return programs.reduce((total, program) => total + countOf(program), 0);
}
