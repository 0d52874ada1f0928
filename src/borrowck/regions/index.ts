/** Region inference for one body. */
import type { Body, Local } from "../../cfg/body";
import { programOf } from "../../types/program";
import { environmentOf } from "../../types/traits/environment";
import type { Type } from "../../types/type";
import type { ClosureDef } from "../../types/typed-tree";
import type { BorrowError } from "../errors";
import { regionsForDrop } from "./components";
import { Constraints } from "./constraints";
import { RegionGraph } from "./graph";
import { HiddenTypes } from "./opaques";
import { PromiseCheck, type Requirements, imposeRequirements } from "./promises";
import { Relations } from "./relations";
import { Signature, itemOf } from "./signature";

export type { Requirements };

export interface Regions {
  graph: RegionGraph;
  signature: Signature;
  localTypes: Type[];
  borrowRegions: Map<number, number>;
  /** The lifetimes that the drop of a local may look at. */
  neededToDrop(local: Local): Type[];
  errors: BorrowError[];
  requirements: Requirements;
}

export function inferRegions(
  body: Body,
  points: number[],
  requirementsOf: (closure: ClosureDef) => Requirements,
): Regions {
  const item = itemOf(body);
  const graph = new RegionGraph();
  const relations = new Relations(graph, programOf(item), environmentOf(item));
  const setting = { body, graph, relations, signature: new Signature(body, graph, relations) };
  const hidden = new HiddenTypes(setting);
  const constraints = new Constraints(setting, hidden.result);
  constraints.collect(points);
  for (const { def, type } of constraints.closures) imposeRequirements(setting, type, requirementsOf(def));
  const hiddenErrors = hidden.chooseLifetimes();
  const check = new PromiseCheck(setting);
  check.run();
  const { localTypes, borrowRegions } = constraints;
  const normalize = (type: Type) => setting.signature.normalize(type);
  return {
    graph,
    signature: setting.signature,
    localTypes,
    borrowRegions,
    neededToDrop: (local) => regionsForDrop(programOf(item), normalize, localTypes[local.index]),
    errors: [...check.errors, ...hiddenErrors],
    requirements: check.requirements,
  };
}
