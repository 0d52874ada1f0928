/** A type that lacks a trait, and an operator that its operands lack. */
import { langTrait } from "../../resolve/library";
import { displayBound } from "../../types/display";
import type { UnmetBound } from "../../types/infer/failed-goals";
import { type TraitPredicate, type Type, implementing, isUnit, sameType } from "../../types/type";
import { declarationOf } from "../sites/similar";
import type { Site } from "../sites/site";
import { contentOf, isFloat, isNumber, isText, ownAdtOf, peeled } from "../sites/types";
import { NUMBERS_STAY, whyUnwrap } from "./mismatch";
import { originOf, resultNote } from "./origins";
import { type Note, type Telling, hasType, headOf, named, quoted } from "./phrases";
import { isAboutThreads, tellThreadSafety } from "./threads";

const OPERATORS = new Map(
  Object.entries({ Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", BitAnd: "&", BitOr: "|" }),
);
const NAN = "NaN is neither equal to, less than nor greater than any float, so floats have no total order.";

/** The declaration of the user's type or type parameter that lacks the trait. */
export function lackNote({ trait, args: [self] }: TraitPredicate): Note | undefined {
  const type = peeled(self);
  const adt = ownAdtOf(type);
  if (adt) return [declarationOf(adt), `\`${adt.name}\` does not implement \`${trait.name}\``];
  if (type.kind !== "param" || type.def.span.macro) return undefined;
  return [type.def.span, `\`${type.def.name}\` may be any type, and no bound promises \`${trait.name}\``];
}

export const NO_POWERS = "Rust has no operator for powers: `^` works on bits, and `a ** b` is read as `a * (*b)`.";

function whyNoOperator(left: Type, right: Type): string | undefined {
  const wrapper = [left, right].find(contentOf);
  if (wrapper && ![left, right].every(contentOf)) return whyUnwrap(wrapper);
  if (isNumber(left) && isNumber(right)) return sameType(left, right) ? undefined : NUMBERS_STAY;
  if (isText(left) && isText(right)) return undefined;
  const isOneBehindReference =
    [left, right].some(({ kind }) => kind === "ref") && [left, right].every((side) => !isText(side));
  return isOneBehindReference && !ownAdtOf(peeled(left))
    ? "A reference only points to a value. It is not that value."
    : undefined;
}

function operandNotes(site: Site): (Note | undefined)[] {
  const operation = site.around("binary", "compoundAssign");
  if (!operation) return [];
  const sides = operation.kind === "binary" ? [operation.left, operation.right] : [operation.target, operation.value];
  return sides
    .filter(({ kind }) => kind !== "literal")
    .map((side) => originOf(site, side) ?? [side.span, `this ${hasType(site, site.typeOf(side))}`]);
}

export function tellOperator(operator: string, left: Type, right: Type, site: Site): Telling {
  const trait = /^[=!]=$/.test(operator) ? "partial_eq" : /^[<>]=?$/.test(operator) ? "partial_ord" : undefined;
  const lack =
    trait &&
    lackNote(implementing(langTrait(trait), left.kind === "adt" && !ownAdtOf(left) ? (left.args[0] ?? left) : left));
  const isJoining = operator.startsWith("+") && isText(left);
  const message = `\`${operator}\` cannot be used with ${named(site, left)} on its left`;
  if (isJoining) {
    return {
      message,
      notes: operandNotes(site),
      why: "`+` appends to the `String` on its left. Borrowed text cannot grow.",
    };
  }
  if (operator.startsWith("^") && isFloat(left)) return { message, notes: operandNotes(site), why: NO_POWERS };
  const subject = peeled(left);
  if (subject.kind === "param") {
    const { span, name } = subject.def;
    return { message, notes: [lack || [span, `\`${name}\` may be any type, and no bound promises \`${operator}\``]] };
  }
  if (!lack) return { message, notes: operandNotes(site), why: whyNoOperator(left, right) };
  return {
    message: `values of the type ${quoted(left)} cannot be compared with \`${operator}\``,
    notes: [lack],
    why: "A struct or enum can be compared only if it says what that means, by a derive or an impl.",
  };
}

function tellMixedOperands(site: Site, { trait, args: [left, right] }: TraitPredicate): Telling | undefined {
  const sign = OPERATORS.get(trait.name.replace(/Assign$/, ""));
  if (!right || (!sign && !trait.name.startsWith("Partial"))) return undefined;
  if (!sign && sameType(left, right)) return undefined;
  const [a, b] = [left, right].map((type) => named(site, type));
  const operator = trait.name.endsWith("Assign") ? `${sign}=` : sign;
  return {
    message: sign ? `\`${operator}\` is not defined between ${a} and ${b}` : `${a} cannot be compared with ${b}`,
    notes: operandNotes(site),
    why: whyNoOperator(left, right),
  };
}

function tellResidual(site: Site, returned: Type, residual: Type): Telling {
  const early = residual.kind === "adt" && residual.def.name === "Option" ? "`None`" : "an `Err`";
  const closure = site.around("closure");
  return {
    message: `this \`?\` may return ${early}, but the ${closure ? "closure" : "function"} returns ${isUnit(returned) ? "nothing" : quoted(returned)}`,
    notes: [closure ? [closure.head, "`?` leaves this closure, not the function around it"] : resultNote(site)],
    why: "`?` hands a failure on to the caller, so the return type must be able to hold it.",
  };
}

function tellIndex(site: Site, index: Type, sequence: Type): Telling {
  if (isText(sequence)) {
    return {
      message: `a string cannot be indexed by ${named(site, index)}`,
      why: "Text is stored as UTF-8, where a character takes one to four bytes, so a position does not pick out a character.",
    };
  }
  return { message: `an index must be a \`usize\` or a range of them, but this ${hasType(site, index)}` };
}

function tellByTrait(site: Site, goal: TraitPredicate): Telling | undefined {
  const [self, other] = goal.args;
  const subject = named(site, self);
  switch (goal.trait.name) {
    case "Display":
      if (isUnit(self)) return { message: "this gives no value, so there is nothing to print with `{}`" };
      return {
        message: `${subject} cannot be printed with \`{}\`, because it does not implement \`Display\``,
        why: "`{}` is for users, and works only where there is one plain way to show a type. `{:?}` is for programmers.",
      };
    case "Sized":
      return {
        message: `the size of ${subject} is not known at compile time`,
        why: "Each variable takes a fixed amount of room, so such a value can stand only behind a reference or a `Box`.",
      };
    case "Iterator":
    case "IntoIterator":
      return {
        message:
          site.around("for")?.iterable === site.expr
            ? `\`for\` cannot go through ${subject}`
            : `${subject} is not an iterator`,
        why: isText(self)
          ? "Text can be read as characters, bytes, words or lines, so the code must say which."
          : undefined,
      };
    case "Try":
      return { message: `\`?\` works on a \`Result\` or an \`Option\`, but this ${hasType(site, self)}` };
    case "FromResidual":
      return tellResidual(site, self, other);
    case "From":
      if (site.textOf(site) !== "?")
        return { message: `there is no conversion from ${named(site, other)} to ${subject}` };
      return {
        message: `this \`?\` may meet an error of the type ${quoted(other)}, which cannot be turned into ${subject}`,
        notes: [resultNote(site)],
        why: "`?` converts the error with `From`, to the type that the function returns.",
      };
    case "FromIterator":
      if (isUnit(self))
        return { message: "these items are collected, but nothing receives them", notes: [resultNote(site)] };
      return { message: `${subject} cannot be collected from items of the type ${quoted(other)}` };
    case "Sum":
    case "Product":
      return {
        message: `the ${goal.trait.name.toLowerCase()} of items of the type ${quoted(other)} cannot be ${subject}`,
      };
    case "Termination":
      return { message: `\`main\` must return \`()\`, an \`ExitCode\` or a \`Result\` of those, not ${subject}` };
    case "SliceIndex":
      return tellIndex(site, self, other);
    case "Pattern":
      return { message: `text is searched for a \`&str\`, a \`char\` or a closure, but this ${hasType(site, self)}` };
    case "Borrow":
      return {
        message: `keys of the type ${quoted(self)} cannot be looked up by a reference to ${named(site, other)}`,
      };
    case "Neg":
      return { message: `${subject} cannot be negative` };
    default:
      return tellMixedOperands(site, goal);
  }
}

export function whyUnmet({ trait, args: [self] }: TraitPredicate): string | undefined {
  if (isFloat(peeled(self)) && ["Ord", "Eq", "Hash"].includes(trait.name)) return NAN;
  if (peeled(self).kind === "param")
    return "Generic code is checked once, for every type, so it can use only what its bounds promise.";
  return undefined;
}

function askerNotes(site: Site, { goal, through, askedBy, askedAt }: UnmetBound): Note[] {
  const ofImpls = through.flatMap(({ impl, goal: outer, bound }, index): Note[] => {
    if (impl.crate.library) return [];
    const how = impl.item.derived ? "derive" : "impl";
    const needed = through[index - 1]?.goal ?? goal;
    const has = ({ trait, args }: TraitPredicate) => `${quoted(args[0])} has \`${trait.name}\``;
    return [[bound ?? headOf(site, impl.span), `by this ${how}, ${has(outer)} only if ${has(needed)}`]];
  });
  const outermost = through.at(-1)?.goal ?? goal;
  return askedBy && askedAt
    ? [[askedAt, `\`${askedBy.name}\` asks for \`${outermost.trait.name}\` here`], ...ofImpls]
    : ofImpls;
}

/** The macro or derive that wrote the code with the bound, whose helpers mean nothing to the user. */
function macroBehind(site: Site): string | undefined {
  if (site.item?.kind === "struct" || site.item?.kind === "enum")
    return site.span.macro === "derive" ? "derive" : undefined;
  const macro = site.expr && (site.expr.span.macro ?? site.holderOf(site.expr).parent?.span.macro);
  return macro && `${macro}!`;
}

export function tellUnmetBound(bound: UnmetBound, site: Site): Telling {
  if (isAboutThreads(bound)) return tellThreadSafety(bound, site);
  const { goal, through, askedBy } = bound;
  const pattern = through.find((step) => step.goal.trait.name === "Pattern")?.goal;
  const special = goal.trait.crate.library ? tellByTrait(site, pattern ?? goal) : undefined;
  const isPrinted =
    goal.trait.lang === "Debug" && !askedBy && site.expr && site.holderOf(site.expr).parent?.kind === "format";
  const supertraitOf = site.item?.kind === "impl" ? site.item.item.trait : undefined;
  const user = isPrinted ? "{:?}" : (macroBehind(site) ?? askedBy?.name ?? supertraitOf?.segments.at(-1)?.ident.name);
  const whole = through.at(-1)?.goal.args[0];
  const part = whole && !sameType(peeled(whole), peeled(goal.args[0])) ? ` for ${named(site, whole)}` : "";
  const plain = `${named(site, goal.args[0])} does not implement \`${displayBound(goal)}\``;
  const lack = lackNote(goal);
  const notes = special?.notes ?? [lack ?? originOf(site, site.expr)];
  return {
    message: special?.message ?? (user ? `${plain}, which \`${user}\` needs${part}` : plain),
    notes: [...askerNotes(site, bound), ...notes],
    why: whyUnmet(goal) ?? special?.why,
  };
}
