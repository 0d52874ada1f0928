/** Ways to make a value of one type out of a value of another. The types choose them, and the checker confirms them. */
import { signatureOf } from "../../../types/signatures";
import { isUnknown } from "../../../types/traits/table";
import { type Type, ERROR, isLang, isUnit, lastArg, sliceOf } from "../../../types/type";
import type { Site } from "../../sites/site";
import * as is from "../../sites/types";
import { type Code, castTo, loose, plain, postfixed, prefixed, spell } from "./writing";

export interface Conversion {
  /** In the imperative, with no capital. */
  title: string;
  cost?: string;
  apply(code: Code): Code;
}

export const COPIES = "This copies the value, which takes time and memory.";

function calling(title: string, call: string, cost?: string): Conversion {
  return { title: `${title} with \`${call}\``, cost, apply: (code) => postfixed(code, call) };
}

function then(first: Conversion, second: Conversion): Conversion {
  const apply = (code: Code) => second.apply(first.apply(code));
  return {
    title: `${first.title}, then ${second.title.replace(/\bit\b/, "that")}`,
    cost: first.cost ?? second.cost,
    apply,
  };
}

const BORROW: Conversion = { title: "borrow it with `&`", apply: (code) => prefixed("&", code) };
const BORROW_MUTABLY: Conversion = { title: "borrow it with `&mut`", apply: (code) => prefixed("&mut ", code) };
const TO_STRING = calling("make a `String` of it", ".to_string()");

/** `?` where the function can pass the failure on, and `expect` anywhere. */
export function unwrappings(site: Site, wrapper: Type): Conversion[] {
  const isOption = is.isStd(wrapper, "Option");
  const failure = isOption ? "`None`" : "an `Err`";
  const returned = site.fn && !site.around("closure") ? signatureOf(site.fn).result : ERROR;
  const expect = `.expect("${isOption ? "there should be a value" : "this should not fail"}")`;
  const cost = `The program panics if it is ${failure}. A \`match\` could handle that case instead.`;
  const panicking = { ...calling("", expect, cost), title: "take the value out with `.expect(…)`" };
  const passing = calling("take the value out", "?", `If it is ${failure}, the function returns that at once.`);
  return returned.def === wrapper.def ? [passing, panicking] : [panicking];
}

function borrowings(site: Site, found: Type, expected: Type): Conversion[] {
  if (expected.kind !== "ref") return [];
  const target = lastArg(expected);
  const layers = is
    .layersOf(site, found)
    .map((layer) => (layer.kind === "array" && target.kind === "slice" ? sliceOf(layer.args[0]) : layer));
  if (layers.some((layer) => is.fits(site, layer, target))) {
    if (found.kind === "ref" && expected.def.mutable && !found.def.mutable) return [];
    return [expected.def.mutable ? BORROW_MUTABLY : BORROW];
  }
  const isPrintable = is.isNumber(is.peeled(found)) || is.peeled(found).kind === "char";
  const needsString = target.kind === "str" ? isPrintable : is.isStd(target, "String") && is.isStrSlice(found);
  return needsString && !expected.def.mutable ? [then(TO_STRING, BORROW)] : [];
}

function dereferences(site: Site, found: Type, expected: Type): Conversion[] {
  const depth = is.layersOf(site, found).findIndex((layer) => is.fits(site, layer, expected));
  if (depth <= 0 || expected.kind === "str" || expected.kind === "slice") return [];
  const stars = "*".repeat(depth);
  const follow = { title: `reach the value with \`${stars}\``, apply: (code: Code) => prefixed(stars, code) };
  if (is.hasTrait(site, expected, "copy")) return [follow];
  const clone =
    is.isStd(expected, "String") && depth > 1 ? TO_STRING : calling("make a copy of your own", ".clone()", COPIES);
  return isLang(found, "box") ? [follow] : [clone];
}

function numberConversions(site: Site, found: Type, expected: Type): Conversion[] {
  const name = spell(site, expected);
  if (is.isNumber(found) && expected.kind === "bool") {
    return [
      { title: "compare it with 0", apply: (code) => loose(`${code.text} != ${is.isFloat(found) ? "0.0" : "0"}`) },
    ];
  }
  if (expected.kind === "char" && found.kind === "int" && found.def.name === "u8")
    return [{ title: "convert it with `as char`", apply: (code) => castTo(code, name) }];
  if (!is.isNumber(expected)) return [];
  if (is.isText(found)) {
    const cost = "The program panics if the text is not a number.";
    return [
      {
        ...calling("", `.trim().parse::<${name}>().expect("this should be a number")`, cost),
        title: "read the number in it with `.parse()`",
      },
    ];
  }
  if (found.kind === "char") {
    const digit = calling(
      "take the digit's value",
      ".to_digit(10).unwrap()",
      "The program panics if the character is not a digit.",
    );
    return name === "u32" ? [digit] : [{ ...digit, apply: (code) => castTo(digit.apply(code), name) }];
  }
  if (!is.isNumber(found) && found.kind !== "bool") return [];
  const lost = is.isFloat(found)
    ? "The fraction is cut off."
    : "A number that does not fit is changed without a warning.";
  const cost = is.isFloat(expected) || found.kind === "bool" || widens(found, expected) ? undefined : lost;
  return [{ title: `convert it with \`as ${name}\``, cost, apply: (code) => castTo(code, name) }];
}

/** Whether every value of one type of number is a value of the other, or near enough. */
export function widens(from: Type, to: Type): boolean {
  if (is.isInteger(from) && is.isFloat(to)) return true;
  if (from.kind === "float" && to.kind === "float") return from.def.bits < to.def.bits;
  return from.kind === "int" && to.kind === "int" && from.def.bits < to.def.bits && (to.def.signed || !from.def.signed);
}

/** What turns an iterator's items into the wanted ones. */
export function itemAdaptor(site: Site, item: Type, wanted: Type): string | undefined {
  if (is.fits(site, item, wanted)) return "";
  if (item.kind === "ref" && is.fits(site, lastArg(item), wanted)) {
    return is.hasTrait(site, wanted, "copy") ? ".copied()" : ".cloned()";
  }
  if (is.isStd(wanted, "String")) return ".map(|item| item.to_string())";
  if (is.isStrSlice(wanted) && item.kind === "ref") return ".map(|item| item.as_str())";
  const isNumeric = is.isNumber(is.peeled(item)) && is.isNumber(wanted);
  return isNumeric ? `.map(|${item.kind === "ref" ? "&" : ""}n| n as ${spell(site, wanted)})` : undefined;
}

function collectionConversions(site: Site, found: Type, expected: Type): Conversion[] {
  const item = is.itemOf(site, found);
  if (
    item &&
    expected.kind === "adt" &&
    !is.itemOf(site, expected) &&
    (!is.contentOf(expected) || is.contentOf(item))
  ) {
    const adaptor = is.isStd(expected, "Vec", "HashSet", "VecDeque") ? itemAdaptor(site, item, expected.args[0]) : "";
    return [calling("gather the items", `${adaptor ?? ""}.collect()`)];
  }
  if (is.isStd(expected, "String")) {
    if (is.isStd(is.peeled(found), "Vec")) return [calling("gather the items", ".iter().collect()")];
    const isPlain = is.isText(found) || is.isNumber(is.peeled(found)) || is.peeled(found).kind === "char";
    return isPlain && !is.isStd(is.peeled(found), "String") ? [TO_STRING] : [];
  }
  if (!is.isStd(expected, "Vec")) return [];
  return ["slice", "array"].includes(is.peeled(found).kind) ? [calling("make a `Vec` of it", ".to_vec()", COPIES)] : [];
}

function betweenWrappers(site: Site, found: Type, expected: Type): Conversion[] {
  const [given, wanted] = [is.contentOf(is.peeled(found)), is.contentOf(expected)];
  if (!given || !wanted) return [];
  if (is.peeled(found).def !== expected.def) {
    if (is.isStd(expected, "Option")) return [calling("make an `Option` of it", ".ok()", "The error is thrown away.")];
    const error = is.isStd(expected.args[1], "String") ? '"no value".to_string()' : '"no value"';
    return ["", ".into()"].map((end) => calling("make a `Result` of it", `.ok_or(${error}${end})`));
  }
  if (wanted.kind === "ref" && !is.fits(site, given, wanted)) {
    const lending = is.fits(site, given, lastArg(wanted))
      ? wanted.def.mutable
        ? ".as_mut()"
        : ".as_ref()"
      : ".as_deref()";
    if (given.kind !== "ref") return [calling("borrow the value inside", lending)];
  }
  const adaptor = itemAdaptor(site, given, wanted);
  if (adaptor) return [calling("convert the value inside", adaptor)];
  const convert = is.isStd(expected.args[1] ?? ERROR, "String") ? "to_string" : "into";
  return adaptor === "" && found.kind !== "ref"
    ? [calling("convert the error", `.map_err(|error| error.${convert}())`)]
    : [];
}

const WRAPPERS = new Map([
  ["Option", "Some"],
  ["Result", "Ok"],
  ...["Box", "Rc", "Arc", "RefCell", "Cell", "Mutex"].map((name) => [name, `${name}::new`] as const),
]);

function wrappings(site: Site, found: Type, expected: Type, depth: number): Conversion[] {
  const name = expected.kind === "adt" && expected.def.crate.library ? WRAPPERS.get(expected.def.name) : undefined;
  if (!name || (found.def === expected.def && !is.fits(site, found, expected.args[0]))) return [];
  const inside = (constructor: string, content: Type): Conversion[] => {
    const wrap = {
      title: `wrap it in \`${constructor}( )\``,
      apply: ({ text }: Code) => plain(`${constructor}(${text})`),
    };
    if (content.kind === "dyn" || is.fits(site, found, content)) return [wrap];
    if (content.kind === "ref" && found.kind === "ref") return [wrap];
    const inner = is.contentOf(found) ? [] : conversionsBetween(site, found, content, depth + 1);
    return inner.slice(0, 1).map((conversion) => then(conversion, wrap));
  };
  if (name !== "Ok") return inside(name, expected.args[0]);
  const [asValue, asError] = [inside("Ok", expected.args[0]), inside("Err", expected.args[1])];
  const isError = is.isText(found)
    ? !is.isText(expected.args[0])
    : !isUnknown(expected.args[1]) && is.fits(site, found, expected.args[1]);
  return isError && !is.fits(site, found, expected.args[0])
    ? asError
    : [...asValue, ...(asValue.length > 0 ? [] : asError)];
}

const MOST_STEPS = 2;

/** The likeliest first. */
export function conversionsBetween(site: Site, found: Type, expected: Type, depth = 0): Conversion[] {
  if (depth > MOST_STEPS || isUnit(found) || isUnit(expected) || found.kind === "error") return [];
  const direct = [
    ...borrowings(site, found, expected),
    ...dereferences(site, found, expected),
    ...betweenWrappers(site, found, expected),
    ...wrappings(site, found, expected, depth),
    ...collectionConversions(site, found, expected),
    ...numberConversions(site, found, expected),
  ];
  if (found.kind === "fnItem" || found.kind === "closure") direct.push(calling("call it", "()"));
  const after = (first: Conversion[], middle: Type) => {
    if (is.fits(site, middle, expected)) return first;
    const [second] = conversionsBetween(site, middle, expected, depth + 1);
    if (second) return first.map((conversion) => then(conversion, second));
    return middle.kind === "ref" && expected.kind === "ref" ? first : [];
  };
  const content = is.contentOf(found);
  if (content && expected.kind === "bool" && content.kind !== "bool") {
    return [calling("ask whether it has a value", is.isStd(found, "Option") ? ".is_some()" : ".is_ok()")];
  }
  if (content && !is.contentOf(expected)) direct.push(...after(unwrappings(site, found), content));
  if (direct.length > 0 || found.kind !== "ref" || !is.isNumber(is.peeled(found))) return direct;
  return after(dereferences(site, found, is.peeled(found)), is.peeled(found));
}
