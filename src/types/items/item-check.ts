import type { ItemDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { Obligations } from "../infer/obligations";
import type { Report } from "../problems";
import { programOf } from "../program";
import { environmentOf } from "../traits/environment";
import { Solver } from "../traits/solver";
import type { Type } from "../type";
import { requireWellFormed } from "../well-formed";

/** Goals about one item's declaration, proved under that item's own bounds. */
export class ItemCheck {
  readonly solver: Solver;
  readonly obligations: Obligations;
  readonly report: Report;

  constructor(def: ItemDef) {
    const program = programOf(def);
    this.report = program.report;
    this.solver = new Solver(program, environmentOf(def));
    this.obligations = new Obligations(this.solver, program.report);
  }

  wellFormed(type: Type, span: Span): void {
    requireWellFormed(this.obligations, type, span);
  }
}
