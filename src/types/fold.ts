/** Rewriting and searching types. */
import {
  type BoundRegion,
  type DynShape,
  type OpaqueDef,
  type Predicate,
  type Region,
  type Type,
  type TypeOf,
  ERASED,
  HAS_BOUND,
  HAS_NAMED_REGION,
  HAS_OPAQUE,
  HAS_PARAM,
  HAS_REGION,
  makeType,
  withArgs,
} from "./type";

/** `extra` is passed on to `rewrite`, which spares the busiest callers a closure. */
export function mapArgs<T extends Type, Extra>(type: T, rewrite: (arg: Type, extra: Extra) => Type, extra?: Extra): T {
  let args: Type[] | undefined;
  for (let index = 0; index < type.args.length; index++) {
    const arg = rewrite(type.args[index], extra as Extra);
    if (arg !== type.args[index]) (args ??= type.args.slice())[index] = arg;
  }
  return args ? withArgs(type, args) : type;
}

/** Replaces the parts for which `replace` has an answer. Parts with none of the `flags` are left unvisited. */
export function rewrite(type: Type, flags: number, replace: (part: Type) => Type | undefined): Type {
  if (!(type.flags & flags)) return type;
  return replace(type) ?? mapArgs(type, (arg) => rewrite(arg, flags, replace));
}

export function substitute(type: Type, args: Type[]): Type {
  if (!(type.flags & HAS_PARAM)) return type;
  if (type.kind === "param") return args[type.def.index] ?? type;
  if (type.kind === "region") return type.def.kind === "lifetime" ? (args[type.def.index] ?? type) : type;
  return mapArgs(type, substitute, args);
}

export function substituteAll(types: Type[], args: Type[]): Type[] {
  const substituted = types.slice();
  for (let index = 0; index < types.length; index++) substituted[index] = substitute(types[index], args);
  return substituted;
}

export function replaceOpaques(type: Type, replacements: Map<OpaqueDef, Type>): Type {
  return rewrite(type, HAS_OPAQUE, (part) => (part.kind === "opaque" ? replacements.get(part.def) : undefined));
}

export function mapPredicate<P extends Predicate>(predicate: P, map: (type: Type) => Type): P {
  switch (predicate.kind) {
    case "trait":
      return { kind: "trait", trait: predicate.trait, args: predicate.args.map(map) } as P;
    case "projection":
      return { kind: "projection", projection: mapArgs(predicate.projection, map), type: map(predicate.type) } as P;
    case "outlives":
      return { kind: "outlives", longer: map(predicate.longer), shorter: map(predicate.shorter) } as P;
  }
}

export function substitutePredicate<P extends Predicate>(predicate: P, args: Type[]): P {
  if (predicate.kind === "trait")
    return { kind: "trait", trait: predicate.trait, args: substituteAll(predicate.args, args) } as P;
  return mapPredicate(predicate, (type) => substitute(type, args));
}

export function typesOfPredicate(predicate: Predicate): Type[] {
  if (predicate.kind === "trait") return predicate.args;
  if (predicate.kind === "outlives") return [predicate.longer, predicate.shorter];
  return [...predicate.projection.args, predicate.type];
}

/** Rewrites each lifetime that no function pointer or `dyn` within the type binds, from left to right. */
export function mapFreeRegions(type: Type, map: RegionMap): Type {
  if (!(type.flags & HAS_REGION)) return type;
  if (type.kind === "region") return map(type);
  return mapArgs(type, mapFreeRegions, type.binds?.length ? sparing(type.binds, map) : map);
}

type RegionMap = (region: TypeOf<"region">) => Type;

function sparing(bound: Region[], map: RegionMap): RegionMap {
  return (region) => (bound.includes(region.def) ? region : map(region));
}

export function freeRegionsOf(type: Type): TypeOf<"region">[] {
  const regions: TypeOf<"region">[] = [];
  mapFreeRegions(type, (region) => {
    regions.push(region);
    return region;
  });
  return regions;
}

/** A function that replaces loose bound lifetimes, choosing once for each. */
export function boundRegionChooser(choose: (region: BoundRegion) => Type): (type: Type) => Type {
  let chosen: Map<Region, Type> | undefined;
  const replace = (region: TypeOf<"region">): Type => {
    if (region.def.kind !== "bound") return region;
    chosen ??= new Map();
    if (!chosen.has(region.def)) chosen.set(region.def, choose(region.def));
    return chosen.get(region.def) as Type;
  };
  return (type) => (type.flags & HAS_BOUND ? mapFreeRegions(type, replace) : type);
}

function erasedIfBound(region: TypeOf<"region">): Type {
  return region.def.kind === "bound" ? ERASED : region;
}

export function eraseBoundRegions(type: Type): Type {
  return type.flags & HAS_BOUND ? mapFreeRegions(type, erasedIfBound) : type;
}

export function eraseRegions(type: Type): Type {
  return type.flags & HAS_NAMED_REGION ? mapFreeRegions(type, () => ERASED) : type;
}

/** A function pointer type that binds every loose bound lifetime of its parts, except those bound further out. */
export function fnPointerOver(parts: Type[], outer: BoundRegion[] = []): TypeOf<"fnPointer"> {
  const loose = parts.flatMap(freeRegionsOf).flatMap(({ def }) => (def.kind === "bound" ? [def] : []));
  return makeType(
    "fnPointer",
    undefined,
    parts,
    [...new Set(loose)].filter((region) => !outer.includes(region)),
  );
}

export function someType(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || type.args.some((arg) => someType(arg, test));
}

function headKey(type: Type): string {
  switch (type.kind) {
    case "int":
    case "float":
      return type.def.name;
    case "ref":
    case "pointer":
      return type.kind + (type.def.mutable ? "!" : "");
    case "adt":
    case "fnItem":
    case "closure":
    case "projection":
    case "opaque":
      return `#${type.def.id}`;
    case "fnPointer":
      return type.def ? "unsafe fn" : type.kind;
    case "dyn":
      return `dyn${(type.def as DynShape).key}`;
    case "param":
      return `$${type.def.index}`;
    case "infer":
      return `?${type.def.id}`;
    case "constant":
      return String(type.def);
    default:
      return type.kind;
  }
}

/** Identifies a type whatever its lifetimes. It does not follow inference variables. */
export function typeKey(type: Type): string {
  return (type.key ??= type.args.length > 0 ? `${headKey(type)}<${keyOfAll(type.args)}>` : headKey(type));
}

export function keyOfAll(types: Type[]): string {
  let key = "";
  for (const type of types) if (type.kind !== "region") key += key ? `,${typeKey(type)}` : typeKey(type);
  return key;
}

let regionCount = 0;
const regionNumbers = new WeakMap<Region, number>();

function numberOfRegion(region: Region): number {
  if (!regionNumbers.has(region)) regionNumbers.set(region, regionCount++);
  return regionNumbers.get(region) as number;
}

export function keyWithRegions(type: Type): string {
  if (!(type.flags & HAS_NAMED_REGION)) return typeKey(type);
  return `${typeKey(type)}'${freeRegionsOf(type)
    .map(({ def }) => numberOfRegion(def))
    .join()}`;
}
