/** Holds one machine's compiled code, and compiles more when it is first called. */
import type { BodyFacts } from "../../borrowck/facts";
import { bodyOf } from "../../cfg";
import type { Body } from "../../cfg/body";
import type { ConstDef, FnDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import type { Program } from "../../types";
import { makeType, type Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { Code } from "../state/code";
import { Assembler } from "../compile/assembler";
import { assembleBody } from "../compile/body";
import { assembleShim } from "../compile/calls";
import { assembleDropGlue } from "../compile/drop-glue";
import type { Constants } from "./constants";
import type { Layout } from "../state/layout";
import { type Layouts, layoutsOf } from "../state/layouts";
import { assembleInterruption } from "../rules/panics";
import type { Panic, UndefinedBehaviour } from "../state/signals";
import type { Plan } from "../what-if/plans";

/**
 * - `fast`: counts steps, but keeps no cells and checks no premises. Only for a program that the checker accepts.
 * - `tracked`: keeps the cells and checks every premise.
 * - `anyway`: keeps the cells, with the premises off.
 * - `silent`: takes no steps at all. It computes constants.
 */
export type Mode = "fast" | "tracked" | "anyway" | "silent";

export type FactsOf = (body: Body) => BodyFacts | undefined;

export type BodyOwner = FnDef | ConstDef | ClosureDef;

export function isUserWritten(owner: BodyOwner): boolean {
  const item = owner.kind === "closure" ? owner.owner : owner;
  return !item.crate.library && !(item.owner?.kind === "impl" && item.owner.item.derived);
}

export class Loader {
  readonly layouts: Layouts;
  readonly tracked: boolean;
  /** Whether a run goes on past a failed premise, so that it may meet undefined behaviour. */
  readonly unchecked: boolean;
  private readonly bodies = new Map<Layout, Code>();
  private readonly shims = new Map<Layout, Code>();
  private readonly glue = new Map<Layout, Code>();
  private readonly glueCodes = new Set<Code>();
  private readonly typeIds = new Map<Layout, number>();

  constructor(
    readonly program: Program,
    readonly constants: Constants,
    readonly mode: Mode,
    readonly factsOf: FactsOf = () => undefined,
    /** Makes the run a what-if. */
    readonly plan?: Plan,
  ) {
    this.layouts = layoutsOf(program);
    this.tracked = mode === "tracked" || mode === "anyway";
    this.unchecked = mode === "anyway" || plan !== undefined;
  }

  /** Code that `write` will assemble when it is first needed. */
  define(write: (assembler: Assembler) => void): Code {
    return new Code((code) => {
      const assembler = new Assembler(this, code);
      write(assembler);
      return assembler.link();
    });
  }

  isStepped(owner: BodyOwner): boolean {
    return this.mode !== "silent" && isUserWritten(owner);
  }

  bodyCode(owner: FnDef | ClosureDef, args: Type[]): Code {
    const type = owner.kind === "closure" ? makeType("closure", owner, args) : makeType("fnItem", owner, args);
    return this.cached(this.bodies, this.layouts.of(type), (assembler) => assembleBody(assembler, bodyOf(owner), args));
  }

  /** The code behind a function pointer, whose slot holds the layout of a function item or of a closure. */
  functionCode(callee: Layout): Code {
    let code = this.shims.get(callee);
    if (code) return code;
    const target = callee.type.kind === "fnItem" ? this.program.resolveCallee(callee.type) : undefined;
    if (target?.kind === "body" && isUserWritten(target.def)) code = this.bodyCode(target.def, target.args);
    code ??= this.define((assembler) => assembleShim(assembler, callee.type));
    this.shims.set(callee, code);
    return code;
  }

  /** Code that takes a pointer and drops what it points to. */
  dropGlue(layout: Layout): Code {
    const code = this.cached(this.glue, layout, (assembler) => assembleDropGlue(assembler, layout));
    this.glueCodes.add(code);
    return code;
  }

  isDropGlue(code: Code): boolean {
    return this.glueCodes.has(code);
  }

  interruption(signal: Panic | UndefinedBehaviour, span: Span | undefined): Code {
    return this.define((assembler) => assembleInterruption(assembler, signal, span));
  }

  typeId(layout: Layout): number {
    if (!this.typeIds.has(layout)) this.typeIds.set(layout, this.typeIds.size + 1);
    return this.typeIds.get(layout) as number;
  }

  private cached(table: Map<Layout, Code>, key: Layout, write: (assembler: Assembler) => void): Code {
    let code = table.get(key);
    if (!code) table.set(key, (code = this.define(write)));
    return code;
  }
}
