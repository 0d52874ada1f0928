/** Making a shared reference a mutable one, with everything that it came from. */
import type { FieldDef, FnDef } from "../../resolve/defs";
import { typedBodyOf } from "../../types";
import type { Variable } from "../../types/typed-tree";
import { type Edit, editedText, insert, replace, together } from "./edits";
import type { Binding, Node, Outline } from "./outline";
import {
  argumentsOf,
  calleeOf,
  callsOf,
  familyOf,
  holdsReference,
  isLibraryType,
  isMutableReference,
  isProjection,
  outcomesOf,
  receiverOf,
  resultsOf,
  rootVariableOf,
  valuesOfField,
  variableOf,
} from "./queries";
import { isFollowedByPostfix, mutableType, quote, renameMethod, rewrite } from "./spelling";
import { indentAt } from "./steps";

const WITH_MUT_TWIN =
  "iter get first last values split_at split_first split_last chunks chunks_exact as_deref borrow peek front back";

/** The library's methods that give shared references, each with its twin that gives mutable ones. */
export const MUTABLE_TWINS = new Map([
  ...WITH_MUT_TWIN.split(" ").map((name): [string, string] => [name, `${name}_mut`]),
  ["as_ref", "as_mut"],
  ["as_slice", "as_mut_slice"],
  ["as_str", "as_mut_str"],
  ["read", "write"],
]);

export function mutOn(outline: Outline, variable: Variable): Edit[] {
  if (variable.mutable) return [];
  const bindings = outline.bindings.filter((binding) => binding.variable === variable);
  return bindings.flatMap(({ pattern: { span } }) =>
    // `&mut name` would be another pattern.
    outline.source[span.from - 1] === "&"
      ? [insert(span.from, "(mut "), insert(span.to, ")")]
      : insert(span.from, "mut "),
  );
}

/** Follows a reference back to where it was made, and makes each step on the way mutable. */
export class Upgrade {
  /** Names the change that is nearest to the error. */
  title?: string;
  private readonly seen = new Set<Variable | FnDef | FieldDef>();

  constructor(private readonly outline: Outline) {}

  /** Makes it possible to change the place, or what it points to if it is a reference. */
  place(node: Node): Edit[] | undefined {
    const { type } = node.expr;
    if (type.kind === "ref") return type.def.mutable ? this.reach(node) : this.reference(node);
    if (isLibraryType(type, "Ref", "RwLockReadGuard")) return this.reference(node);
    const variable = variableOf(node);
    if (variable) return mutOn(this.outline, variable);
    return isProjection(node) ? (this.mapEntry(node) ?? this.place(node.children[0])) : [];
  }

  /** A mutable reference needs no `mut` itself, but must not lie behind a shared one. */
  private reach(node: Node): Edit[] | undefined {
    if (!isProjection(node)) return [];
    const [base] = node.children;
    return base.expr.type.kind === "ref" ? this.place(base) : this.reach(base);
  }

  /** Maps can be indexed only for reading. */
  private mapEntry(node: Node): Edit[] | undefined {
    if (node.expr.kind !== "overloadedIndex" || !isLibraryType(node.expr.base.type, "HashMap", "BTreeMap")) return;
    const [map, key] = node.children;
    this.title ??= "Reach the entry with `get_mut`";
    const entry = `${map.text}.get_mut(${key.text}).unwrap()`;
    const borrow = node.parent?.expr.kind === "borrow" && node.parent.expr.mutable ? node.parent : undefined;
    const isReference = borrow || isFollowedByPostfix(node);
    return together(rewrite(this.outline, borrow ?? node, isReference ? entry : `*${entry}`), this.place(map));
  }

  /** Makes the references that the expression gives mutable ones. */
  private reference(node: Node): Edit[] | undefined {
    return together(...outcomesOf(this.outline, node).map((outcome) => this.outcome(outcome)));
  }

  private outcome(node: Node): Edit[] | undefined {
    const { expr, children } = node;
    if (isMutableReference(expr.type)) return this.reach(node);
    switch (expr.kind) {
      case "borrow":
        this.title ??= `Borrow ${quote(children[0].text)} with \`&mut\``;
        return together(mutableType(this.outline, node.span), this.place(children[0]));
      case "variable":
        return this.variable(expr.variable);
      case "call":
        return this.call(node);
      case "field":
        return expr.base.type.kind === "adt"
          ? together(this.field(expr.base.type.def.variants[0].fields[expr.index]), this.reach(node))
          : this.reference(children[0]);
      case "match":
        return this.reference(children[0]);
      case "construct":
      case "tuple":
      case "array":
        return this.all(children.filter((child) => holdsReference(child.expr.type)));
      default:
        return isProjection(node) ? this.place(children[0]) : undefined;
    }
  }

  private all(nodes: Node[]): Edit[] | undefined {
    return together(...nodes.map((node) => this.reference(node)));
  }

  private isNew(part: Variable | FnDef | FieldDef): boolean {
    return !this.seen.has(part) && Boolean(this.seen.add(part));
  }

  private variable(variable: Variable): Edit[] | undefined {
    if (!this.isNew(variable)) return [];
    const binding = this.outline.bindingOf(variable) as Binding;
    const { parameter, annotation, source, closure, pattern } = binding;
    if (parameter) return this.parameter(parameter.of, parameter.index, variable);
    if (closure) return this.closureParameter(closure, binding);
    if (/^ref\s/.test(this.outline.textOf(pattern.span))) {
      this.title ??= `Bind \`${variable.name}\` with \`ref mut\``;
      return together([insert(pattern.span.from + "ref ".length, "mut ")], source && this.place(source));
    }
    const type = (annotation && mutableType(this.outline, annotation)) ?? [];
    return together(type, this.all([...(source ? [source] : []), ...this.outline.assignedTo(variable)]));
  }

  private closureParameter(closure: Node, { pattern }: Binding): Edit[] | undefined {
    const annotation = /^\s*:\s*&/.exec(this.outline.source.slice(pattern.span.to));
    const receiver = closure.parent && receiverOf(closure.parent);
    const own = annotation ? [insert(pattern.span.to + annotation[0].length, "mut ")] : [];
    return together(own, receiver && this.reference(receiver));
  }

  private parameter(def: FnDef, index: number, { name }: Variable): Edit[] | undefined {
    this.title ??= `Make \`${def.name}\` take ${name === "self" ? "`&mut self`" : `\`${name}\` by \`&mut\``}`;
    const family = familyOf(this.outline, def);
    for (const member of family.filter(({ item }) => item.body)) {
      const { pattern } = typedBodyOf(member).params[index];
      if (pattern.kind === "binding") this.seen.add(pattern.variable);
    }
    const signatures = family.map(({ item }) => mutableType(this.outline, item.params[index].type.span));
    const given = callsOf(this.outline, def).map((call) => this.argument(argumentsOf(call)[index]));
    return together(...signatures, ...given);
  }

  private argument(node: Node): Edit[] | undefined {
    return node.role === "receiver" ? this.place(node) : this.reference(node);
  }

  private call(node: Node): Edit[] | undefined {
    const callee = calleeOf(node);
    const args = argumentsOf(node);
    if (!callee || args.length === 0) return undefined;
    if (!callee.crate.library) return this.twin(node, callee) ?? this.result(callee);
    const twin = MUTABLE_TWINS.get(callee.name);
    // Adapters such as `unwrap` and `enumerate` pass on what they are given.
    if (!twin) return this.reference(args[0]);
    this.title ??= `Use \`${twin}\` instead of \`${callee.name}\``;
    return together(renameMethod(node, twin), callee.name === "borrow" ? [] : this.argument(args[0]));
  }

  /** Calls the method's `_mut` twin. One is written if others call the method through a shared reference. */
  private twin(call: Node, def: FnDef): Edit[] | undefined {
    const { outline } = this;
    const name = `${def.name}_mut`;
    const receiver = receiverOf(call);
    if (!receiver || def.owner?.kind !== "impl" || familyOf(outline, def).length > 1) return undefined;
    const exists = def.owner.items.some((item) => item.name === name);
    const isShared = (other: Node) => {
      const type = rootVariableOf(argumentsOf(other)[0])?.type;
      return other.owner !== call.owner && type?.kind === "ref" && !type.def.mutable;
    };
    if (!exists && !callsOf(outline, def).some(isShared)) return undefined;
    this.title ??= exists ? `Use \`${name}\` instead of \`${def.name}\`` : `Give \`${def.name}\` a twin, \`${name}\``;
    const calling = together(renameMethod(call, name), this.place(receiver));
    if (exists) return calling;
    const changes = new Upgrade(outline).result(def);
    const copy = changes && editedText(outline.source, def.span, [...changes, replace(def.item.ident.span, name)]);
    return together(
      calling,
      copy ? [insert(def.span.to, `\n\n${indentAt(outline.source, def.span.from)}${copy}`)] : undefined,
    );
  }

  result(def: FnDef): Edit[] | undefined {
    if (!this.isNew(def)) return [];
    this.title ??= `Make \`${def.name}\` return a mutable reference`;
    const changes = familyOf(this.outline, def).flatMap((member) => [
      member.item.result && mutableType(this.outline, member.item.result.span),
      this.all(resultsOf(this.outline, member)),
    ]);
    return together(...changes);
  }

  private field(field: FieldDef): Edit[] | undefined {
    if (!this.isNew(field)) return [];
    this.title ??= `Make the field \`${field.name}\` a mutable reference`;
    const values = valuesOfField(this.outline, field);
    return together(mutableType(this.outline, field.node.type.span), this.all(values));
  }
}
