/** What a stretch of code reads, changes and prints, which decides what it may be moved past. */
import type { FnDef } from "../../resolve/defs";
import { type Span, spanContains } from "../../syntax/span";
import type { Type } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import type { Node, Outline } from "./outline";
import {
  ancestorsOf,
  enclosingClosure,
  familyOf,
  hasPart,
  isChangingUse,
  isMutableReference,
  partsOfType,
  userCalleeOf,
  variableOf,
} from "./queries";

const SHARED = /^(Rc|Arc|Weak|Cell|RefCell|Mutex|RwLock|Atomic.*|.*Sender|Receiver|.*JoinHandle|Stdin)$/;

export interface Effects {
  declares: Variable[];
  mentions: Variable[];
  changes: Variable[];
  prints: boolean;
  /** It uses something that other names may reach too, such as an `Rc`, a lock or a channel. */
  shares: boolean;
  /** It may leave by `return`, `break`, `continue` or `?`. */
  jumps: boolean;
}

export function effectsOf(outline: Outline, span: Span): Effects {
  const nodes = outline.within(span);
  const variablesOf = (uses: Node[]) => uses.flatMap((use) => variableOf(use) ?? []);
  const own = outline.bindings.filter(({ statement }) => statement?.span.from === span.from);
  return {
    declares: own.map(({ variable }) => variable),
    mentions: variablesOf(nodes),
    changes: variablesOf(nodes.filter((node) => variableOf(node) && isChangingUse(node))),
    prints: mayPrint(outline, nodes, new Set()),
    shares: mayShare(outline, nodes, new Set()),
    jumps: nodes.some((node) => jumpsOutOf(span, node)),
  };
}

export function isShared(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && SHARED.test(type.def.name);
}

/** A function reaches nothing shared but what it is given, and statics. */
function mayShare(outline: Outline, nodes: Node[], seen: Set<FnDef>): boolean {
  const isGiven = seen.size === 0;
  return nodes.some((node) => {
    const { expr, role } = node;
    if (expr.kind === "static") return true;
    // Of a struct whose field is used, only that field counts.
    if (isGiven && (role === "base" ? hasPart(expr.type, isShared) : partsOfType(expr.type).some(isShared)))
      return true;
    const callee = userCalleeOf(node);
    if (!callee || seen.has(callee)) return false;
    return mayShare(outline, outline.within(callee.span), seen.add(callee));
  });
}

/** Whether a change may be made through a value of this type to something else. */
export function mayChangeOthers(type: Type): boolean {
  const hidesBorrow = (part: Type) => part.kind === "adt" && part.args.some(({ kind }) => kind === "region");
  return hasPart(type, (part) => isMutableReference(part) || part.kind === "closure" || hidesBorrow(part));
}

/** Counts the use of a mutable reference or a closure as a use of the variables that it was made from. */
export function throughBorrows(outline: Outline, effects: Effects): Effects {
  const withLenders = (variables: Variable[]) => {
    const all = new Set(variables);
    for (const variable of all) {
      const source = mayChangeOthers(variable.type) ? outline.bindingOf(variable)?.source : undefined;
      for (const lender of source ? effectsOf(outline, source.span).mentions : []) all.add(lender);
    }
    return [...all];
  };
  return { ...effects, mentions: withLenders(effects.mentions), changes: withLenders(effects.changes) };
}

function mayPrint(outline: Outline, nodes: Node[], seen: Set<FnDef | Variable>): boolean {
  return nodes.some((node) => {
    if (/^(e?print(ln)?|dbg)$/.test(node.span.macro ?? "")) return true;
    const callee = userCalleeOf(node) ?? (node.role === "callee" ? variableOf(node) : undefined);
    if (!callee || seen.has(callee)) return false;
    seen.add(callee);
    if ("kind" in callee)
      return familyOf(outline, callee).some(({ span }) => mayPrint(outline, outline.within(span), seen));
    const closure = outline.bindingOf(callee)?.source;
    return closure?.expr.kind !== "closure" || mayPrint(outline, outline.within(closure.span), seen);
  });
}

export function jumpsOutOf(span: Span, node: Node): boolean {
  const { expr } = node;
  const isInside = (other: Node | undefined) => other !== undefined && spanContains(span, other.span);
  if (expr.kind === "return") return !isInside(enclosingClosure(node));
  if (expr.kind !== "break" && expr.kind !== "continue") return false;
  return !isInside(
    ancestorsOf(node.parent).find((outer) => "target" in outer.expr && outer.expr.target === expr.target),
  );
}

/** Whether evaluating it twice, or at another time, does no more than read. */
export function onlyReads(outline: Outline, node: Node): boolean {
  const { changes, prints, jumps } = effectsOf(outline, node.span);
  return changes.length === 0 && !prints && !jumps;
}

/** Whether the node runs exactly once each time that the code in the span does. */
export function runsOnceIn(span: Span, node: Node): boolean {
  return ancestorsOf(node).every((inner) => {
    const outer = inner.parent;
    if (!outer || !spanContains(span, outer.span) || (outer.expr.kind === "block" && outer.span.macro)) return true;
    if (["loop", "closure", "block"].includes(outer.expr.kind)) return false;
    return !["if", "match", "for", "logical"].includes(outer.expr.kind) || outer.children[0] === inner;
  });
}
