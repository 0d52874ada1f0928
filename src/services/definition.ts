/** Where a name is declared: in the user's text, or in the library's. */
import { orNothing } from "../driver/declare";
import type { Def, FnDef, ItemDef } from "../resolve/defs";
import { type LibraryPlace, libraryPlaceOf } from "../resolve/library";
import { parseCrate } from "../syntax";
import type { Item } from "../syntax/ast";
import type { Span } from "../syntax/span";
import { programOf } from "../types/program";
import { HAS_ERROR, HAS_INFER, HAS_PARAM } from "../types/type";
import { declarationOf, type Occurrence, occurrencesAt, type Target } from "./occurrences";
import type { Workspace } from "./workspace";

export interface InLibrary {
  kind: "library";
  name: string;
  place: LibraryPlace;
}

export function definitionAt(workspace: Workspace, offset: number): Span | InLibrary | undefined {
  const [occurrence] = occurrencesAt(workspace, offset);
  if (!occurrence) return undefined;
  const implementation = orNothing(() => implementationOf(occurrence));
  const target: Target = implementation ? { kind: "def", def: implementation } : occurrence.target;
  const span = declarationOf(workspace, target);
  if (span) return { from: span.from, to: span.to };
  const def =
    target.kind === "field" ? target.field.variant.adt : target.kind === "def" ? itemOf(target.def) : undefined;
  const place = def && libraryPlaceOf(def);
  return place && { kind: "library", name: occurrence.ident.name, place };
}

function itemOf(def: Def): ItemDef | undefined {
  return def.kind === "variant" ? def.adt : "item" in def ? def : undefined;
}

/** The function that a call of a trait's method runs, where the types say which. */
function implementationOf({ type, within }: Occurrence): FnDef | undefined {
  if (type?.kind !== "fnItem" || !within || type.flags & (HAS_ERROR | HAS_INFER | HAS_PARAM)) return undefined;
  const { def, args } = type;
  if (def.kind !== "fn" || def.owner?.kind !== "trait") return undefined;
  const program = programOf(within);
  const [impl, ...others] = program.implsFor(def.owner, args[0]);
  return others.length > 0
    ? undefined
    : impl?.items.find((each): each is FnDef => each.kind === "fn" && each.name === def.name && !each.span.macro);
}

/** An item's span in the text of its file of the library. */
export function spanInLibrary(text: string, { indices }: LibraryPlace): Span | undefined {
  let items: Item[] = parseCrate(text, { edition: 2024, library: true }).crate.items;
  let item: Item | undefined;
  for (const index of indices) {
    item = items.at(index);
    items = item && "items" in item ? item.items : [];
  }
  return item && { from: item.span.from, to: item.span.to };
}
