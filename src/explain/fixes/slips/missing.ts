/** Repairs of what is left out: arguments, fields and arms. */
import type { Expr } from "../../../syntax/ast";
import { sameSpan, spanContains } from "../../../syntax/span";
import { substitute } from "../../../types/fold";
import { fieldType } from "../../../types/signatures";
import { isUnknown, resolved } from "../../../types/traits/table";
import { type Type, isUnit, lastArg } from "../../../types/type";
import { type Call, parametersOf, valueOf } from "../../sites/destination";
import { type InScope, type Site } from "../../sites/site";
import { fits, isFloat, isInteger, isStd, isStrSlice, ownAdtOf, peeled } from "../../sites/types";
import { listed } from "../../wording/phrases";
import { type Edit, insert, replace } from "../edits";
import { quote } from "../spelling";
import { type Offers, type Repairs, PANICS_IF_REACHED, certain, costing, fallbacks, offer } from "./offer";
import { tooMany } from "./surplus";
import { addBeforeBrace, nameFor, spell } from "./writing";

const IS_PLACEHOLDER = "The value only holds the place of the one that you mean.";

/** The plainest value of a type. */
function placeholderOf(site: Site, type: Type): string {
  if (isInteger(type)) return "0";
  if (isFloat(type)) return "0.0";
  if (isStrSlice(type)) return '""';
  if (type.kind === "bool") return "false";
  if (type.kind === "char") return "' '";
  if (isStd(type, "Option")) return "None";
  if (type.kind === "ref")
    return lastArg(type).kind === "slice"
      ? "&[]"
      : `&${type.def.mutable ? "mut " : ""}${placeholderOf(site, lastArg(type))}`;
  if (type.kind === "tuple") return `(${type.args.map((part) => placeholderOf(site, part)).join(", ")})`;
  if (type.kind !== "adt") return isUnknown(type) ? "0" : "todo!()";
  if (isStd(type, "String", "Vec", "HashMap", "HashSet", "VecDeque", "BTreeMap"))
    return `${nameFor(site, type.def)}::new()`;
  if (isStd(type, "RefCell", "Cell", "Box", "Rc", "Mutex", "Arc"))
    return `${nameFor(site, type.def)}::new(${placeholderOf(site, type.args[0])})`;
  if (isStd(type, "Weak")) return `${nameFor(site, type.def)}::new()`;
  const unit = ownAdtOf(type)?.variants.find(({ shape }) => shape === "unit");
  return unit ? (type.def.kind === "enum" ? `${nameFor(site, type.def)}::${unit.name}` : unit.name) : "todo!()";
}

interface Filling {
  code: string;
  cost?: string;
}

/** What could be meant for a missing value: a variable of its name, or one that nothing else uses. */
function fillingOf(site: Site, at: Expr, name: string | undefined, type: Type): Filling {
  const usesOf = ({ variable }: InScope) => site.expressions.filter((expr) => site.variableOf(expr) === variable);
  const isUnused = (variable: InScope) => usesOf(variable).length === 0;
  const codeFor = (variable: InScope): string | undefined => {
    const own = variable.type;
    if (own.kind === "error" || isUnknown(own)) return undefined;
    if (fits(site, own, type)) return variable.name;
    const isLent =
      type.kind === "ref" && (fits(site, own, lastArg(type)) || (isStrSlice(type) && isStd(own, "String")));
    return isLent ? `&${type.def.mutable ? "mut " : ""}${variable.name}` : undefined;
  };

  const variables = site.variablesAt(at).filter(codeFor);
  const chosen = variables.find((variable) => variable.name === name) ?? variables.findLast(isUnused);
  if (chosen) return { code: codeFor(chosen) as string };
  const [spare, ...others] = variables.filter(
    (variable) => !usesOf(variable).some(({ span }) => spanContains(at.span, span)),
  );
  const isOnlyChoice = spare && others.length === 0 && at.kind !== "struct" && !isUnknown(type);
  if (isOnlyChoice)
    return { code: codeFor(spare) as string, cost: "It is a guess: no other variable here has the type." };
  const code = placeholderOf(site, type);
  return { code, cost: code.includes("todo!") ? PANICS_IF_REACHED : IS_PLACEHOLDER };
}

function tooFew(site: Site, call: Call, wanted: Type[]): Offers {
  const callee = site.calleeOf(call);
  const names = callee ? parametersOf(callee, call).map(({ name }) => name) : [];
  const missing = wanted.length - call.args.length;
  // The missing arguments are taken to stand together, after some of the given ones.
  const offers = Array.from({ length: call.args.length + 1 }, (_, back) => {
    const at = call.args.length - back;
    const fillings = wanted
      .slice(at, at + missing)
      .map((type, index) => fillingOf(site, call, names[at + index], resolved(type)));
    const text = fillings.map(({ code }) => code).join(", ");
    const edit =
      at > 0
        ? insert(call.args[at - 1].span.to, `, ${text}`)
        : insert(call.args[0]?.span.from ?? call.span.to - 1, call.args.length > 0 ? `${text}, ` : text);
    const subject = names.slice(at, at + missing).filter((name) => name !== undefined);
    return {
      ...offer(`Pass ${quote(text)}${subject.length > 0 ? ` for ${listed(subject)}` : ""}`, edit),
      cost: fillings.find(({ cost }) => cost)?.cost,
    };
  });
  return [offers[0], ...fallbacks(offers.slice(1))];
}

function argumentCount(site: Site, wanted: Type[], given: number): Offers {
  const call = site.around("call", "methodCall");
  if (!call) return [];
  const callee = site.calleeOf(call);
  const isOnSelf =
    call.kind === "call" &&
    callee?.kind === "fn" &&
    callee.item.hasSelf &&
    site.fn?.item.hasSelf &&
    given < wanted.length;
  const method = isOnSelf && offer(`Call it on \`self\``, replace(call.callee.span, `self.${callee.name}`));
  const receiver =
    call.kind === "call" && callee?.kind === "fn" && callee.item.hasSelf && given < wanted.length
      ? fillingOf(site, call, undefined, peeled(resolved(wanted[0]))).code
      : "";
  const onVariable =
    /^[a-z_]\w*$/.test(receiver) &&
    call.kind === "call" &&
    offer(`Call it on \`${receiver}\``, replace(call.callee.span, `${receiver}.${callee?.name}`));
  const [splitting, expecting] =
    call.kind === "methodCall" && given === 0 ? ["split", "expect"].map((name) => call.method.ident.name === name) : [];
  const renamed =
    (splitting || expecting) &&
    offer(
      `Write \`${splitting ? "split_whitespace" : "unwrap"}\``,
      replace(site.span, splitting ? "split_whitespace" : "unwrap"),
    );
  const repairs = given < wanted.length ? tooFew(site, call, wanted) : tooMany(site, call, wanted);
  const sure = method || onVariable || renamed;
  return sure ? [sure, ...fallbacks(repairs)] : repairs;
}

function missingArms(site: Site, missed: string[], type: Type): Offers {
  const match = site.expressions.find((expr) => expr.kind === "match" && sameSpan(expr.scrutinee.span, site.span));
  if (match?.kind !== "match" || match.span.macro) return [];
  const last = match.arms.at(-1);
  const adt = ownAdtOf(peeled(type));
  const usesSelf = last && site.textOf(last.pattern).startsWith("Self::");
  const qualify = (pattern: string) => {
    const bare = site.textOf(last?.pattern ?? site).startsWith("&") ? pattern : pattern.replace(/^&+/, "");
    if (/^(Less|Equal|Greater)$/.test(bare) && peeled(type).kind === "adt")
      return `${spell(site, peeled(type))}::${bare}`;
    return adt ? bare.replace(`${adt.name}::`, `${usesSelf ? "Self" : nameFor(site, adt)}::`) : bare;
  };
  const isOpen =
    missed.some((pattern) => /(?<![\w(] ?)_(?![\w)])|MAX|MIN|\\u|\d\.\./.test(pattern)) || missed.length > MOST_ARMS;
  const patterns = isOpen ? ["_"] : missed.map(qualify);
  const adding = (arms: string[]): Edit[] =>
    addBeforeBrace(
      site,
      match.span,
      arms,
      last?.body.span,
      last?.body.kind === "block" && !last.body.span.macro ? "" : ",",
    );
  const title = isOpen
    ? "Add an arm for all other values"
    : `Add ${patterns.length === 1 ? "an arm" : "arms"} for ${listed(patterns)}`;
  const withBody = (body: string) => [
    adding(patterns.map((pattern) => `${pattern} => ${body},`)),
    adding([`_ => ${body},`]),
  ];
  const result = site.typeOf(match);
  const givesSome = match.arms.some(({ body }) => /^(Some|Ok)\(/.test(site.textOf(valueOf(body) ?? body)));
  const passed =
    missed.length === 1 && (givesSome || result.def === type.def)
      ? { None: "None => None,", "Err(_)": "Err(error) => Err(error)," }[patterns[0]]
      : undefined;
  return [
    passed && offer(`Pass the failure on: ${quote(passed.slice(0, -1))}`, adding([passed])),
    certain(costing(PANICS_IF_REACHED, offer(title, ...withBody("todo!()")))),
    isUnit(result) && costing("Nothing happens in those cases.", offer(`${title}, doing nothing`, ...withBody("{}"))),
  ];
}

const MOST_ARMS = 10;

export const omissionRepairs: Repairs = {
  "argument-count": argumentCount,
  "closure-argument-count": argumentCount,
  "match-not-exhaustive": missingArms,
  "missing-fields": (site, fields) => {
    const literal = site.around("struct");
    if (!literal) return [];
    const { args } = site.typeOf(literal);
    const fillings = fields.map((field) => ({
      field,
      ...fillingOf(site, literal, field.name, substitute(fieldType(field), args)),
    }));
    const lines = fillings.map(({ field, code }) => (code === field.name ? `${code},` : `${field.name}: ${code},`));
    const last = literal.fields.at(-1)?.value.span;
    const title = `Add ${fields.length === 1 ? quote(lines[0].slice(0, -1)) : listed(fields.map(({ name }) => name))}`;
    return [
      {
        ...offer(title, addBeforeBrace(site, literal.span, lines, last, ",")),
        cost: fillings.find(({ cost }) => cost)?.cost,
      },
    ];
  },
};
