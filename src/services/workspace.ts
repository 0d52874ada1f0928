/** A source as the editor sees it: declared at once, and inferred one body at a time, as questions need it. */
import type { BuildOptions } from "../cargo";
import { declareCrates, orNothing } from "../driver/declare";
import { evaluateConstant } from "../machine";
import type { ItemDef, Scope } from "../resolve/defs";
import { SourceMap } from "../syntax/source-map";
import type { Span } from "../syntax/span";
import type { Program } from "../types";
import { hasBody } from "../types/check-program";
import { inferBody } from "../types/infer/body";
import { Inference } from "../types/infer/context";
import { memoize } from "../types/memo";

export function covers({ from, to }: Span, offset: number): boolean {
  return from <= offset && offset <= to;
}

export class Workspace {
  readonly map: SourceMap;
  readonly programs: Program[];
  readonly guesses: Span[];
  /** The items that the user wrote. One that is in two crates is here twice. */
  readonly items: ItemDef[];

  constructor(
    readonly source: string,
    readonly options: BuildOptions,
  ) {
    this.map = new SourceMap(source);
    const crates = declareCrates(this.map, { ...options, test: false, allTargets: true }, evaluateConstant);
    this.programs = crates.map(({ program }) => program);
    this.guesses = crates.flatMap(({ guesses }) => guesses);
    this.items = this.programs.flatMap(({ crate }) => crate.items).filter(({ span }) => !span.macro);
  }

  get scopes(): Scope[] {
    return this.programs.flatMap(({ crate }) => crate.scopes);
  }

  /** The innermost. */
  itemAt(offset: number): ItemDef | undefined {
    return this.items.findLast(({ span }) => covers(span, offset));
  }

  textOf({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  edited(source: string): Workspace {
    return new Workspace(source, this.options);
  }
}

/** All that inference learned of a body, up to any point at which it had to give up. */
export const inferenceOf = memoize((def: ItemDef) => {
  if (!hasBody(def)) return undefined;
  const cx = orNothing(() => new Inference(def));
  if (cx) cx.servesEditor = true;
  return cx && { cx, body: orNothing(() => inferBody(def, cx)) };
});

/** The scope of items at an offset within an item. */
export function scopeAt(def: ItemDef, offset: number): Scope {
  const { scopes, enclosingItem } = def.crate;
  return scopes.findLast((scope) => enclosingItem.get(scope) === def && covers(scope.span, offset)) ?? def.scope;
}
