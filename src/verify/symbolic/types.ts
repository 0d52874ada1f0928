/** What the verifier needs to know of a program's types: which are in its subset, and their unknown values. */
import type { Body } from "../../cfg/body";
import { byteSizeOf } from "../../machine/state/bytes/byte-layout";
import { Layouts } from "../../machine/state/layouts";
import type { ConstDef, FnDef, ImplDef } from "../../resolve/defs";
import { type Callee, displayType, genericsOf, type Program, typeKey } from "../../types";
import { someType } from "../../types/fold";
import { memoize } from "../../types/memo";
import { implHeader } from "../../types/signatures";
import { ERASED, isLang, isUnion, lastArg, type Type, type TypeOf } from "../../types/type";
import type { ConstValue } from "../../types/typed-tree";
import { plus } from "../logic/arithmetic";
import { below, booleanSymbol, choose, integer, integerSymbol, type Term, truth } from "../logic/term";
import {
  compound,
  listOf,
  OPAQUE,
  outside,
  rangeOfType,
  remembering,
  scalar,
  type Sequence,
  type Value,
} from "./values";

const MOST_BYTES = (1n << 63n) - 1n;
const MOST_EMPTY_ELEMENTS = (1n << 64n) - 1n;
const SURROGATES = { first: 0xd800, count: 0x800 };

export function isString(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && type.def.name === "String";
}

export function isOpaque(type: Type): boolean {
  return type.kind === "float" || type.kind === "str" || isString(type);
}

export function isSequence(type: Type): boolean {
  return type.kind === "array" || type.kind === "slice" || isLang(type, "vec");
}

export function isMutableReference(type: Type): boolean {
  return type.kind === "ref" && type.def.mutable;
}

export function constantOf(type: Type, value: bigint): Value {
  return scalar(type, type.kind === "bool" ? truth(value !== 0n) : integer(value));
}

export function lifetimeArguments(def: FnDef): Type[] {
  return genericsOf(def).params.map(({ kind }) => (kind === "lifetime" ? ERASED : outside("a generic function")));
}

/** Some of the library's destructors are empty, and only make the borrow checker as strict as it is of Rust's. */
function isOnlyForTheChecker({ crate, item }: FnDef): boolean {
  const body = crate.library ? item.body?.() : undefined;
  return body !== undefined && body.statements.length === 0 && body.tail === undefined;
}

function overridesIteration(impl: ImplDef): boolean {
  const isIteration = /^(DoubleEnded|ExactSize)?Iterator$/.test(implHeader(impl).trait?.trait.name ?? "");
  return isIteration && impl.items.some(({ kind, name }) => kind === "fn" && name !== "next" && name !== "next_back");
}

/** A body with its generic parameters filled in. */
export interface Instance {
  body: Body;
  concrete(type: Type): Type;
}

/** Where an unknown value is: its name, the indices that fill the name's `#`s, and the types around it. */
interface Position {
  name: string;
  indices: Term[];
  enclosing: string[];
}

export class Types {
  private readonly layouts: Layouts;
  private readonly instances = memoize((_body: Body) => new Map<string, Instance>());
  private readonly handWritten: Set<string | undefined>;

  /** Which of an iterator's methods the library calls is not promised, so they could tell. */
  readonly overridesIteration: boolean;

  /** The program's types whose `PartialEq` is hand-written. */
  readonly ownEquality: Set<Type["def"]>;

  readonly resolveCallee = memoize((item: Type): Callee => this.program.resolveCallee(item));

  constructor(readonly program: Program) {
    this.layouts = new Layouts(program);
    const impls = program.crate.items.filter((def): def is ImplDef => def.kind === "impl" && !def.item.derived);
    this.handWritten = new Set(impls.map((impl) => implHeader(impl).trait?.trait.name));
    const equalities = impls.map(implHeader).filter(({ trait }) => trait?.trait.name === "PartialEq");
    const compared = equalities.flatMap(({ selfType }) => (selfType.kind === "adt" ? [selfType.def] : []));
    this.ownEquality = new Set(compared.filter((def) => !def.crate.library));
    this.overridesIteration = impls.some(overridesIteration);
  }

  instanceOf(body: Body, args: Type[]): Instance {
    const key = args.map(typeKey).join();
    const instance = this.instances(body).get(key) ?? {
      body,
      concrete: memoize((type: Type) => this.program.concrete(type, args)),
    };
    this.instances(body).set(key, instance);
    return instance;
  }

  /** A type in a function that is generic over lifetimes at most. */
  concrete(type: Type, def: FnDef): Type {
    return this.program.concrete(type, lifetimeArguments(def));
  }

  /** Whether using this trait on the type might run code that the user wrote. */
  mayRunUserCode(type: Type, trait: string): boolean {
    if (!this.handWritten.has(trait)) return false;
    return someType(type, (part) => part.kind === "closure" || (part.kind === "adt" && !part.def.crate.library));
  }

  /** Drops are ignored, and a shared reference is a copy. So no value may have a destructor or a cell. */
  admit(type: Type): void {
    if (type.kind !== "adt") return;
    if (isUnion(type)) outside("unions");
    const destructor = this.program.destructorOf(type)?.def;
    if (destructor && !isOnlyForTheChecker(destructor)) outside(`\`${displayType(type)}\`, which has a destructor`);
    if (type.def.crate.library && type.def.name === "UnsafeCell") outside("cells and locks");
  }

  hasNoSize(type: Type): boolean {
    return byteSizeOf(this.layouts.of(type)).size === 0;
  }

  /** No allocation is larger than `isize::MAX` bytes. */
  longest(element: Type): bigint {
    const bytes = BigInt(byteSizeOf(this.layouts.of(element)).size);
    return bytes === 0n ? MOST_EMPTY_ELEMENTS : MOST_BYTES / bytes;
  }

  /** Any value of the type. `name` must be new. */
  unknown(type: Type, name: string): Value {
    return this.unknownAt(type, { name, indices: [], enclosing: [] });
  }

  unknownLength(element: Type, name: string, indices: Term[] = []): Term {
    return integerSymbol(`${name}.len()`, indices, { min: 0n, max: this.longest(element) });
  }

  unknownElements(element: Type, name: string): Sequence["at"] {
    return this.elementsAt(element, { name, indices: [], enclosing: [] });
  }

  private elementsAt(element: Type, { name, indices, enclosing }: Position): Sequence["at"] {
    const at = remembering((index) =>
      this.unknownAt(element, { name: `${name}[#]`, indices: [...indices, index], enclosing }),
    );
    // An element outside the subset is reported now, and not on some later read.
    at(integer(0));
    return at;
  }

  private unknownAt(type: Type, position: Position): Value {
    const { name, indices } = position;
    if (type.kind === "bool") return scalar(type, booleanSymbol(name, indices));
    if (type.kind === "int") return scalar(type, integerSymbol(name, indices, rangeOfType(type)));
    if (type.kind === "char") {
      const rank = integerSymbol(name, indices, { min: 0n, max: rangeOfType(type).max - BigInt(SURROGATES.count) });
      return scalar(type, choose(below(rank, integer(SURROGATES.first)), rank, plus(rank, SURROGATES.count)));
    }
    if (isOpaque(type)) return OPAQUE;
    if (isMutableReference(type)) outside("a `&mut` inside a parameter or result");
    if (type.kind === "ref") return { kind: "shared", value: this.unknownAt(lastArg(type), position) };
    if (isLang(type, "box")) return compound(type, [this.unknownAt(lastArg(type), position)]);
    if (isSequence(type)) {
      const [element, count] = type.args;
      const length = type.kind === "array" ? integer(count.def as bigint) : this.unknownLength(element, name, indices);
      return { kind: "sequence", element, length, at: this.elementsAt(element, position) };
    }
    if (type.kind === "tuple") {
      return compound(
        type,
        type.args.map((field, index) => this.unknownAt(field, { ...position, name: `${name}.${index}` })),
      );
    }
    return type.kind === "adt" ? this.unknownAdt(type, position) : outside(`the type \`${displayType(type)}\``);
  }

  private unknownAdt(type: TypeOf<"adt">, { name, indices, enclosing }: Position): Value {
    const { def } = type;
    const isEnum = def.kind === "enum";
    const hidesFields =
      def.crate.library && !isEnum && def.variants[0].fields.some(({ node }) => node.visibility !== "public");
    if (hidesFields || def.variants.length === 0) outside(`the type \`${displayType(type)}\``);
    const key = typeKey(type);
    if (enclosing.includes(key)) outside(`the recursive type \`${displayType(type)}\``);
    this.admit(type);

    const variants = def.variants.map((variant) =>
      this.program.fieldTypes(type, variant.index).map((field, index) => {
        const fieldName = [name, ...(isEnum ? [variant.name] : []), variant.fields[index].name].join(".");
        return this.unknownAt(field, { name: fieldName, indices, enclosing: [...enclosing, key] });
      }),
    );
    const labels = def.variants.map((variant) => variant.name);
    const last = BigInt(labels.length - 1);
    const tag = last === 0n ? integer(0) : integerSymbol(name, indices, { min: 0n, max: last }, labels);
    return { kind: "compound", type, tag, variants };
  }

  /** The value of a `const`, or of a `static` that cannot change. */
  valueOfItem(item: ConstDef, itemArgs: Type[], type: Type): Value {
    if (item.item.mutable) outside("a `static mut`");
    const { def, args } = this.program.resolveConstant(item, itemArgs);
    return this.known(type, this.program.valueOf(def, args) ?? outside(`the constant \`${def.name}\``));
  }

  private known(type: Type, value: ConstValue): Value {
    if (typeof value === "bigint") return constantOf(type, value);
    if (typeof value === "string") return { kind: "shared", value: OPAQUE };
    if (typeof value === "number") return OPAQUE;
    const { variant, fields } = value;
    if (type.kind === "ref" && fields.length === 1)
      return { kind: "shared", value: this.known(lastArg(type), fields[0]) };
    if (type.kind === "array" || type.kind === "slice") {
      return listOf(
        type.args[0],
        fields.map((field) => this.known(type.args[0], field)),
      );
    }
    if (type.kind !== "tuple" && type.kind !== "adt") outside(`a constant of type \`${displayType(type)}\``);
    this.admit(type);
    const types = this.program.fieldTypes(type, variant);
    return compound(
      type,
      fields.map((field, index) => this.known(types[index], field)),
      variant,
    );
  }
}
