/** Giving a value a variable of its own: a temporary that must live on, or something that must be computed first. */
import type { BorrowError } from "../../../borrowck";
import type { ErrorOf } from "../../../borrowck/errors";
import { type Span, spanContains } from "../../../syntax/span";
import { type Edit, insert } from "../edits";
import { effectsOf, onlyReads, runsOnceIn } from "../effects";
import { isChangedByNewOwner } from "../handling";
import { isAlias } from "../moving";
import type { Node, Outline } from "../outline";
import {
  ancestorsOf,
  argumentsOf,
  calleeOf,
  callsLibrary,
  enclosingClosure,
  holdsReference,
  isGuard,
  isLibraryType,
  isPlainValue,
  isProjection,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, type LoanError, movesOf, nodeOf } from "../site";
import { freshName, quote, rewrite, wordFor } from "../spelling";
import { commonSteps, indentAt, insertAfter, insertBefore, reindent, type Step, stepsAround } from "../steps";

export function bindFirst(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind === "dangling") return [...bindTemporary(outline, error), ...bindResult(outline, error)];
  if (error.kind === "conflict")
    return [...computeFirst(outline, error, error.loan.span), ...computeBeforeClosure(outline, error)];
  const [move] = movesOf(error);
  const moved = move && nodeOf(outline, move);
  if (error.kind !== "moved" || (moved && isChangedByNewOwner(outline, moved))) return [];
  return computeFirst(outline, error, move.span);
}

function wishesFor(node: Node): string[] {
  const { type } = node.expr;
  if (isGuard(type)) return ["guard"];
  const method = calleeOf(node)?.name.replace(/^to_(lower|upper)case$/, "$1") ?? "";
  const word = isProjection(node) || node.expr.kind === "variable" ? wordFor(node.text) : method;
  const isTelling =
    /^[a-z]\w+$/.test(word) && !/^(new|from|into|clone|unwrap|expect|collect|get|(to|as|vec)_\w+)$/.test(word);
  let general = type.kind === "adt" ? type.def.name.replace(/\B[A-Z]/g, "_$&").toLowerCase() : "value";
  if (isLibraryType(type, "String")) general = "text";
  if (isLibraryType(type, "Vec")) general = "items";
  return [...(isTelling ? [word] : []), general];
}

/** Gives each of the nodes a variable before the step, in their order. */
function hoist(outline: Outline, nodes: Node[], step: Step): Edit[] {
  const names: string[] = [];
  return nodes.flatMap((node, index) => {
    const wishes = wishesFor(node).filter((wish) => !names.includes(wish));
    const wished = wishes.length > 0 ? freshName(outline, node, ...wishes) : undefined;
    const name = wished && !names.includes(wished) ? wished : freshName(outline, node, `argument${index + 1}`);
    names.push(name);
    const code = reindent(
      node.text,
      indentAt(outline.source, node.span.from),
      indentAt(outline.source, step.span.from),
    );
    return [insertBefore(outline, step, `let ${name} = ${code};`), ...rewrite(outline, node, name)];
  });
}

function bindTemporary(outline: Outline, { loan }: LoanError): Repair[] {
  const { role, span } = loan.place.local;
  const node = role === "temporary" ? outline.at(span) : undefined;
  const [step] = stepsAround(outline, span);
  if (!node || !step || !(runsOnceIn(step.span, node) || onlyReads(outline, node))) return [];
  const rest = effectsOf(outline, { from: step.span.to, to: step.block.span.to });
  const mayBlock =
    isGuard(node.expr.type) && effectsOf(outline, node.span).mentions.some((each) => rest.mentions.includes(each));
  return [
    {
      kind: mayBlock ? "fallback" : "bind",
      title: `Keep ${quote(node.text)} in a variable`,
      cost: mayBlock
        ? "The guard now lasts to the end of the block, so taking another before then may panic or wait for ever."
        : "The value now lives to the end of the block, and not just of the statement.",
      ways: [hoist(outline, [node], step)],
      completedBy: ["bind"],
    },
  ];
}

/** Before the 2024 edition, the temporaries of a block's last expression outlive the block's variables. */
function bindResult(outline: Outline, { loan, reason }: LoanError): Repair[] {
  const step = stepsAround(outline, loan.span).find(({ isTail }) => isTail);
  if (!step || reason.kind !== "dropped" || reason.holder.role === "variable") return [];
  const name = freshName(outline, step.block, "result");
  const end = insert(step.span.to, ";");
  return [
    {
      kind: "bind",
      title: "Finish the last expression in a statement of its own",
      cost: "None: its temporaries now end before the variables that they borrow.",
      ways: [[end], [insert(step.span.from, `let ${name} = `), end, insertAfter(outline, step, name)]],
    },
  ];
}

/** Computes what needs the value before the borrow or move that stands in its way. */
function computeFirst(outline: Outline, error: BorrowError & { kind: "conflict" | "moved" }, obstacle: Span): Repair[] {
  const access = nodeOf(outline, error.access);
  const [early, late] = (access && commonSteps(outline, obstacle, access.span)) ?? [];
  if (!access || !early || !late || early.index > late.index || error.access.capture) return [];
  const isSameStep = early.index === late.index;
  const loop = ancestorsOf(access).findLast(
    ({ expr, span }) => ["for", "loop"].includes(expr.kind) && spanContains(late.span, span),
  );
  const statement = stepsAround(outline, access.span)[0].span;
  const between = effectsOf(outline, { from: obstacle.to, to: loop?.span.to ?? statement.from });
  // A change through any reference that is taken from here on may be a change of the value.
  const changedAnew = between.changes.filter(({ span }) => span.from >= early.span.from);
  const isChanged = changedAnew.some(({ type }) => holdsReference(type));
  const newOwner = error.kind === "moved" ? changedAnew.find(({ span }) => spanContains(early.span, span)) : undefined;

  // A call that lends mutably, such as `entry`, may change the value as well.
  const lender = error.kind === "conflict" && error.loan.mode !== "shared" ? firstHolderOf(outline, error) : undefined;
  if (!isSameStep && lender && !isAlias(outline, stepsAround(outline, lender.pattern.span)[0])) return [];

  const isIndependent = (node: Node) => {
    if (isSameStep && runsOnceIn(early.span, node)) return true;
    const { mentions, shares } = effectsOf(outline, node.span);
    if (shares && !cannotFail(node) && effectsOf(outline, { from: early.span.from, to: statement.from }).shares)
      return false;
    const isStable = mentions.every((each) => each.span.to <= early.span.from && !between.changes.includes(each));
    const isReached = runsOnceIn(late.span, node) && !between.jumps;
    return isStable && !isChanged && onlyReads(outline, node) && (isReached || cannotFail(node));
  };
  const values = ancestorsOf(access).filter(
    (node) =>
      spanContains(late.span, node.span) &&
      !spanContains(node.span, obstacle) &&
      isPlainValue(node) &&
      isIndependent(node),
  );
  // Within one statement, the whole argument reads best.
  if (isSameStep) values.reverse();
  const kind = isSameStep ? "bind" : "copy-out";
  return values.slice(0, 2).map((node, index) => ({
    kind: index > 0 ? "fallback" : kind,
    title: `Compute ${quote(node.text)} first, ${newOwner ? `before \`${newOwner.name}\` is changed` : "in a variable"}`,
    cost: "It is computed a little earlier than it was.",
    changesMeaning: newOwner !== undefined,
    ways: [hoist(outline, [...(isSameStep ? overtakenBy(outline, node, early) : []), node], early)],
  }));
}

/** A closure that a method of a collection calls, as `retain` does, cannot read that collection meanwhile. */
function computeBeforeClosure(outline: Outline, { loan, access }: ErrorOf<"conflict">): Repair[] {
  const captured = [loan, access].find(({ capture }) => capture);
  const use = captured && nodeOf(outline, captured);
  const closure = use && enclosingClosure(use);
  const call = closure?.parent;
  const [step] = call ? stepsAround(outline, call.span) : [];
  if (!closure || !call || !step || ![loan, access].every(({ span }) => spanContains(call.span, span))) return [];
  const isInvariant = (node: Node) =>
    outline.within(node.span).every((each) => {
      const declared = variableOf(each)?.span;
      return !declared || declared.to <= step.span.from || spanContains(node.span, declared);
    });
  const inside = ancestorsOf(use).slice(0, ancestorsOf(use).indexOf(closure));
  const value = inside.findLast((node) => isPlainValue(node) && isInvariant(node) && onlyReads(outline, node));
  if (
    !value ||
    !runsOnceIn(step.span, call) ||
    effectsOf(outline, closure.span).changes.some((each) => effectsOf(outline, value.span).mentions.includes(each))
  )
    return [];
  const cost = "Every call of the closure uses the value from before.";
  const title = `Compute ${quote(value.text)} once, before the closure`;
  return [{ kind: "bind", title, cost, ways: [hoist(outline, [value], step)], differsFromRunAnyway: true }];
}

/** The arguments and operands before it in its statement that would come out otherwise if it ran first. */
function overtakenBy(outline: Outline, node: Node, step: Step): Node[] {
  const own = effectsOf(outline, node.span);
  const depends = (earlier: Node) => {
    const { mentions, changes, prints } = effectsOf(outline, earlier.span);
    const meets =
      mentions.some((each) => own.changes.includes(each)) || changes.some((each) => own.mentions.includes(each));
    return meets || (prints && own.prints);
  };
  const around = ancestorsOf(node.parent).filter(({ span }) => spanContains(step.span, span));
  return around
    .toReversed()
    .flatMap(({ children }) => children)
    .filter((each) => each.span.to <= node.span.from && !["receiver", "callee"].includes(each.role))
    .filter((each) => isPlainValue(each) && depends(each));
}

function cannotFail(node: Node): boolean {
  if (callsLibrary(node, "len", "is_empty")) return cannotFail(argumentsOf(node)[0]);
  return node.expr.kind === "field" ? cannotFail(node.children[0]) : node.expr.kind === "variable";
}
