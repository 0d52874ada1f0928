/** A value of one type where another is needed. */
import type { Block, Expr } from "../../syntax/ast";
import { endOf, sameSpan, spanContains } from "../../syntax/span";
import { displayType } from "../../types/display";
import type { Misfit } from "../../types/problems";
import { type Type, isLang, isUnit, lastArg, refTo } from "../../types/type";
import { type Flow, flowOf, parametersOf } from "../sites/destination";
import type { Site } from "../sites/site";
import {
  contentOf,
  defaulted,
  fits,
  hasTrait,
  isFloat,
  isInteger,
  isNumber,
  isStd,
  isStrSlice,
  itemOf,
} from "../sites/types";
import { expectationOf, originOf, resultNote, signatureNote } from "./origins";
import { type Note, type Telling, count, hasType, joined, named, quoted } from "./phrases";

export const NUMBERS_STAY =
  "Rust never turns one type of number into another by itself, since that can lose digits or the sign.";

export function whyUnwrap(wrapper: Type): string {
  return isStd(wrapper, "Option")
    ? "An `Option` may be `None`. The program must say what happens then, before it can reach the value inside."
    : "A `Result` may be an `Err`. The program must say what happens then, before it can reach the value inside.";
}

/** Why two types that a learner takes for one are different. */
function whyDifferent(site: Site, expected: Type, found: Type): string | undefined {
  if (displayType(expected) === displayType(found) && expected.kind !== "infer" && found.kind !== "infer") {
    return "They only look the same: each closure, `impl Trait` and declaration makes a type of its own.";
  }
  if (site.fn?.item.result?.kind === "impl" && site.expr && flowOf(site, site.expr).destination.kind === "result") {
    return "`impl Trait` stands for one type, which must be the same on every path.";
  }
  if (expected.kind === "param") return `The caller chooses what ${quoted(expected)} is, so it could be any type.`;
  if (isStd(expected, "String") && isStrSlice(found))
    return "A `String` owns its text, while a `&str` only borrows some.";
  if ([expected, found].some(isStrSlice) && [expected, found].some(({ kind }) => kind === "char")) {
    return "Single quotes make a `char`, which is one character, and double quotes make a string.";
  }
  if (expected.kind === "bool" && isNumber(found)) return "A number is neither true nor false in Rust, not even 0.";
  if (isFloat(expected) && isInteger(found) && found.kind === "infer")
    return "A number without a point is an integer, never a float.";
  if (isNumber(expected) && isNumber(found)) return NUMBERS_STAY;
  if (contentOf(found) && !contentOf(expected) && !isUnit(expected)) return whyUnwrap(found);
  if (found.kind === "fnItem" && expected.kind !== "fnItem")
    return "A name without `( )` is the function itself, not its result.";
  if (itemOf(site, found) && expected.kind === "adt" && !itemOf(site, expected)) {
    return "An iterator stores nothing: it makes its items one at a time, when something asks for them.";
  }
  if (expected.kind === "ref" && found.kind === "ref") {
    return expected.def.mutable && !found.def.mutable
      ? "A `&` allows only reading. Changing a value takes a `&mut`."
      : undefined;
  }
  if (expected.kind === "ref" && (fits(site, lastArg(expected), found) || isStd(found, "String", "Vec"))) {
    return "A reference is a type of its own, and a value is not lent unless the code says so.";
  }
  if (found.kind === "ref" && fits(site, expected, lastArg(found)))
    return "A reference only points to a value. It is not that value.";
  if (isLang(expected, "box") && !isLang(found, "box"))
    return "A value does not move to the heap unless the code says so.";
  return undefined;
}

/** The block that ends without a value, if that is the problem. */
export function valuelessBlockAt(site: Site): Block | undefined {
  const { result, body } = site.fn?.item ?? {};
  if (result && sameSpan(result.span, site.span)) return body?.();
  return site.index.blocks.find(({ span, tail, statements }) => {
    return !tail && !span.macro && [span, statements.at(-1)?.span].some((end) => end && sameSpan(end, site.span));
  });
}

function tellMissingValue(site: Site, block: Block, expected: Type): Telling {
  const isBody = block === site.fn?.item.body?.();
  const last = block.statements.at(-1);
  const dropped = last?.kind === "expr" && last.semicolon && !isUnit(site.typeOf(last.expr)) ? last : undefined;
  const holder = site.expressions.find((expr) => expr.kind === "block" && expr.block === block);
  return {
    message: isBody
      ? `\`${site.fn?.name}\` must return \`${site.textOf(site)}\`, but its body ends without a value`
      : `${named(site, expected)} is needed here, but this block ends without a value`,
    notes: [
      holder ? expectationOf(site, flowOf(site, holder), expected) : undefined,
      dropped
        ? [endOf(dropped.span), "this `;` throws the value away"]
        : [endOf(block.span), "no value comes before this `}`"],
    ],
    why: "The value of a block is its last expression, written without a `;`.",
  };
}

function tellUnwanted(site: Site, { destination }: Flow, found: Type): Telling | undefined {
  if (destination.kind === "result" && !destination.closure && site.fn && !site.fn.item.result) {
    return {
      message: `this ${hasType(site, found)}, but \`${site.fn.name}\` is declared to return nothing`,
      notes: [resultNote(site)],
      why: "A return type is never inferred, and a last expression without `;` is the function's result.",
    };
  }
  if (destination.kind !== "nowhere") return undefined;
  const { within } = destination;
  const isLoop = ["for", "while", "loop"].includes(within.kind);
  const keyword = { from: within.span.from, to: within.span.from + within.kind.length };
  const isShown = site.textOf({ span: keyword }) === within.kind && !sameSpan(within.span, site.span);
  return {
    message: `this ${hasType(site, found)}, but nothing receives its value`,
    notes: [
      isShown && [
        keyword,
        isLoop ? "the body of a loop gives no value" : `this \`${within.kind}\` gives its value to nothing`,
      ],
    ],
    why: "Only a function's very last expression is its result. Anywhere else, leaving with a value takes `return`.",
  };
}

function tellLoop(site: Site, loop: Expr, expected: Type): Telling {
  return {
    message: `${named(site, expected)} is needed here, but a \`${loop.kind}\` loop gives no value`,
    notes: [
      expectationOf(site, flowOf(site, loop), expected),
      [endOf(loop.span), "if the loop ends, nothing follows it"],
    ],
    why: "The compiler does not work out whether a loop must reach a `return`. It takes it that the loop may end.",
  };
}

/** `r.clone()` gives another reference where the value behind `r` is not `Clone`. */
export function clonesOnlyReference(site: Site, expr: Expr | undefined, expected: Type, found: Type): boolean {
  const isClone = expr?.kind === "methodCall" && expr.method.ident.name === "clone";
  const isReference = found.kind === "ref" && fits(site, expected, lastArg(found));
  return isClone && isReference && !hasTrait(site, expected, "clone");
}

export function tellMismatch(expected: Type, found: Type, site: Site): Telling {
  const { expr } = site;
  const matching = site.matchingAt();
  if (matching) {
    const { value, within } = matching;
    const subject =
      within?.kind === "for" ? `each item ${hasType(site, expected)}` : `this ${hasType(site, site.typeOf(value))}`;
    // A pattern looks through the `&` of a `&str`, but nobody thinks of the value as a `str`.
    const matched = expected.kind === "str" ? refTo(expected) : expected;
    return {
      message: `this pattern matches ${named(site, found)}, but the value ${hasType(site, matched)}`,
      notes: [value && [value.span, subject]],
      why:
        isStrSlice(found) && isStd(expected, "String")
          ? "A string in quotes is a `&str`, and a pattern must have exactly the value's type."
          : undefined,
    };
  }
  const block = isUnit(found) && valuelessBlockAt(site);
  if (block) return tellMissingValue(site, block, expected);
  if (expr?.kind === "for" || expr?.kind === "while") return tellLoop(site, expr, expected);
  const flow = expr && flowOf(site, expr);
  const unwanted = flow && isUnit(expected) && tellUnwanted(site, flow, found);
  if (unwanted) return unwanted;
  if (flow?.destination.kind === "operand" && !flow.isPart && /^([=!<>]=|[<>])$/.test(flow.destination.operator)) {
    return {
      message: `${named(site, expected)} cannot be compared with ${named(site, found)}`,
      notes: [originOf(site, flow.destination.other) ?? expectationOf(site, flow, expected), originOf(site, expr)],
      why: whyDifferent(site, expected, found),
    };
  }
  const callee = expr && !expr.span.macro && isUnit(found) ? site.calleeOf(expr) : undefined;
  const role =
    flow?.destination.kind === "condition" ? "a condition must be a `bool`" : `${named(site, expected)} is needed here`;
  return {
    message: `${role}, but ${callee ? `\`${callee.name}\` returns nothing` : `this ${hasType(site, found)}`}`,
    notes: [flow && expectationOf(site, flow, expected), originOf(site, expr)],
    why: clonesOnlyReference(site, expr, expected, found)
      ? `${quoted(expected)} does not implement \`Clone\`, so \`clone\` copies only the reference to it.`
      : whyDifferent(site, expected, found),
  };
}

export function tellMisfits(misfits: Misfit[], site: Site): Telling {
  const notes = misfits.map(({ expected, found, span }): Note => {
    return [span, `${named(site, expected)} is needed, but this ${hasType(site, found)}`];
  });
  return {
    message: `${misfits.length} arguments of this call have the wrong type`,
    notes: [signatureNote(site, site.around("call", "methodCall")), ...notes],
    why: whyDifferent(site, misfits[0].expected, misfits[0].found),
  };
}

export function tellArgumentCount(wanted: Type[], given: number, site: Site): Telling {
  const call = site.around("call", "methodCall");
  const callee = site.calleeOf(call);
  const names = call && callee ? parametersOf(callee, call).map(({ name }) => name) : [];
  const spelled = wanted.map((type, index) => {
    const parts = [names[index], displayType(defaulted(type))].filter((part) => part && part !== "_");
    return `\`${parts.join(": ") || "_"}\``;
  });
  const subject = call ? `\`${site.textOf(site)}\`` : "this";
  const which = wanted.length > 0 ? ` (${joined(spelled)})` : "";
  const lacksReceiver = names[0] === "self" && given < wanted.length;
  return {
    message: `${subject} takes ${count(wanted.length, "argument")}${which}, but is given ${given || "none"}`,
    notes: [signatureNote(site, call)],
    why: lacksReceiver
      ? "A method needs a value to work on. Called by its path, it takes that value as its first argument."
      : "Rust has neither default arguments nor overloading, so every call gives exactly what is declared.",
  };
}

const OPEN_ENDED = /^(collect|parse|sum|product|into|try_into|unzip)$/;

export function tellUndecided(site: Site): Telling {
  const matching = site.matchingAt();
  const subject =
    matching?.pattern.kind === "binding" ? `the type of \`${matching.pattern.ident.name}\`` : "the type here";
  const extent = (matching?.value ?? site.around("methodCall") ?? site).span;
  const open = site.expressions.find(
    (expr) =>
      expr.kind === "methodCall" &&
      OPEN_ENDED.test(expr.method.ident.name) &&
      !expr.method.args &&
      spanContains(extent, expr.span),
  );
  return {
    message: `nothing decides ${subject}`,
    notes: [
      open?.kind === "methodCall" && [
        open.method.ident.span,
        `\`${open.method.ident.name}\` can make many types, and must be told which`,
      ],
    ],
    why: "A type is inferred from how the value is made and used, and here that leaves more than one choice.",
  };
}
