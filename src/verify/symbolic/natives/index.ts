/** Library functions by their `#[native]` name, or by `Type::method` for those whose bodies use raw pointers. */
import { FALSE } from "../../logic/term";
import { read, targetOf, write } from "../memory";
import { discriminantOf } from "../operators";
import { isOpaque } from "../types";
import { compound, OPAQUE, scalar, unit } from "../values";
import { INTEGERS } from "./integers";
import { ITERATORS } from "./iterators";
import type { Native } from "./native";
import { SLICES, VECTORS } from "./sequences";

const panic: Native = ({ require }) => {
  require(FALSE, "the code panics here");
  return OPAQUE;
};

const text: Native = () => OPAQUE;

/** Text can be made, say for an error, though not looked into. */
const TEXTS: Record<string, Native> = {
  "rt::format": text,
  "String::new": text,
  "String::from": text,
  "String::clone": text,
  "str::to_owned": text,
  "param::to_string": ({ typeArgs: [type] }) => (type.kind === "int" || isOpaque(type) ? OPAQUE : undefined),
};

const BASICS: Record<string, Native> = {
  "rt::panic": panic,
  "rt::assert_failed": panic,
  "rt::print": unit,
  "rt::eprint": unit,
  "raw::unlock": ({ args }) => ({ kind: "mutable", target: targetOf(args[0]) }),
  "raw::duplicate": ({ path, args }) => read(path, args[0]),
  "Box::new": ({ result, args }) => compound(result, args),
  forget: unit,

  swap({ path, args: [left, right] }) {
    const [first, second] = [read(path, left), read(path, right)];
    write(path, left, second);
    write(path, right, first);
    return unit();
  },

  replace({ path, args: [place, value] }) {
    const old = read(path, place);
    write(path, place, value);
    return old;
  },

  discriminant({ path, args, result }) {
    const value = read(path, args[0]);
    return value.kind === "compound" ? scalar(result, discriminantOf(value)) : undefined;
  },
};

export const NATIVES = new Map(
  Object.entries({ ...BASICS, ...TEXTS, ...INTEGERS, ...SLICES, ...VECTORS, ...ITERATORS }),
);
