/** How a closure captures, and which of `Fn`, `FnMut` and `FnOnce` is asked of it. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import type { FnDef } from "../../../resolve/defs";
import type { Span } from "../../../syntax/span";
import { displayType } from "../../../types";
import type { ClosureDef } from "../../../types/typed-tree";
import { insert, replace, replaceMatches, together } from "../edits";
import type { Outline } from "../outline";
import { ancestorsOf, familyOf, implementsTrait, userCalleeOf } from "../queries";
import type { Repair } from "../repair";
import { isLoanError, movesOf, nodeOf, variableAt } from "../site";
import { listOfNames } from "../spelling";
import { mutOn } from "../upgrade";
import { loopsOver } from "../writes";

export function changeClosure(outline: Outline, error: BorrowError): Repair[] {
  return [
    ...addMove(outline, error),
    ...removeMove(outline, error),
    ...changeBound(outline, error),
    ...asFunction(outline, error),
  ];
}

function closuresAround(outline: Outline, span: Span): ClosureDef[] {
  return ancestorsOf(outline.around(span)).flatMap(({ expr }) => (expr.kind === "closure" ? [expr.def] : []));
}

function addMove(outline: Outline, error: BorrowError): Repair[] {
  let closure: ClosureDef | undefined;
  if (isLoanError(error) && error.loan.capture) [closure] = closuresAround(outline, error.loan.span);
  if (error.kind === "lifetime") [closure] = closuresAround(outline, error.span);
  if (!closure || closure.move) return [];
  const isConflict = error.kind === "conflict";
  // The owner would no longer see what the closure changes.
  if (isConflict && error.loan.mode !== "shared") return [];
  const { captures, owner } = closure;
  const variables = [...new Set(captures.map(({ variable }) => variable))];
  const copied = variables.filter(({ type }) => implementsTrait(owner, type, "copy"));
  const taken = variables.filter((each) => !copied.includes(each));
  const gets = [
    ...(taken.length > 0 ? [`owns ${listOfNames(taken)}`] : []),
    ...(copied.length > 0 ? [`has a copy of ${listOfNames(copied)}, which does not follow later changes`] : []),
  ];
  // A closure that is made anew in each round was meant for the values of that round.
  const made = outline.at(closure.span);
  const isOfRound = made !== undefined && copied.some((each) => loopsOver(each, made).length > 0);
  return [
    {
      kind: isConflict && !isOfRound ? "copy-out" : "move-closure",
      differsFromRunAnyway: isConflict && isOfRound,
      title: "Add `move` to the closure",
      cost: `The closure now ${gets.join(", and ")}.`,
      ways: [[insert(closure.head.from, "move ")]],
    },
  ];
}

function removeMove(outline: Outline, error: BorrowError): Repair[] {
  const captures = movesOf(error).filter(({ capture }) => capture);
  const closures = captures.flatMap(({ span }) => closuresAround(outline, span).slice(0, 1));
  return [
    {
      kind: "borrow",
      title: "Let the closure borrow, without `move`",
      cost: "The closure cannot outlive the variables that it uses.",
      ways: [closures.flatMap(({ head }) => replaceMatches(outline.source, head, /^move\s*/g, ""))],
    },
  ];
}

function signatureSpan({ span, item }: FnDef): Span {
  return { from: span.from, to: item.body?.().span.from ?? span.to };
}

function changeBound(outline: Outline, error: BorrowError): Repair[] {
  const { owner } = error.body;
  const item = itemOf(error.body);
  const closure = owner.kind === "closure" ? outline.at(owner.span) : undefined;
  const callee = ancestorsOf(closure)
    .map(userCalleeOf)
    .find((def) => def !== undefined);
  const functions = [callee, item].filter((def): def is FnDef => def?.kind === "fn");
  const places = [
    ...functions.map((def) => familyOf(outline, def).map(signatureSpan)),
    [item.span],
    [{ from: 0, to: outline.source.length }],
  ];
  const asking = (trait: string, instead: RegExp, cost: string): Repair => ({
    kind: "borrow-mutably",
    title: `Ask for \`${trait}\` of the closure`,
    cost,
    ways: places.map((spans) => spans.flatMap((span) => replaceMatches(outline.source, span, instead, trait))),
    completedBy: ["borrow-mutably"],
  });
  if (closure && error.kind === "immutable") {
    // Without `mut` on the variable, the same error would stay for another reason.
    const changed = variableAt(outline, error.body, error.access.place);
    const declaring = changed && changed.type.kind !== "ref" ? mutOn(outline, changed) : [];
    const repair = asking("FnMut", /\bFn(?=\s*\()/g, "Whoever calls the closure needs mutable access to it.");
    const ways = repair.ways.filter((way) => way?.length).flatMap((way) => [way, together(way, declaring)]);
    return [{ ...repair, ways }];
  }
  if (closure && error.kind === "unmovable" && error.access.place.local === error.body.environment)
    return [asking("FnOnce", /\bFn(Mut)?(?=\s*\()/g, "The closure can be called only once.")];
  const isCalled = movesOf(error).some((move) => nodeOf(outline, move)?.role === "callee");
  return isCalled ? [asking("Fn", /\bFnOnce(?=\s*\()/g, "Closures that use up what they capture no longer fit.")] : [];
}

/** A closure cannot say that its result borrows from its parameter, but a function says so by itself. */
function asFunction(outline: Outline, error: BorrowError): Repair[] {
  const { owner } = error.body;
  if (error.kind !== "lifetime" || owner.kind !== "closure" || owner.captures.length > 0) return [];
  const closure = outline.at(owner.span);
  const { variable, statement } = outline.bindings.find(({ source, isWhole }) => source === closure && isWhole) ?? {};
  if (!closure || !variable || !statement) return [];
  const [body] = closure.children;
  const parameters = owner.params.map(({ pattern }) => `${outline.textOf(pattern.span)}: ${displayType(pattern.type)}`);
  const head = `fn ${variable.name}(${parameters.join(", ")}) -> ${displayType(body.adjusted.type)}`;
  const block = body.text.startsWith("{") ? body.text : `{ ${body.text} }`;
  const cost = "A function cannot use the variables around it, and its types must be written out.";
  const way = [replace(statement.span, `${head} ${block}`)];
  return [{ kind: "lifetime", title: `Make \`${variable.name}\` a function`, cost, ways: [way] }];
}
