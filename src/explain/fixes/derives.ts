/** Making a type `Clone` or `Copy`: by derives on the user's types, and bounds on type parameters. */
import type { AdtDef, ItemDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { fieldType, implHeader } from "../../types/signatures";
import type { GenericParam, Type } from "../../types/type";
import { type Edit, insert } from "./edits";
import type { Outline } from "./outline";
import { implementsTrait, isLibraryType } from "./queries";
import { indentAt } from "./steps";

type Trait = "Clone" | "Copy";

const LANG = { Clone: "clone", Copy: "copy" } as const;

/** The edits that the user's part of the type needs. Whether the library's part has the trait is left to the checker. */
export function requireTrait(outline: Outline, owner: ItemDef, type: Type, trait: Trait): Edit[] {
  const seen = new Set<AdtDef>();
  const visit = (part: Type, isInField: boolean): Edit[] => {
    if (part.kind === "param") {
      return isInField || implementsTrait(owner, part, LANG[trait]) ? [] : addBound(part.def, trait);
    }
    if (part.kind === "ref" || part.kind === "closure" || isLibraryType(part, "Rc", "Arc", "Weak")) return [];
    const inArgs = part.args.flatMap((arg) => visit(arg, isInField));
    if (part.kind !== "adt" || part.def.crate.library || seen.has(part.def)) return inArgs;
    seen.add(part.def);
    const wanted: Trait[] = trait === "Copy" ? ["Clone", "Copy"] : ["Clone"];
    const missing = wanted.filter((each) => !hasImpl(outline, part.def, each));
    if (missing.length === 0) return inArgs;
    const fields = part.def.variants.flatMap((variant) => variant.fields.map(fieldType));
    return [derive(outline, part.def, missing), ...inArgs, ...fields.flatMap((field) => visit(field, true))];
  };
  return visit(type, false);
}

function hasImpl({ program }: Outline, def: AdtDef, trait: Trait): boolean {
  return program.implsOf(langTrait(LANG[trait])).some((impl) => implHeader(impl).selfType.def === def);
}

export function derive({ source }: { source: string }, { span }: AdtDef, traits: string[]): Edit {
  const before = source.slice(Math.max(0, span.from - 500), span.from);
  const endOfList = /(?<=#\[derive\([^()]*\w)[\s,]*\)\](?:\s|#\[[^\]]*\]|\/\/.*)*$/.exec(before);
  if (endOfList) return insert(span.from - endOfList[0].length, `, ${traits.join(", ")}`);
  return insert(span.from, `#[derive(${traits.join(", ")})]\n${indentAt(source, span.from)}`);
}

/** `bound` is a trait or a lifetime. */
export function addBound({ node, implTrait }: Pick<GenericParam, "node" | "implTrait">, bound: string): Edit[] {
  if (implTrait) return [insert(implTrait.span.to, ` + ${bound}`)];
  if (!node || node.kind === "const") return [];
  const last = node.bounds.at(-1);
  if (!last) return [insert(node.ident.span.to, `: ${bound}`)];
  const end = last.kind === "lifetime" ? last.lifetime.span.to : last.span.to;
  return [insert(end, ` + ${bound}`)];
}
