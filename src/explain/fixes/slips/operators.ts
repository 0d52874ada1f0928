/** Repairs of an operator whose operands do not suit it. */
import { langTrait } from "../../../resolve/library";
import type { BinaryOperator, Expr } from "../../../syntax/ast";
import { operatorTraitOf } from "../../../types/infer/operators";
import { type Type, PRIMITIVES, STR, implementing, refTo } from "../../../types/type";
import type { Site } from "../../sites/site";
import { contentOf, isFloat, isNumber, isStd, isText, layersOf, peeled } from "../../sites/types";
import { replace, together } from "../edits";
import { quote } from "../spelling";
import { onBytes, raising } from "./misread";
import { conversionsBetween, widens } from "./conversions";
import { applying, convert, unwrap } from "./convert";
import { type Offers, type Repairs, costing, fallbacks, offer } from "./offer";
import { supplyTrait } from "./traits";
import {
  afterChange,
  convertAtDeclaration,
  gatherAtDeclaration,
  ownText,
  selfField,
  unwrapAtDeclaration,
} from "./variables";
import {
  append,
  codeOf,
  declareMutable,
  loose,
  plain,
  postfixed,
  prefixed,
  prepend,
  put,
  spell,
  stringType,
} from "./writing";

/** The operands of `a + b + c`. */
function termsOf(expr: Expr): Expr[] {
  return expr.kind === "binary" && expr.operator === "+" ? [...termsOf(expr.left), expr.right] : [expr];
}

function asFormat(site: Site, sum: Expr): Offers {
  const whole = [sum, ...site.ancestorsOf(sum)].findLast((expr) => termsOf(expr)[0] === termsOf(sum)[0]) as Expr;
  const isQuoted = (term: Expr) => term.kind === "literal" && site.textOf(term).startsWith('"');
  const terms = termsOf(whole).map((term) => (term.kind === "borrow" ? term.operand : term));
  const template = terms.map((term) =>
    isQuoted(term) ? site.textOf(term).slice(1, -1).replace(/[{}]/g, "$&$&") : "{}",
  );
  const values = terms.filter((term) => !isQuoted(term)).map((term) => `, ${codeOf(site, term).text}`);
  return [
    offer("Join the text with `format!`", put(site, whole, plain(`format!("${template.join("")}"${values.join("")})`))),
  ];
}

function textRepairs(site: Site, operation: Expr, left: Expr, right: Expr): Offers {
  if (operation.kind === "binary" && operation.operator === "*") {
    const count = codeOf(site, right).text;
    return [
      offer(
        "Repeat the text with `.repeat(…)`",
        ...[count, `${count} as usize`].map((times) =>
          put(site, operation, postfixed(codeOf(site, left), `.repeat(${times})`)),
        ),
      ),
    ];
  }
  if (operation.kind === "binary") return asFormat(site, operation);
  return [...ownText(site, left), ...convert(site, right, refTo(STR))];
}

/** Tries to make each side what the other is, beginning with the change that loses least. */
export function operandRepairs(site: Site): Offers {
  const operation = site.around("binary", "compoundAssign");
  const assertion = site.expressions.findLast(
    ({ kind, span }) =>
      kind === "tuple" && span.macro?.includes("assert") && span.from <= site.span.from && site.span.to <= span.to,
  );
  const asserted =
    assertion?.kind === "tuple"
      ? assertion.elements.flatMap((side) => (side.kind === "borrow" ? [side.operand] : []))
      : [];
  const [left, right] = !operation
    ? asserted
    : operation.kind === "binary"
      ? [operation.left, operation.right]
      : [operation.target, operation.value];
  if (!left || !right) return [];
  const [leftType, rightType] = [site.typeOf(left), site.typeOf(right)];
  const isAssignment = operation?.kind === "compoundAssign";
  const isArithmetic = operation && /^[+*]$/.test(operation.operator);
  if (
    isArithmetic &&
    (isText(leftType) || (isText(rightType) && operation.operator === "+" && !isNumber(peeled(leftType))))
  )
    return textRepairs(site, operation, left, right);

  const cell = layersOf(site, leftType).find((layer) => isStd(layer, "RefCell", "Mutex"));
  if (cell) {
    const call = isStd(cell, "Mutex") ? ".lock().unwrap()" : isAssignment ? ".borrow_mut()" : ".borrow()";
    const inside = prefixed("*", postfixed(codeOf(site, left.kind === "deref" ? left.operand : left), call));
    return [offer(`Reach the value inside with \`${call}\``, put(site, left, inside))];
  }
  const valueOf = (type: Type) => (isText(type) ? type : (layersOf(site, type).at(-1) as Type));
  const star = offer(
    `Reach the value behind ${quote(site.textOf(left))} with \`*\``,
    ...[[], declareMutable(site, left)].map((more) => [...prepend(site, left, "*"), ...more]),
  );
  const toLeft = convert(
    site,
    right,
    isNumber(valueOf(leftType)) && rightType.kind !== "ref" ? valueOf(leftType) : leftType,
  );
  const toRight = isAssignment
    ? []
    : convert(site, left, isNumber(valueOf(rightType)) ? valueOf(rightType) : rightType);
  const isLeftPoorer =
    widens(peeled(leftType), peeled(rightType)) ||
    contentOf(leftType) ||
    (left.kind === "literal" && right.kind !== "literal");
  const keepsRight = isLeftPoorer && !(right.kind === "literal" && !isFloat(rightType) && !contentOf(leftType));
  const [first, second] = keepsRight ? [toRight, toLeft] : [toLeft, toRight];
  const unwrapped = [left, right].flatMap((side) => unwrap(site, side));
  const atDeclaration = convertAtDeclaration(site, left, peeled(rightType));
  const bothStars = offer("Reach both values with `*`", together(prepend(site, left, "*"), prepend(site, right, "*")));
  return [
    layersOf(site, leftType).length > 1 && !(isText(leftType) && left.kind === "literal") && star,
    ...selfField(site, left),
    ...(isAssignment && keepsRight ? atDeclaration : []),
    ...first,
    ...fallbacks([...second, ...unwrapped, bothStars, ...atDeclaration]),
  ];
}

function missingOperator(site: Site, operator: BinaryOperator, left: Type, right: Type): Offers {
  const isComparison = /^[=!<>]=$|^[<>]$/.test(operator);
  const lang =
    operatorTraitOf(operator) + (site.around("binary", "compoundAssign")?.kind === "compoundAssign" ? "_assign" : "");
  const supplied = supplyTrait(site, implementing(langTrait(lang), left, isComparison ? left : right));
  const operation = site.around("binary");
  const isVariant =
    operation &&
    operator.endsWith("=") &&
    /^[=!]/.test(operator) &&
    /^(None|Some\(_\)|\w+::\w+)$/.test(site.textOf(operation.right));
  const matching =
    isVariant &&
    `${operator === "!=" ? "!" : ""}matches!(${site.textOf(operation.left)}, ${site.textOf(operation.right)})`;
  if (operation && operator === "^" && isFloat(left)) return raising(site, operation.left, operation.right);
  if (operation && left.kind === "char") return onBytes(site, operation);
  return [
    ...operandRepairs(site),
    ...supplied,
    ...fallbacks([
      (matching && operation && offer("Test the variant with `matches!`", put(site, operation, plain(matching)))) ||
        undefined,
    ]),
  ];
}

export const operatorRepairs: Repairs = {
  "binary-operator": missingOperator,
  "compound-operator": missingOperator,
  "unary-operator": (site, operator, type) => {
    const operation = site.around("unary");
    if (!operation) return [];
    const test = contentOf(type) ? (isStd(type, "Option") ? ".is_none()" : ".is_err()") : ".is_empty()";
    const signed = spell(site, type).replace(/^u/, "i");
    return [
      operator === "!" &&
        offer(`Ask \`${test}\``, put(site, operation, postfixed(codeOf(site, operation.operand), test))),
      offer("Reach the value with `*`", prepend(site, operation.operand, "*")),
      operator === "-" &&
        operation.operand.kind !== "literal" &&
        offer(
          `Convert it with \`as ${signed}\` first`,
          put(site, operation.operand, loose(`${codeOf(site, operation.operand).text} as ${signed}`)),
        ),
    ];
  },
  "cannot-dereference": (site) => {
    const star = site.around("deref");
    const product = star && site.holderOf(star).parent;
    if (!star) return [];
    if (product?.kind === "binary" && product.operatorSpan.to === star.span.from && product.operator === "*") {
      return raising(site, product.left, star.operand);
    }
    return [
      ...unwrapAtDeclaration(site, star.operand).slice(0, 1),
      ...fallbacks([
        ...unwrap(site, star.operand),
        offer("Remove the `*`", put(site, star, codeOf(site, star.operand))),
      ]),
    ];
  },
  "cannot-index": (site, type) => {
    const indexing = site.around("index");
    if (!indexing) return [];
    const { base, index } = indexing;
    const position = site.textOf(index);
    return [
      peeled(type).kind === "tuple" &&
        offer(
          `Name the tuple's field: \`.${position}\``,
          put(site, indexing, postfixed(codeOf(site, base), `.${position}`)),
        ),
      ...unwrap(site, base),
      ...gatherAtDeclaration(site, base),
      ...fallbacks([offer("Gather the items in a `Vec` first", append(site, base, ".collect::<Vec<_>>()"))]),
      ...afterChange(site, base),
    ];
  },
  "negative-index": (site) => {
    const indexing = site.around("index");
    const fromEnd = indexing && `${site.textOf(indexing.base)}.len() - ${site.textOf(site).slice(1)}`;
    return [
      fromEnd !== undefined &&
        costing(
          "The program panics if there are too few elements.",
          offer(`Count from the end: ${quote(fromEnd)}`, replace(site.span, fromEnd)),
        ),
    ];
  },
  "invalid-compound-target": (site) => selfField(site, site.around("compoundAssign")?.target),
  "cast-to-bool": recast,
  "invalid-cast": recast,
  "non-primitive-cast": recast,
  "cast-to-char": (site) => {
    const cast = site.around("cast");
    return [
      cast &&
        costing(
          "A number above 255 is cut short.",
          offer(
            "Go by way of `u8`",
            put(site, cast.operand, {
              ...codeOf(site, cast.operand),
              text: `${site.textOf(cast.operand)} as u8`,
              binding: "cast",
            }),
          ),
        ),
    ];
  },
};

function recast(site: Site, from: Type): Offers {
  const cast = site.around("cast");
  if (!cast) return [];
  const name = site.textOf(cast.type);
  const target = PRIMITIVES[name] ?? (name === "String" ? stringType() : undefined);
  const conversions = target ? conversionsBetween(site, from, target) : [];
  return [
    from.kind === "ref" && offer("Reach the value with `*` first", prepend(site, cast.operand, "*")),
    ...unwrap(site, cast.operand),
    ...fallbacks(
      conversions.map((each) => ({
        ...applying(site, cast.operand, each),
        ways: [put(site, cast, each.apply(codeOf(site, cast.operand)))],
      })),
    ),
  ];
}
