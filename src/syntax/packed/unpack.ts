/** Reads packed files, each part of an item no sooner than it is used. */
import type { Hygiene, Ident, Item, Path } from "../ast";
import { FIRST_DIGIT, LAST_DIGITS, LEADING_DIGITS, type PackedFiles, SECTION_ENDS, TAG } from "./format";

type Fields = Record<string, unknown>;
/** Reads the value that a symbol starts. */
type Decoder = (reader: Reader) => unknown;

interface Field {
  key: string;
  /** Absent if all of the value follows the node's symbol. */
  inline?: Decoder;
}

const UNREAD = Symbol("the section with an item's lazy fields");
const LAZY_FIELDS = Symbol("how to read that section");
const READ = Symbol("an item's lazy fields");

interface LazyItem extends Fields {
  [UNREAD]: Reader;
  [LAZY_FIELDS]: Field[];
  [READ]?: Fields;
}

class Reader {
  constructor(
    private readonly unpacker: Unpacker,
    private readonly text: string,
    private at: number,
    public line: number,
    private readonly depth: number,
  ) {}

  value(): unknown {
    const index = this.number();
    return (this.unpacker.decoders[index] ?? this.unpacker.prepare(index))(this);
  }

  name(): string {
    return this.unpacker.names[this.number()];
  }

  fill(node: Fields, fields: Field[]): Fields {
    for (let index = 0; index < fields.length; index++) {
      const { key, inline } = fields[index];
      node[key] = inline ? inline(this) : this.value();
    }
    return node;
  }

  /** Steps over a section, and gives a reader for it. */
  section(): Reader {
    const inner = new Reader(this.unpacker, this.text, this.at, this.line, this.depth + 1);
    this.at = this.text.indexOf(SECTION_ENDS[this.depth], this.at) + 1;
    return inner;
  }

  private number(): number {
    for (let leading = 0; ;) {
      const digit = this.text.charCodeAt(this.at++) - FIRST_DIGIT;
      if (digit < LAST_DIGITS) return leading * LAST_DIGITS + digit;
      leading = leading * LEADING_DIGITS + digit - LAST_DIGITS + 1;
    }
  }
}

function constant(value: unknown): Decoder {
  return () => value;
}

function arrayDecoder(length: number): Decoder {
  return (reader) => {
    const elements = [];
    while (elements.length < length) elements.push(reader.value());
    return elements;
  };
}

function lineDecoder(distance: number): Decoder {
  return (reader) => {
    reader.line += distance;
    return reader.value();
  };
}

function spanDecoder(macro: string): Decoder {
  return ({ line }) => (macro ? { from: line, to: line, macro } : { from: line, to: line });
}

function wordsDecoder(count: number): Decoder {
  return (reader) => ` ${Array.from({ length: count }, () => reader.name()).join(" ")} `;
}

function decodeIdent(reader: Reader): Ident {
  return { name: reader.name(), span: { from: reader.line, to: reader.line } };
}

function decodePath(reader: Reader): Path {
  return { segments: [{ ident: decodeIdent(reader) }], global: false, span: { from: reader.line, to: reader.line } };
}

function decodeBody(reader: Reader): () => unknown {
  const section = reader.section();
  let block: unknown;
  return () => (block ??= section.value());
}

/** The fewer prototypes the items have, the quicker the engine reads them. */
const prototypes = new Map<string, object>();

function prototypeWithLazy(keys: string[]): object {
  let prototype = prototypes.get(keys.join());
  if (prototype) return prototype;
  prototypes.set(keys.join(), (prototype = {}));
  for (const key of keys) {
    Object.defineProperty(prototype, key, {
      get(this: LazyItem) {
        return (this[READ] ??= this[UNREAD].fill({}, this[LAZY_FIELDS]))[key];
      },
    });
  }
  return prototype;
}

function nodeDecoder([fields, lazyFields]: Field[][]): Decoder {
  if (lazyFields.length === 0) return (reader) => reader.fill({}, fields);
  const prototype = prototypeWithLazy(lazyFields.map(({ key }) => key));
  return (reader) => {
    const item = reader.fill(Object.create(prototype), fields) as LazyItem;
    item[UNREAD] = reader.section();
    item[LAZY_FIELDS] = lazyFields;
    item[READ] = undefined;
    return item;
  };
}

export class Unpacker {
  readonly decoders: (Decoder | undefined)[];
  readonly names: string[];
  private readonly marks = new Map<string, Hygiene>();

  constructor(private readonly packed: PackedFiles) {
    this.decoders = new Array(packed.symbols.length);
    this.names = packed.names.split(" ");
  }

  /** Many of the items' fields are getters that they inherit, so a copy made by spreading one is incomplete. */
  itemsOf(file: string): Item[] {
    return new Reader(this, this.packed.files[file], 0, 0, 0).value() as Item[];
  }

  prepare(index: number): Decoder {
    return (this.decoders[index] = this.decoderFor(this.packed.symbols[index]));
  }

  private decoderFor(symbol: string): Decoder {
    const [tag, text] = [symbol[0], symbol.slice(1)];
    switch (tag) {
      case TAG.string:
        return constant(text);
      case TAG.name:
        return (reader) => reader.name();
      case TAG.words:
        return wordsDecoder(Number(text));
      case TAG.plain:
        return constant(JSON.parse(text));
      case TAG.bigint:
        return constant(BigInt(text));
      case TAG.hygiene:
        return constant(this.mark(text));
      case TAG.array:
        return arrayDecoder(Number(text));
      case TAG.span:
        return spanDecoder(text);
      case TAG.line:
        return lineDecoder(Number(text));
      case TAG.ident:
        return decodeIdent;
      case TAG.path:
        return decodePath;
      case TAG.body:
        return decodeBody;
      default:
        return nodeDecoder(text.split("|").map((list) => this.fieldsIn(list)));
    }
  }

  private fieldsIn(list: string): Field[] {
    return (list ? list.split(",") : []).map((field) => {
      const [key, symbol] = field.split(" ");
      return { key, inline: symbol ? this.decoderFor(symbol) : undefined };
    });
  }

  private mark(text: string): Hygiene {
    let mark = this.marks.get(text);
    if (!mark) {
      const [own, ...parents] = text.split(" ");
      mark = { macro: parseInt(own), parent: parents.length > 0 ? this.mark(parents.join(" ")) : undefined };
      this.marks.set(text, mark);
    }
    return mark;
  }
}
