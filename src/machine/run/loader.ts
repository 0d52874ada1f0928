/** Holds one machine's compiled code, and compiles more when it is first called. */
import { bodyOf } from "../../cfg";
import { type FnDef, moduleOf } from "../../resolve/defs";
import type { Program } from "../../types";
import { makeType, type Type, withArgs } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import { Assembler, type Compiler } from "../compile/assembler";
import { assembleBody } from "../compile/body";
import { assembleShim } from "../compile/calls";
import { assembleDropGlue } from "../compile/drop-glue";
import type { WhatIf } from "../compile/steering";
import { Code } from "../state/code";
import type { Layout } from "../state/layout";
import { type Layouts, layoutsOf } from "../state/layouts";
import { type BodyOwner, type ConstantValues, type FactsOf, isUserWritten, type Mode } from "../state/loader";
import type { Checks } from "../state/memory/watch";
import { assembleRemovalChecks } from "../what-if/removed";
import type { Revisions } from "./revisions";
import { hasUnsafeCode } from "./unsafe-code";

/** The library's modules that guard their own state, as the real ones do with locks and atomics. */
const SYNCHRONISING = new Set(["sync", "atomic", "mpsc", "thread", "once", "io", "fs", "panic", "rand"]);

function synchronises(owner: FnDef | ClosureDef): boolean {
  const { crate, scope } = owner.kind === "closure" ? owner.owner : owner;
  return crate.library && SYNCHRONISING.has(moduleOf(scope).name);
}

export interface LoaderOptions {
  factsOf?: FactsOf;
  whatIf?: WhatIf;
  isScheduled?: boolean;
  /** Has the code for types that name nothing of the user's, and keeps it for later runs. */
  library?: CodeLoader;
}

export class CodeLoader implements Compiler {
  readonly layouts: Layouts;
  readonly tracked: boolean;
  readonly checks: Checks;
  readonly assembleUseChecks: Compiler["assembleUseChecks"];
  /** Set once it serves a later version of its program. */
  revisions: Revisions | undefined;
  private readonly ownFactsOf: FactsOf;
  readonly whatIf: WhatIf | undefined;
  readonly isScheduled: boolean;
  readonly isShared: boolean;
  readonly isLazy: boolean;
  private readonly library: CodeLoader | undefined;
  private readonly bodies = new Map<Layout, Code>();
  private readonly shims = new Map<Layout, Code>();
  private readonly glue = new Map<Layout, Code>();
  private readonly methods = new Map<Layout, Map<Layout, Code>>();
  private readonly typeIds = new Map<Layout, number>();

  constructor(
    readonly program: Program,
    readonly constants: ConstantValues,
    readonly mode: Mode,
    { factsOf = () => undefined, whatIf, isScheduled = false, library }: LoaderOptions = {},
  ) {
    this.ownFactsOf = factsOf;
    this.whatIf = whatIf;
    this.isScheduled = isScheduled;
    this.library = library;
    this.isShared = mode === "fast" && program.crate.library;
    // A frame grows as more is compiled, which neither a later run nor a search of schedules may notice.
    this.isLazy = mode === "fast" && !this.isShared && !isScheduled;
    this.layouts = layoutsOf(program);
    this.tracked = mode === "tracked" || mode === "anyway";
    // The checker has not seen a constant's code when it first asks for its value.
    const rawPointers = mode === "silent" || (!this.isShared && hasUnsafeCode(program));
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

  /** How many bodies it holds. */
  get size(): number {
    return this.bodies.size + this.glue.size;
  }

  readonly factsOf: FactsOf = (body) => this.revisions?.factsOf(body) ?? this.ownFactsOf(body);

  /** The code of the `edited` functions will be compiled anew. */
  revise(revisions: Revisions, edited: FnDef[]): void {
    this.revisions = revisions;
    const originals = new Set<unknown>(edited.map((def) => revisions.originalOf(def)));
    for (const [{ type }, code] of this.bodies) if (originals.has(type.def)) code.discard();
  }

  /** Forgets what the last run has left in it. */
  restart(): void {
    this.constants.resetStatics();
    this.typeIds.clear();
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
    const key = this.layouts.of(type);
    const loader = this.loaderOf(key);
    let code = loader.bodies.get(key);
    if (code) return code;
    code = loader.defineBody(owner, args);
    loader.bodies.set(key, code);
    return code;
  }

  functionCode(callee: Layout): Code {
    const loader = this.loaderOf(callee);
    if (loader !== this) return loader.functionCode(callee);
    let code = this.shims.get(callee);
    if (code) return code;
    const target = callee.type.kind === "fnItem" ? this.program.resolveCallee(callee.type) : undefined;
    if (target?.kind === "body" && isUserWritten(target.def)) code = this.bodyCode(target.def, target.args);
    code ??= this.define((assembler) => assembleShim(assembler, callee.type));
    this.shims.set(callee, code);
    return code;
  }

  methodCode(method: Layout, self: Layout): Code {
    let bySelf = this.methods.get(method);
    if (!bySelf) this.methods.set(method, (bySelf = new Map()));
    let code = bySelf.get(self);
    if (code) return code;
    code = this.functionCode(this.layouts.of(withArgs(method.type, [self.type, ...method.type.args.slice(1)])));
    bySelf.set(self, code);
    return code;
  }

  dropGlue(layout: Layout): Code {
    const loader = this.loaderOf(layout);
    if (loader !== this) return loader.dropGlue(layout);
    let code = this.glue.get(layout);
    if (code) return code;
    code = this.define((assembler) => assembleDropGlue(assembler, layout));
    code.isDropGlue = true;
    this.glue.set(layout, code);
    return code;
  }

  typeId(layout: Layout): number {
    if (!this.typeIds.has(layout)) this.typeIds.set(layout, this.typeIds.size + 1);
    return this.typeIds.get(layout) as number;
  }

  private defineBody(owner: FnDef | ClosureDef, args: Type[]): Code {
    const latest = () => (owner.kind === "fn" && this.revisions?.latestOf(owner)) || owner;
    const code = this.define((assembler) => assembleBody(assembler, bodyOf(latest()), args));
    code.synchronises = synchronises(owner);
    return code;
  }

  private loaderOf(key: Layout): CodeLoader {
    return this.library && key.isShared ? this.library : this;
  }
}
