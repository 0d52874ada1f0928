/** Repairs of several values that go to one place: branches, elements and `return`s. */
import type { Expr } from "../../../syntax/ast";
import { type Type, implementing } from "../../../types/type";
import { type Destination, type Flow, flowOf } from "../../sites/destination";
import type { Site } from "../../sites/site";
import { fits, isText } from "../../sites/types";
import { insert, replace, together } from "../edits";
import type { Proposal } from "../repair";
import { convert } from "./convert";
import { type Offers, costing, offer } from "./offer";
import { plain, put } from "./writing";

/** The values that go where an expression's goes, its own among them: branches, elements or `return`s. */
function fellowsOf(site: Site, expr: Expr): Expr[] {
  const { destination, isPart } = flowOf(site, expr);
  const goesAlong = (other: Expr) => {
    const flow = flowOf(site, other);
    const isSamePlace = Object.entries(flow.destination).every(
      ([key, part]) => destination[key as keyof Destination] === part,
    );
    return isSamePlace && flow.isPart === isPart && destination.kind !== "other";
  };
  const isLeaf = (other: Expr) =>
    !["block", "if", "match", "array", "return"].includes(other.kind) && other.span.macro !== "vec";
  const leaves = site.expressions.filter((other) => isLeaf(other) && goesAlong(other));
  return leaves.filter((other) => !leaves.includes(site.holderOf(other).parent as Expr));
}

/** Only the first of several wrong branches is reported, so its repair is made in the others too. */
export function withFellows(site: Site, expr: Expr, expected: Type, proposal: Proposal, choice: number): Proposal {
  // The parts of a tuple each have a type of their own.
  const isAlike = (other: Expr) =>
    site.holderOf(other).parent?.kind !== "tuple" || fits(site, site.typeOf(other), site.typeOf(expr));
  const isWrong = (other: Expr) =>
    site.typeOf(other).kind !== "never" && !fits(site, site.typeOf(other), expected) && isAlike(other);
  const others = fellowsOf(site, expr)
    .filter(({ span }) => span.from >= expr.span.to)
    .filter(isWrong)
    .flatMap((other) => convert(site, other, expected).at(choice)?.ways.slice(0, 1) ?? []);
  if (others.length === 0) return proposal;
  const title = `${proposal.title}, and likewise the ${others.length === 1 ? "other one" : "others"}`;
  return { ...proposal, title, ways: proposal.ways.map((way) => together(way, ...others)) };
}

/** Boxes of two types fit in one `Vec` once it is declared to hold a trait that both have. */
export function asTraitObjects(site: Site, { destination }: Flow, expected: Type, found: Type): Offers {
  if (destination.kind !== "let" || destination.statement.type || destination.statement.value?.span.macro !== "vec")
    return [];
  const traits = site.program.crate.items.filter((def) => def.kind === "trait");
  const shared = traits.filter((trait) =>
    [expected, found].every((type) => site.solver.evaluate(implementing(trait, type)) === "yes"),
  );
  return shared.map(({ name }) =>
    offer(
      `Declare it as \`Vec<Box<dyn ${name}>>\``,
      insert(destination.statement.pattern.span.to, `: Vec<Box<dyn ${name}>>`),
    ),
  );
}

/** A function that returns values of several types must return a trait object. */
export function boxResults(site: Site, expr: Expr): Offers {
  const result = site.fn?.item.result;
  if (result?.kind !== "impl" || flowOf(site, expr).destination.kind !== "result") return [];
  const type = `Box<${site.textOf(result).replace("impl", "dyn")}>`;
  const boxes = fellowsOf(site, expr).flatMap((value) => put(site, value, plain(`Box::new(${site.textOf(value)})`)));
  return [
    costing("The value is then kept on the heap.", offer(`Return \`${type}\``, [replace(result.span, type), ...boxes])),
  ];
}

/** Whether the first of the values, which set the type, is the only one of that type among three or more. */
export function isFirstOutnumbered(site: Site, expr: Expr, expected: Type): boolean {
  const types = fellowsOf(site, expr).map((each) => site.typeOf(each));
  const alike = types.filter((type) => fits(site, type, site.typeOf(expr)));
  return alike.length > 1 && alike.length === types.length - 1 && isText(expected) !== isText(site.typeOf(expr));
}
