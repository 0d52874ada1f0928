/** Holds one machine's compiled code, and compiles more when it is first called. */
import { bodyOf } from "../../cfg";
import { type FnDef, moduleOf } from "../../resolve/defs";
import type { Program } from "../../types";
import { makeType, type Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { Assembler, type Compiler } from "../compile/assembler";
import { assembleBody } from "../compile/body";
import { assembleShim } from "../compile/calls";
import { assembleDropGlue } from "../compile/drop-glue";
import type { WhatIf } from "../compile/steering";
import { SPEED } from "../speed/part";
import { Code } from "../state/code";
import type { Layout } from "../state/layout";
import { type Layouts, layoutsOf } from "../state/layouts";
import { type BodyOwner, type ConstantValues, type FactsOf, isUserWritten, type Mode } from "../state/loader";
import type { Checks } from "../state/memory/watch";
import { assembleRemovalChecks } from "../what-if/removed";
import { hasUnsafeCode } from "./unsafe-code";

/** The library's modules that guard their own state, as the real ones do with locks and atomics. */
const SYNCHRONISING = new Set(["sync", "atomic", "mpsc", "thread", "once", "io", "fs", "panic", "rand"]);

function synchronises(owner: FnDef | ClosureDef): boolean {
  const { crate, scope } = owner.kind === "closure" ? owner.owner : owner;
  return crate.library && SYNCHRONISING.has(moduleOf(scope).name);
}

export class CodeLoader implements Compiler {
  readonly layouts: Layouts;
  readonly tracked: boolean;
  readonly checks: Checks;
  readonly assembleUseChecks: Compiler["assembleUseChecks"];
  readonly inlinerFor = SPEED.loaded?.inlinerFor ?? (() => undefined);
  private readonly bodies = new Map<Layout, Code>();
  private readonly shims = new Map<Layout, Code>();
  private readonly glue = new Map<Layout, Code>();
  private readonly glueCodes = new Set<Code>();
  private readonly typeIds = new Map<Layout, number>();

  constructor(
    readonly program: Program,
    readonly constants: ConstantValues,
    readonly mode: Mode,
    readonly factsOf: FactsOf = () => undefined,
    readonly whatIf?: WhatIf,
    readonly isScheduled = false,
  ) {
    this.layouts = layoutsOf(program);
    this.tracked = mode === "tracked" || mode === "anyway";
    // The checker has not seen a constant's code when it first asks for its value.
    const rawPointers = mode === "silent" || hasUnsafeCode(program);
    this.checks = {
      // A run that goes on past a failed premise may meet undefined behaviour too.
      validity: rawPointers || mode === "anyway" || whatIf !== undefined,
      rawPointers,
      // Every borrow error would fail this check, and there would be nothing else to see.
      aliasing: rawPointers && mode === "tracked" && !whatIf,
      forgivesFreeing: whatIf?.forgivesFreeing,
      ignoresRaces: whatIf !== undefined,
    };
    this.assembleUseChecks =
      mode === "anyway" || (whatIf && !whatIf.forgivesFreeing) ? assembleRemovalChecks : undefined;
  }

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
    const code = this.cached(this.bodies, this.layouts.of(type), (assembler) =>
      assembleBody(assembler, bodyOf(owner), args),
    );
    code.synchronises = synchronises(owner);
    return code;
  }

  functionCode(callee: Layout): Code {
    let code = this.shims.get(callee);
    if (code) return code;
    const target = callee.type.kind === "fnItem" ? this.program.resolveCallee(callee.type) : undefined;
    if (target?.kind === "body" && isUserWritten(target.def)) code = this.bodyCode(target.def, target.args);
    code ??= this.define((assembler) => assembleShim(assembler, callee.type));
    this.shims.set(callee, code);
    return code;
  }

  dropGlue(layout: Layout): Code {
    const code = this.cached(this.glue, layout, (assembler) => assembleDropGlue(assembler, layout));
    this.glueCodes.add(code);
    return code;
  }

  isDropGlue(code: Code): boolean {
    return this.glueCodes.has(code);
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
