import type { TypeNode } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { expandType } from "../macros/expand";
import { unsupported } from "../problem";
import type { Fragment } from "../tokens";
import { child, childrenOf, has, lastChild, need, type Node } from "../tree";
import { elementsOf } from "./attributes";
import { lowerExpression } from "./expressions";
import { lowerBinder, lowerBounds } from "./generics";
import { fragmentAt, lowerPath, misplacedFragment } from "./paths";

export function lowerType(context: Context, node: Node): TypeNode {
  context.descend(node.span);
  const type = lowerTypeHere(context, node);
  context.ascend();
  return type;
}

export function lowerTypeList(context: Context, list: Node): TypeNode[] {
  return elementsOf(context, list).map((element) => lowerType(context, element));
}

/** The type after the node's `->`, if it has one. */
export function lowerReturnType(context: Context, owner: Node): TypeNode | undefined {
  const arrow = child(owner, "ReturnType");
  return arrow && lowerType(context, lastChild(arrow));
}

export function lowerFragmentType(context: Context, fragment: Fragment): TypeNode {
  if (fragment.text !== "ty" && fragment.text !== "path") misplacedFragment(fragment, "a type");
  return lowerType(context, context.parse(fragment.trees, "type", fragment.span)[0]);
}

function lowerTypeHere(context: Context, node: Node): TypeNode {
  const { span } = node;
  switch (node.type) {
    case "PathType": {
      const fragment = fragmentAt(node);
      if (fragment) return lowerFragmentType(context, fragment);
      return { kind: "path", path: lowerPath(context, node.children[0]), span };
    }
    case "ReferenceType": {
      const lifetime = child(node, "Lifetime");
      const target = lowerPointee(context, node);
      return { kind: "ref", lifetime: lifetime && context.lifetime(lifetime), mutable: has(node, "mut"), target, span };
    }
    case "PointerType":
      return { kind: "pointer", mutable: has(node, "mut"), target: lowerPointee(context, node), span };
    case "TupleType": {
      const elements = lowerTypeList(context, node);
      return elements.length === 1 && !has(node, ",") ? elements[0] : { kind: "tuple", elements, span };
    }
    case "ArrayType": {
      const element = lowerType(context, node.children[0]);
      const length = child(node, "Expression");
      return length
        ? { kind: "array", element, length: lowerExpression(context, length), span }
        : { kind: "slice", element, span };
    }
    case "FunctionType":
      return lowerFunctionType(context, node);
    case "BoundType": {
      const type = lowerType(context, lastChild(node));
      if (type.kind !== "fn") fail("missing-dyn", span);
      return { ...type, binder: lowerBinder(context, node), span };
    }
    case "DynType":
      return { kind: "dyn", bounds: lowerBounds(context, node), span };
    case "ImplType":
      return { kind: "impl", bounds: lowerBounds(context, node), span };
    case "NeverType":
      return { kind: "never", span };
    case "InferredType":
      return { kind: "infer", span };
    case "MacroType":
      return expandType(context, node);
    default:
      context.report("missing-dyn", span);
      return { kind: "infer", span };
  }
}

/** `&dyn A + B` needs parentheses. */
function lowerPointee(context: Context, pointer: Node): TypeNode {
  const target = lastChild(pointer);
  const bounds = child(target, "Bounds");
  if (bounds && has(bounds, "+")) context.report("ambiguous-plus", target.span);
  return lowerType(context, target);
}

function lowerFunctionType(context: Context, node: Node): TypeNode {
  const parameters = need(node, "ParameterTypes");
  checkAbi(node);
  if (has(parameters, "...")) unsupported("variadic functions", node.span);
  const params = childrenOf(parameters, "Type").map((parameter) => lowerType(context, parameter));
  const type = {
    kind: "fn",
    binder: [],
    params,
    result: lowerReturnType(context, node),
    span: node.span,
  } satisfies TypeNode;
  return has(node, "unsafe") ? { ...type, isUnsafe: true } : type;
}

/** A function with another ABI has another type, implements no `Fn` trait if unsafe, and aborts on a panic. */
export function checkAbi(owner: Node): void {
  const abi = child(owner, "Abi");
  if (abi && lastChild(abi).token.text !== '"Rust"') unsupported("`extern` functions", abi.span);
}
