/** Reads packed files, each part of an item no sooner than it is used. */
import type { Hygiene, Item } from "../ast";
import { FIRST_DIGIT, LAST_DIGITS, LEADING_DIGITS, type PackedFiles, TAG } from "./format";

type Fields = Record<string, unknown>;
/** Reads the value that a symbol starts. */
type Decoder = (reader: Reader) => unknown;

const UNREAD = Symbol("the section with an item's lazy fields");
const READ = Symbol("an item's lazy fields");

interface LazyItem extends Fields {
  [UNREAD]: Reader;
  [READ]?: Fields;
}

class Reader {
  constructor(
    private readonly unpacker: Unpacker,
    private readonly text: string,
    private at: number,
    public line: number,
  ) {}

  value(): unknown {
    const index = this.number();
    return (this.unpacker.decoders[index] ?? this.unpacker.prepare(index))(this);
  }

  fill(node: Fields, keys: string[]): Fields {
    for (let index = 0; index < keys.length; index++) node[keys[index]] = this.value();
    return node;
  }

  /** Steps over a section, and gives a reader for it. */
  section(): Reader {
    const length = this.number();
    const inner = new Reader(this.unpacker, this.text, this.at, this.line);
    this.at += length;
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

function spanDecoder(text: string): Decoder {
  const [distance, macro] = text.split(" ");
  const lines = Number(distance);
  return (reader) => {
    const line = (reader.line += lines);
    return macro ? { from: line, to: line, macro } : { from: line, to: line };
  };
}

function decodeBody(reader: Reader): () => unknown {
  const section = reader.section();
  let block: unknown;
  return () => (block ??= section.value());
}

function nodeDecoder(text: string): Decoder {
  const [kind, eager, lazy] = text.split("|");
  const keys = eager ? eager.split(",") : [];
  if (!lazy) return (reader) => reader.fill(kind ? { kind } : {}, keys);

  const lazyKeys = lazy.split(",");
  const prototype = { kind };
  for (const key of lazyKeys) {
    Object.defineProperty(prototype, key, {
      get(this: LazyItem) {
        return (this[READ] ??= this[UNREAD].fill({}, lazyKeys))[key];
      },
    });
  }
  return (reader) => {
    const item = reader.fill(Object.create(prototype), keys) as LazyItem;
    item[UNREAD] = reader.section();
    return item;
  };
}

export class Unpacker {
  readonly decoders: (Decoder | undefined)[];
  private readonly marks = new Map<string, Hygiene>();

  constructor(private readonly packed: PackedFiles) {
    this.decoders = new Array(packed.symbols.length);
  }

  /** Many of the items' fields are getters that they inherit, so a copy made by spreading one is incomplete. */
  itemsOf(file: string): Item[] {
    return new Reader(this, this.packed.files[file], 0, 0).value() as Item[];
  }

  prepare(index: number): Decoder {
    const symbol = this.packed.symbols[index];
    return (this.decoders[index] = this.decoderFor(symbol[0], symbol.slice(1)));
  }

  private decoderFor(tag: string, text: string): Decoder {
    switch (tag) {
      case TAG.string:
        return constant(text);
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
      case TAG.body:
        return decodeBody;
      default:
        return nodeDecoder(text);
    }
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
