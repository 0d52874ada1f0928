/** Makes the one `Layout` of each concrete type. */
import type { ImplDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { displayType, type Program, typeKey } from "../../types";
import { memoize } from "../../types/memo";
import { programOf } from "../../types/program";
import { implHeader } from "../../types/signatures";
import { closureCaptures, HAS_USER_ITEM, integerRange, isUnion, lastArg, type Type, U8 } from "../../types/type";
import type { FieldLayout, IntegerShape, Layout } from "./layout";
import { LIMITS } from "./limits";
import { stopAtLimit } from "./signals";
import { toInteger } from "./slots";

const KINDS: Partial<Record<Type["kind"], Layout["kind"]>> = {
  int: "integer",
  float: "float",
  bool: "bool",
  char: "char",
  str: "str",
  ref: "pointer",
  pointer: "pointer",
  fnItem: "function",
  fnPointer: "function",
  array: "array",
  slice: "slice",
  dyn: "dyn",
  never: "struct",
  tuple: "struct",
  closure: "struct",
};

class TypeLayout implements Layout {
  readonly kind: Layout["kind"];
  readonly size: number = 1;
  readonly integer: IntegerShape | undefined;
  readonly length: number | undefined;
  readonly variants: FieldLayout[][] = [];
  readonly members: FieldLayout[] | undefined;
  // These wait until they are asked for: a pointer's target may be the very type that holds the pointer.
  private knownElement: Layout | undefined;
  private knownName: string | undefined;
  private knownNeedsDrop: boolean | undefined;

  constructor(
    readonly type: Type,
    private readonly layouts: Layouts,
  ) {
    let kind = type.kind === "adt" ? type.def.kind : KINDS[type.kind];
    if (isUnion(type)) kind = "union";
    if (!kind) throw new Error(`${displayType(type)} is not a concrete type`);
    this.kind = kind;
    if (type.kind === "int") {
      const { min, max } = integerRange(type.def);
      this.integer = { bits: type.def.bits, signed: type.def.signed, min: toInteger(min), max: toInteger(max) };
    } else if (type.kind === "array") {
      this.length = Number(type.args[1].def);
      this.size = Math.max(1, this.length * layouts.of(type.args[0]).size);
    } else if (kind === "union") {
      this.members = this.fieldTypes(0).map((member, index) => ({
        name: this.fieldName(0, index),
        offset: 0,
        layout: layouts.of(member),
      }));
    } else if (kind === "struct" || kind === "enum") {
      const variantCount = type.kind === "adt" ? type.def.variants.length : 1;
      for (let variant = 0; variant < variantCount; variant++) {
        let offset = kind === "enum" ? 1 : 0;
        const fields = this.fieldTypes(variant).map((fieldType, index) => {
          const field = { name: this.fieldName(variant, index), offset, layout: layouts.of(fieldType) };
          offset += field.layout.size;
          return field;
        });
        this.variants.push(fields);
        this.size = Math.max(this.size, offset);
      }
    }
  }

  get isShared(): boolean {
    return this.layouts.program.crate.library;
  }

  get name(): string {
    return (this.knownName ??= displayType(this.type));
  }

  get needsDrop(): boolean {
    return (this.knownNeedsDrop ??= this.kind === "dyn" || this.layouts.program.needsDrop(this.type));
  }

  derives(trait: string): boolean {
    const { type } = this;
    const isDerived = (impl: ImplDef) => impl.item.derived && implHeader(impl).selfType.def === type.def;
    return type.kind === "adt" && this.layouts.program.implsFor(langTrait(trait), type).some(isDerived);
  }

  get element(): Layout | undefined {
    if (this.knownElement) return this.knownElement;
    if (this.kind === "pointer") this.knownElement = this.layouts.of(lastArg(this.type));
    if (this.kind === "array" || this.kind === "slice") this.knownElement = this.layouts.of(this.type.args[0]);
    if (this.kind === "str") this.knownElement = this.layouts.of(U8);
    return this.knownElement;
  }

  private fieldTypes(variant: number): Type[] {
    const { type } = this;
    if (type.kind === "adt") return this.layouts.program.fieldTypes(type, variant);
    return type.kind === "closure" ? closureCaptures(type).args : type.args;
  }

  private fieldName(variant: number, index: number): string {
    const { type } = this;
    if (type.kind === "adt") return type.def.variants[variant].fields[index].name;
    return type.kind === "closure" ? type.def.captures[index].name : String(index);
  }
}

/** Whether it names nothing of the user's. No program can then change its layout, or which impls apply to it. */
export function isLibraryType({ flags }: Type): boolean {
  return (flags & HAS_USER_ITEM) === 0;
}

export class Layouts {
  private readonly byKey = new Map<string, Layout>();

  /** `library` makes the layouts of the library's own types, which all programs share. */
  constructor(
    readonly program: Program,
    private readonly library?: Layouts,
  ) {}

  of(type: Type): Layout {
    const key = typeKey(type);
    if (key.length > LIMITS.typeSize) stopAtLimit("a type grows with every call, past the limit on a type's size");
    let layout = this.byKey.get(key);
    if (layout) return layout;
    layout = this.library && isLibraryType(type) ? this.library.of(type) : new TypeLayout(type, this);
    this.byKey.set(key, layout);
    return layout;
  }
}

export const layoutsOf: (program: Program) => Layouts = memoize((program: Program) => {
  const { std } = program.crate;
  return new Layouts(program, std && layoutsOf(programOf({ crate: std })));
});

/** The last field of a struct or tuple: the only one whose size may be unknown. */
export function tailOf(layout: Layout): FieldLayout | undefined {
  return layout.kind === "struct" ? layout.variants[0].at(-1) : undefined;
}

/** Whether a pointer to it needs no length and no `dyn` layout. */
export function isSized(layout: Layout): boolean {
  if (layout.kind === "str" || layout.kind === "slice" || layout.kind === "dyn") return false;
  const tail = tailOf(layout);
  return !tail || isSized(tail.layout);
}

/** Library types that the machine must know, though the checker need not. */
const KNOWN_BY_NAME: Record<string, string | undefined> = { String: "string", Rc: "rc", Arc: "arc" };

export function langOf({ type }: Layout): string | undefined {
  if (type.kind !== "adt" || !type.def.crate.library) return undefined;
  return type.def.lang ?? KNOWN_BY_NAME[type.def.name];
}

/** A struct that the user wrote, whose fields have locations of their own. */
export function isUserStruct({ type, kind }: Layout): boolean {
  return kind === "struct" && type.kind === "adt" && !type.def.crate.library;
}

/** The target of a reference, raw pointer or box. */
export function targetOf(layout: Layout): Layout {
  return layout.element ?? targetOf(layout.variants[0][0].layout);
}

/** As in the paper, an array takes one location for each element, and a user's struct one more than its fields. */
export function locationCount(layout: Layout): number {
  if (layout.kind === "array") return Math.max(1, (layout.length ?? 0) * locationCount(targetOf(layout)));
  if (!isUserStruct(layout)) return 1;
  return layout.variants[0].reduce((count, field) => count + locationCount(field.layout), 1);
}

/** The name of a struct or enum of the standard library. */
export function libraryNameOf({ type }: Layout): string | undefined {
  return type.kind === "adt" && type.def.crate.library ? type.def.name : undefined;
}

/** Whether a value is not `Unpin` for what it holds, and so may point into itself. */
export const isPinned: (layout: Layout) => boolean = memoize((layout: Layout): boolean => {
  if (layout.kind === "array") return isPinned(targetOf(layout));
  return libraryNameOf(layout) === "PhantomPinned" || layout.variants.flat().some((field) => isPinned(field.layout));
});
