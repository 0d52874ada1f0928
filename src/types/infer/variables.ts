/** The variables in scope, with the hygiene of `macro_rules!`. */
import type { Scope } from "../../resolve/defs";
import type { Hygiene, Ident } from "../../syntax/ast";
import { append } from "../traits/impls";
import type { Type } from "../type";
import type { Variable } from "../typed-tree";

export interface Declared {
  variable: Variable;
  hygiene?: Hygiene;
  position: number;
  /** The scope of items at its declaration. An item of a block within that scope shadows it. */
  scope: Scope;
  previous: Declared | undefined;
  /** The variable's type with its inference variables, which the end of inference takes out of `variable`. */
  type: Type;
}

export class Variables {
  readonly all: Variable[] = [];
  private readonly stack: Declared[] = [];
  private readonly byName = new Map<string, Declared[]>();
  /** How many variables were in scope where each macro of this body was defined. */
  private readonly macros = new Map<number, number>();

  get innermost(): Declared | undefined {
    return this.stack.at(-1);
  }

  declare(ident: Ident, variable: Variable, scope: Scope): void {
    const declared = {
      variable,
      hygiene: ident.hygiene,
      position: this.stack.length,
      scope,
      previous: this.innermost,
      type: variable.type,
    };
    this.stack.push(declared);
    this.all.push(variable);
    append(this.byName, variable.name, declared);
  }

  defineMacro(id: number): void {
    this.macros.set(id, this.stack.length);
  }

  /** Runs `work`, then takes what it declared out of scope. */
  scoped<T>(work: () => T): T {
    const depth = this.stack.length;
    const result = work();
    for (const { variable } of this.stack.splice(depth)) this.byName.get(variable.name)?.pop();
    return result;
  }

  /** A name that a macro wrote sees what that expansion declared, then what was in scope at the macro's definition. */
  lookup({ name, hygiene }: Ident): Declared | undefined {
    const candidates = this.byName.get(name) ?? [];
    let limit = Infinity;
    for (let mark = hygiene; ; mark = mark.parent) {
      const found = candidates.findLast((declared) => declared.hygiene === mark && declared.position < limit);
      if (found || !mark) return found;
      limit = Math.min(limit, this.macros.get(mark.macro) ?? 0);
    }
  }
}
