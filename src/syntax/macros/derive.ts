/** `#[derive]`: the impl's header and bounds. The methods are in derived-methods.ts. */
import { writtenBy } from "../span";
import type { AdtItem, Bound, GenericArg, GenericsNode, Ident, ImplItem, TypeNode, VariantNode } from "../ast";
import type { Context } from "../context";
import { unsupported } from "../problem";
import { Builder } from "./builder";
import { copyOf } from "./copy";
import { DERIVABLE, type Derivation } from "./derived-methods";
import { refuseIfForeign } from "./survey";

/** `defaults` are the variants marked `#[default]`. */
export function deriveAll(context: Context, item: AdtItem, derives: Ident[], defaults: VariantNode[]): ImplItem[] {
  const names = derives.map((derive) => traitName(context, derive));
  if (defaults.length > 0 && !names.includes("Default"))
    context.report("unknown-attribute", defaults[0].span, "default");
  return derives.flatMap((derive, index) => {
    const derivable = DERIVABLE.get(names[index]);
    if (!derivable) return [];
    if (item.isUnion && names[index] !== "Clone" && names[index] !== "Copy") {
      context.report("derive-on-union", derive.span, names[index]);
      return [];
    }
    const build = new Builder(derive.span, "derive");
    const derivation: Derivation = { item, build, defaults, isCopy: names.includes("Copy") };
    // An enum's default is a unit variant, which asks nothing of the type's parameters.
    const isBounded = names[index] !== "Default" || item.kind === "struct";
    // A union is cloned by copying it.
    const bound = item.isUnion ? "marker::Copy" : derivable.path;
    const impl: ImplItem = {
      kind: "impl",
      visibility: "private",
      attributes: [],
      span: build.span,
      generics: boundedGenerics(item, build, isBounded ? bound : undefined),
      trait: build.stdPath(derivable.path),
      selfType: selfTypeOf(item, build),
      negative: false,
      isUnsafe: false,
      derived: true,
      items: context.recover(() => derivable.methods(derivation), []),
    };
    return [impl];
  });
}

function traitName(context: Context, { name: written, span }: Ident): string {
  const segments = written.split("::").filter((segment) => segment !== "");
  const last = segments.at(-1) ?? "";
  const isStd = segments.length === 1 || segments[0] === "std" || segments[0] === "core";
  if (isStd && DERIVABLE.has(last)) return last;
  const survey = context.crate.survey();
  const original = survey.imported.get(last) ?? last;
  const isOwn = segments.length === 1 || survey.isOwnRoot(segments[0]) || survey.imported.has(segments[0]);
  if (isOwn && DERIVABLE.has(original)) return original;
  if (!isOwn) unsupported(`\`#[derive(${written})]\` from another crate`, span);
  refuseIfForeign(survey, `\`#[derive(${written})]\``, span);
  context.report("unknown-derive", span, written);
  return written;
}

function selfTypeOf({ ident, generics }: AdtItem, build: Builder): TypeNode {
  const args = generics.params.map((param): GenericArg => {
    if (param.kind === "lifetime") return { kind: "lifetime", lifetime: param.ident };
    return { kind: "type", type: build.type(build.path(param.ident.name)) };
  });
  const { span } = build;
  const segment = { ident, args: args.length > 0 ? { args, constraints: [], parenthesized: false, span } : undefined };
  return { kind: "path", path: { segments: [segment], global: false, span }, span: writtenBy("derive", ident.span) };
}

/** The type's own generics, with the trait required of each type parameter and of each `T::Assoc` in a field. */
function boundedGenerics(item: AdtItem, build: Builder, trait: string | undefined): GenericsNode {
  const bounds = (): Bound[] =>
    trait ? [{ kind: "trait", path: build.stdPath(trait), binder: [], relaxed: false, span: build.span }] : [];
  const generics = copyOf(item.generics);
  const typeParameters = new Set<string>();
  for (const param of generics.params) {
    if (param.kind !== "lifetime") param.default = undefined;
    if (param.kind !== "type") continue;
    param.bounds.push(...bounds());
    typeParameters.add(param.ident.name);
  }
  if (trait === undefined || typeParameters.size === 0) return generics;
  const fieldTypes = item.variants.flatMap((variant) => variant.fields.map((field) => field.type));
  for (const type of fieldTypes.flatMap((fieldType) => projectionsIn(fieldType, typeParameters))) {
    generics.where.push({ kind: "type", binder: [], type: copyOf(type), bounds: bounds() });
  }
  return generics;
}

function projectionsIn(type: TypeNode, parameters: Set<string>): TypeNode[] {
  const within = (types: TypeNode[]) => types.flatMap((inner) => projectionsIn(inner, parameters));
  switch (type.kind) {
    case "path": {
      const { segments, qualifier } = type.path;
      if (!qualifier && segments.length > 1 && parameters.has(segments[0].ident.name)) return [type];
      const args = segments.flatMap((segment) => segment.args?.args ?? []);
      return within(args.flatMap((argument) => (argument.kind === "type" ? [argument.type] : [])));
    }
    case "ref":
    case "pointer":
      return within([type.target]);
    case "array":
    case "slice":
      return within([type.element]);
    case "tuple":
      return within(type.elements);
    default:
      return [];
  }
}
