/** What the compiler fills in, as text to show within the code: inferred types, and elided lifetimes. */
import { orNothing } from "../driver/declare";
import type { FnDef, ItemDef } from "../resolve/defs";
import { defsAlong } from "../resolve/path-uses";
import { walkSyntax } from "../resolve/walk";
import type { GenericsNode, Pattern, TypeNode } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { genericsNodeOf, ownerOf } from "../types/generics";
import { resolved } from "../types/traits/table";
import { HAS_ERROR } from "../types/type";
import { spellInferred } from "./hover";
import { inferenceOf, type Workspace } from "./workspace";

/** `text` takes the place of what is between `from` and `to`, which is mostly nothing. */
export interface Hint extends Span {
  text: string;
}

function hintAt(offset: number, text: string): Hint {
  return { from: offset, to: offset, text };
}

function hintsOfItems(workspace: Workspace, hintsOf: (def: ItemDef) => Hint[]): Hint[] {
  const written = [...new Map(workspace.items.map((def) => [def.span.from, def])).values()];
  const hints = written.flatMap((def) =>
    (orNothing(() => hintsOf(def)) ?? []).filter(({ from }) => def.span.from <= from && from <= def.span.to),
  );
  return hints.sort((a, b) => a.from - b.from);
}

/** The type of each variable that has none written. */
export function inferredTypes(workspace: Workspace): Hint[] {
  return hintsOfItems(workspace, (def) => {
    const annotated = new Set<number>();
    walkSyntax([def.item, def.kind === "fn" && def.item.body?.()], (node) => {
      if (!node.pattern || !node.type) return;
      walkSyntax(node.pattern, (part) => void (part.kind === "binding" && annotated.add((part as Pattern).span.to)));
    });
    const variables = inferenceOf(def)?.cx.variables.all ?? [];
    const hints = variables.flatMap(({ name, span, type }) => {
      const isWritten = !span.macro && workspace.textOf(span).endsWith(name) && !annotated.has(span.to);
      return isWritten && !(resolved(type).flags & HAS_ERROR)
        ? [hintAt(span.to, `: ${spellInferred(resolved(type))}`)]
        : [];
    });
    return [...new Map(hints.map((hint) => [hint.from, hint])).values()];
  });
}

/** A place in a signature that has a lifetime. `name` is absent where that is elided. */
interface Slot {
  name?: string;
  write(name: string): Hint;
}

/** Each signature as the rules of elision complete it. */
export function elidedLifetimes(workspace: Workspace): Hint[] {
  return hintsOfItems(workspace, (def) => {
    if (def.kind === "fn") return lifetimesOfFunction(workspace, def);
    const isConstant = (def.kind === "const" || def.kind === "static") && !def.owner;
    return isConstant ? slotsIn(def, def.item.type).flatMap((slot) => (slot.name ? [] : [slot.write("'static")])) : [];
  });
}

function lifetimesOfFunction(workspace: Workspace, def: FnDef): Hint[] {
  const { params, result, hasSelf, generics, ident } = def.item;
  const declared = [def, ownerOf(def) ?? def].flatMap((each) =>
    genericsNodeOf(each).params.map((param) => param.ident.name),
  );
  const free = [..."abcdefghijklmnopqrstuvwxyz"]
    .map((letter) => `'${letter}`)
    .filter((name) => !declared.includes(name));
  const hints: Hint[] = [];
  const inputs = params.map(({ type }) =>
    slotsIn(def, type).map((slot) => {
      if (slot.name) return slot.name;
      const name = free[hints.length] ?? `'a${hints.length}`;
      hints.push(slot.write(name));
      return name;
    }),
  );
  const introduced = inputs.flat().filter((name) => !declared.includes(name) && name !== "'static");
  if (introduced.length > 0) hints.push(declaration(workspace, ident.span.to, generics, introduced.join(", ")));

  // The result borrows from `self`, or else from the only lifetime that the parameters have.
  const holding = inputs.filter((names) => names.length > 0);
  const only = holding.length === 1 && new Set(holding[0]).size === 1 ? holding[0][0] : undefined;
  const source = hasSelf && params[0].type.kind === "ref" ? inputs[0][0] : only;
  const outputs = result && source ? slotsIn(def, result, true).filter(({ name }) => !name) : [];
  return [...hints, ...outputs.map((slot) => slot.write(source as string))];
}

function declaration({ source }: Workspace, afterName: number, { params }: GenericsNode, names: string): Hint {
  return params.length === 0
    ? hintAt(afterName, `<${names}>`)
    : hintAt(source.indexOf("<", afterName) + 1, `${names}, `);
}

/** Leaves out `fn(&T)` and `Fn(&T)`, which have lifetimes of their own, and a parameter's `impl Trait`. */
function slotsIn(def: ItemDef, root: TypeNode, isResult = false): Slot[] {
  const slots: Slot[] = [];
  walkSyntax(root, (node) => {
    if (node.kind === "fn" || node.parenthesized || (node.kind === "impl" && !isResult)) return false;
    const type = node as TypeNode;
    const { lifetime } = node as TypeNode & { kind: "ref" };
    if (lifetime?.name === "'_")
      slots.push({ write: (text) => ({ from: lifetime.span.from, to: lifetime.span.to, text }) });
    else if (lifetime) slots.push({ name: lifetime.name, write: (text) => hintAt(lifetime.span.to, text) });
    else if (type.kind === "ref") slots.push({ write: (name) => hintAt(type.span.from + 1, `${name} `) });
    else if (type.kind === "path") slots.push(...hiddenSlots(def, type));
    return true;
  });
  return slots;
}

/** Those of a type such as `Formatter`, whose lifetime parameters are not written at all. */
function hiddenSlots(def: ItemDef, { path }: TypeNode & { kind: "path" }): Slot[] {
  const named = defsAlong({ path, scope: def.scope, role: "type" }).at(path.segments.length - 1);
  const { ident, args } = path.segments[path.segments.length - 1];
  if (!named || !("item" in named) || args?.args.some(({ kind }) => kind === "lifetime")) return [];
  const lifetimes = genericsNodeOf(named).params.filter(({ kind }) => kind === "lifetime");
  return lifetimes.map((_, index) => ({
    write(name) {
      if (args) return hintAt(args.span.from + 1, `${name}, `);
      return hintAt(ident.span.to, `${index === 0 ? "<" : ", "}${name}${index === lifetimes.length - 1 ? ">" : ""}`);
    },
  }));
}
