/** Notes on where a type came from. */
import type { Expr } from "../../syntax/ast";
import { spanContains } from "../../syntax/span";
import { signatureOf } from "../../types/signatures";
import { type Type, HAS_PARAM, isUnit } from "../../types/type";
import { type Call, type Flow, isOwn, nameSpanOf, parametersOf } from "../sites/destination";
import type { Site } from "../sites/site";
import { type Note, hasType, headOf, named, quoted } from "./phrases";

/** Where a variable got its type, or what the user's function returns. */
export function originOf(site: Site, expr: Expr | undefined): Note | undefined {
  if (!expr) return undefined;
  if (expr.kind === "borrow" || expr.kind === "deref") return originOf(site, expr.operand);
  const callee = site.calleeOf(expr);
  const type = site.typeOf(expr);
  if (callee?.kind === "fn" && isOwn(callee)) {
    const { result, ident } = callee.item;
    if (!result) return [ident.span, `\`${callee.name}\` has no return type, so it returns \`()\``];
    return [result.span, `\`${callee.name}\` returns \`${site.textOf(result)}\``];
  }
  const variable = site.variableOf(expr);
  if (!variable || variable.span.macro || type.kind === "error") return undefined;
  const decider = site.deciderOf(expr);
  if (decider) return [decider.span, `this decides that \`${variable.name}\` ${hasType(site, type)}`];
  const matching = site.matchingAt(variable.span);
  const source = matching?.pattern.kind === "binding" ? matching.value : undefined;
  const producer = site.calleeOf(source);
  const reason = producer && isUnit(type) ? `, because \`${producer.name}\` returns nothing` : "";
  const isInLoop = matching?.within?.kind === "for" && type.kind === "ref";
  const loopReason = isInLoop ? ": this loop lends each element" : "";
  return [variable.span, `\`${variable.name}\` ${hasType(site, type)}${reason}${loopReason}`];
}

function parameterNote(site: Site, call: Call, index: number, expected: Type): Note | undefined {
  const callee = site.calleeOf(call);
  if (call.kind === "call" && site.typeOf(call.callee).kind === "closure") {
    const earlier = site.expressions.find(
      (other) => other.kind === "call" && site.variableOf(other.callee) === site.variableOf(call.callee),
    );
    if (earlier && earlier !== call)
      return [earlier.span, `a closure has one signature, and this call uses it with ${named(site, expected)}`];
    return [site.variableOf(call.callee)?.span, `this closure takes ${named(site, expected)}`];
  }
  if (!callee || call.span.macro) return undefined;
  const parameter = parametersOf(callee, call).at(index);
  if (isOwn(callee) && parameter) {
    const verb = callee.kind === "fn" ? "takes" : "holds";
    return [parameter.span, `\`${callee.name}\` ${verb} \`${site.textOf(parameter.type)}\` here`];
  }
  const declared = callee.kind === "fn" && signatureOf(callee).params.at(index + Number(call.kind === "methodCall"));
  const dependsOnReceiver = call.kind === "methodCall" && declared && declared.flags & HAS_PARAM;
  const origin = dependsOnReceiver ? originOf(site, call.receiver) : undefined;
  return origin ?? [nameSpanOf(call), `\`${callee.name}\` takes ${named(site, expected)}`];
}

export function resultNote(site: Site): Note | undefined {
  const { fn } = site;
  if (!fn) return undefined;
  const { result } = fn.item;
  if (!result) return [headOf(site, fn.span), `\`${fn.name}\` has no return type, so it returns \`()\``];
  return [result.span, `\`${fn.name}\` promises to return \`${site.textOf(result)}\``];
}

/** What asks for the type that an expression does not have. */
export function expectationOf(site: Site, { destination, sibling }: Flow, expected: Type): Note | undefined {
  const ofSibling = (): Note | undefined => {
    if (!sibling) return undefined;
    const part = sibling.within.kind === "if" ? "branch" : sibling.within.kind === "match" ? "arm" : "element";
    return [sibling.expr.span, `this ${part} ${hasType(site, site.typeOf(sibling.expr))}, and the others must agree`];
  };
  switch (destination.kind) {
    case "argument":
      return parameterNote(site, destination.call, destination.index, expected) ?? ofSibling();
    case "let": {
      const { type } = destination.statement;
      return type ? [type.span, "the type is declared here"] : ofSibling();
    }
    case "constant":
      return [destination.type.span, "the type is declared here"];
    case "field": {
      const { name, node, variant } = destination.field;
      return isOwn(variant) ? [node.span, `the field \`${name}\` is declared here`] : undefined;
    }
    case "assigned":
      return originOf(site, destination.target) ?? [destination.target.span, `this place ${hasType(site, expected)}`];
    case "operand": {
      const { other } = destination;
      if (other.span.macro || spanContains(other.span, site.span)) return undefined;
      return [other.span, `the other side ${hasType(site, site.typeOf(other))}`];
    }
    case "result": {
      const { closure } = destination;
      if (!closure) return (site.fn?.item.result?.kind === "impl" ? ofSibling() : undefined) ?? resultNote(site);
      return ofSibling() ?? [closure.result?.span ?? closure.head, `this closure must return ${quoted(expected)}`];
    }
    default:
      return ofSibling();
  }
}

export function signatureNote(site: Site, call: Call | undefined): Note | undefined {
  const callee = site.calleeOf(call);
  return callee && isOwn(callee) ? [headOf(site, callee.span), `\`${callee.name}\` is declared here`] : undefined;
}
