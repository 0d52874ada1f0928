/** What the signatures of the user's own functions do to a borrow. The checker never looks into their bodies. */
import type { Loan } from "../../borrowck/facts";
import { isPrefix } from "../../borrowck/overlap";
import { type Place, typeOfPlace } from "../../cfg/body";
import type { FnDef } from "../../resolve/defs";
import { signatureOf } from "../../types";
import { freeRegionsOf } from "../../types/fold";
import { type Region, type Type, lastArg } from "../../types/type";
import type { Story } from "./story";

export function isUsersOwn(callee: FnDef | undefined): callee is FnDef {
  return callee !== undefined && !callee.crate.library && !callee.span.macro;
}

function lifetimesIn(type: Type): Region[] {
  return freeRegionsOf(type).map(({ def }) => def as Region);
}

function sharedLifetime(one: Type, other: Type): Region | undefined {
  return lifetimesIn(one).find((lifetime) => "name" in lifetime && lifetimesIn(other).includes(lifetime));
}

function nameOf(lifetime: Region): string | undefined {
  return "name" in lifetime && lifetime.name !== "'_" ? `\`${lifetime.name}\`` : undefined;
}

function nameOfParameter(story: Story, { item }: FnDef, index: number): string {
  if (item.hasSelf && index === 0) return "`self`";
  return `\`${story.textOf(item.params[index].pattern.span).replace(/^mut /, "")}\``;
}

/** Says so when the loan is a method's receiver, where a borrow of some fields might not have met the `other` place. */
export function tellWholeSelf(story: Story, loan: Loan, other: Place): void {
  const method = story.methodAfter(loan.point);
  const type = typeOfPlace(loan.place);
  if (!isUsersOwn(method) || type.kind !== "adt" || type.def.kind !== "struct") return;
  if (type.def.variants[0].fields.length < 2 || !isPrefix(loan.place, other)) return;
  const { span } = method.item.params[0];
  const isField = other.projections.length > loan.place.projections.length;
  const extent = isField ? `, and so ${story.name(other)} too,` : ",";
  const whole = story.name(loan.place).replace(/^`\*/, "`");
  story.note(span, `this signature borrows all of ${whole}${extent} whichever fields \`${method.name}\` uses`);
}

/** Why the result of a call borrows from the argument with this index. */
export function tellResultTie(story: Story, callee: FnDef, argument: number): void {
  const { params, result } = signatureOf(callee);
  const lifetime = params[argument] && sharedLifetime(params[argument], result);
  if (!lifetime || !callee.item.result) return;
  const [name, parameter] = [nameOf(lifetime), nameOfParameter(story, callee, argument)];
  story.note(
    callee.item.result.span,
    name ? `${name} ties the result to ${parameter}` : `with no lifetime named, the result borrows from ${parameter}`,
  );
}

/** Why a call may store one argument in another. */
export function tellArgumentTie(story: Story, callee: FnDef, from: number, to: number): void {
  const { params } = signatureOf(callee);
  const lifetime = params[from] && params[to] && sharedLifetime(params[from], params[to]);
  const name = lifetime && nameOf(lifetime);
  if (!name) return;
  const [source, target] = [from, to].map((index) => nameOfParameter(story, callee, index));
  story.note(callee.item.params[from].span, `${source} has the lifetime ${name}, as the references in ${target} do`);
}

/** Says so when the parameter is a `&'a mut T<'a>`, and returns whether it is. */
export function tellLifelongBorrow(story: Story, callee: FnDef, argument: number, owner: string): boolean {
  const type = signatureOf(callee).params[argument];
  const lifetime = type?.kind === "ref" ? sharedLifetime(type.args[0], lastArg(type)) : undefined;
  if (!lifetime) return false;
  story.note(
    callee.item.params[argument].span,
    `${nameOf(lifetime)} is both this borrow's lifetime and that of the references in ${owner}, so ${owner} stays borrowed for the rest of its life`,
  );
  return true;
}
