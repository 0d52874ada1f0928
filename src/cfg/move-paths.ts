/** The places whose initialisation is followed one by one: the `moved` cell's keys, which are also the drop flags. */
import { type Body, type Place, type Projection, placeOf, project, typeOfPlace } from "./body";
import { memoize } from "../types/memo";

/** Paths are numbered so that a path's descendants are those from `index + 1` up to, but not including, `end`. */
export interface MovePath {
  index: number;
  end: number;
  place: Place;
  parent?: MovePath;
  /** Only the parts that the body moves or assigns by themselves. Any other part shares this path's state. */
  children: Map<string, MovePath>;
}

/** The keys of the children that a projection covers, or nothing where parts cannot be followed. */
function childKeys(projection: Projection, base: Place): string[] | undefined {
  const type = typeOfPlace(base);
  const length = type.kind === "array" && type.args[1].kind === "constant" ? Number(type.args[1].def) : undefined;
  switch (projection.kind) {
    case "deref":
      return projection.through === "box" ? ["*"] : undefined;
    case "field":
      return projection.inUnion ? undefined : [`${projection.variant}.${projection.index}`];
    case "element":
      return length === undefined ? undefined : [`[${projection.offset}]`];
    case "subslice":
      if (length === undefined) return undefined;
      return Array.from({ length: length - projection.from - projection.toEnd }, (_, i) => `[${projection.from + i}]`);
    case "index":
      return undefined;
  }
}

export class MovePaths {
  readonly all: MovePath[] = [];
  /** By local index. `value` and `static` locals have none. */
  readonly roots: (MovePath | undefined)[];

  constructor(body: Body) {
    this.roots = body.locals.map((local) =>
      local.role === "variable" || local.role === "temporary" ? newPath(placeOf(local)) : undefined,
    );
    for (const instruction of body.instructions) {
      if (instruction.kind !== "assign") continue;
      this.add(instruction.place);
      if (instruction.value.kind === "move") this.add(instruction.value.place);
    }
    for (const root of this.roots) if (root) this.number(root);
  }

  /** The paths that are exactly this place: one, or one for each element of an array's subslice, or none. */
  exactly(place: Place): MovePath[] {
    const { paths, exact } = this.follow(place);
    return exact ? paths : [];
  }

  /** The deepest paths on the way to this place, and whether they are the place itself. */
  follow(place: Place): { paths: MovePath[]; exact: boolean } {
    let path = this.roots[place.local.index];
    if (!path) return { paths: [], exact: false };
    for (let depth = 0; depth < place.projections.length; depth++) {
      const projection = place.projections[depth];
      const parent: MovePath = path;
      const keys = childKeys(projection, parent.place);
      const children = (keys ?? []).map((key) => parent.children.get(key)).filter((child) => child !== undefined);
      // Moving out of a union's field, or assigning it, is doing so to the union.
      if (projection.kind === "field" && projection.inUnion)
        return { paths: [parent], exact: depth === place.projections.length - 1 };
      if (!keys || children.length === 0) return { paths: [parent], exact: keys?.length === 0 };
      if (projection.kind === "subslice") {
        return { paths: children, exact: depth === place.projections.length - 1 };
      }
      path = children[0];
    }
    return { paths: [path], exact: true };
  }

  private add(place: Place): void {
    let path = this.roots[place.local.index];
    for (const projection of place.projections) {
      const keys = path && childKeys(projection, path.place);
      if (!path || !keys) return;
      const parent: MovePath = path;
      keys.forEach((key, position) => {
        if (parent.children.has(key)) return;
        parent.children.set(key, newPath(project(parent.place, stepFor(projection, position)), parent));
      });
      path = projection.kind === "subslice" ? undefined : parent.children.get(keys[0]);
    }
  }

  private number(path: MovePath): void {
    path.index = this.all.push(path) - 1;
    for (const child of path.children.values()) this.number(child);
    path.end = this.all.length;
  }
}

function newPath(place: Place, parent?: MovePath): MovePath {
  return { index: 0, end: 0, place, parent, children: new Map() };
}

function stepFor(projection: Projection, position: number): Projection {
  if (projection.kind !== "subslice") return projection;
  const offset = projection.from + position;
  return { kind: "element", offset, fromEnd: false, minLength: offset + 1, type: projection.type.args[0] };
}

export const movePathsOf = memoize((body: Body) => new MovePaths(body));
