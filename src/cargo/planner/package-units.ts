/** The crates that cargo would build for a package, in an order that it could build them in. */
import type { SourceMap } from "../../syntax/source-map";
import { crateNameOf, type Manifest } from "../manifest";
import { refuse } from "../problems";
import type { Target } from "../targets";
import type { BuildOptions, Unit } from "../units";
import { Workspace } from "../workspace";

export function packageUnits(map: SourceMap, options: BuildOptions): Unit[] {
  const workspace = new Workspace(map, options.edition);
  const planner = new Planner(workspace);
  const targets = workspace.members.flatMap((manifest) => {
    const features = workspace.featuresOf(manifest);
    const usable = manifest.targets.filter(({ requiredFeatures }) =>
      requiredFeatures.every((each) => features.includes(each)),
    );
    return usable.map((target) => ({ manifest, target }));
  });
  const programs = targets.filter(({ target }) => target.kind === "bin" || target.kind === "example");
  if (options.bin !== undefined) {
    const names = programs.map(({ target }) => target.name);
    const chosen = programs[names.indexOf(options.bin)];
    if (!chosen) refuse("no-such-binary", workspace.members[0].span, options.bin, names);
    // The first binary to be built is the one that runs.
    planner.add(chosen.manifest, chosen.target, false);
    if (!options.allTargets && !options.test) return planner.units;
  }

  const buildsTests = options.test || options.allTargets;
  // Tests in `tests/` may run the binaries, so cargo builds those too.
  const buildsBinaries = !options.test || options.allTargets || targets.some(({ target }) => target.kind === "test");
  for (const { manifest, target } of targets) {
    const isBuilt = { lib: true, bin: buildsBinaries, test: false, example: buildsTests }[target.kind];
    if (isBuilt && !planner.units.some(({ root }) => root === target.root && target.kind !== "lib"))
      planner.add(manifest, target, false);
    if (buildsTests && target.isTested) planner.add(manifest, target, true);
  }
  return planner.units;
}

class Planner {
  readonly units: Unit[] = [];
  private readonly libraries = new Map<Manifest, Unit>();
  /** The packages whose libraries wait for their dependencies. */
  private readonly waiting: Manifest[] = [];

  constructor(private readonly workspace: Workspace) {}

  add(manifest: Manifest, target: Target, test: boolean): void {
    const library = target.kind === "lib" ? this.libraryOf(manifest) : undefined;
    if (library && !test) return;
    const unit = this.unitOf(manifest, target, test);
    this.units.push(unit);
    if (library) library.forTests = unit;
  }

  private libraryOf(manifest: Manifest): Unit | undefined {
    const target = manifest.targets.find(({ kind }) => kind === "lib");
    if (!target || this.libraries.has(manifest)) return this.libraries.get(manifest);
    if (this.waiting.includes(manifest)) {
      const cycle = [...this.waiting.slice(this.waiting.indexOf(manifest)), manifest];
      refuse(
        "crate-cycle",
        manifest.span,
        cycle.map(({ name }) => name),
      );
    }
    this.waiting.push(manifest);
    const unit = this.unitOf(manifest, target, false);
    this.waiting.pop();
    this.libraries.set(manifest, unit);
    this.units.push(unit);
    return unit;
  }

  private unitOf(manifest: Manifest, target: Target, test: boolean): Unit {
    const { workspace } = this;
    const dependencies = new Map<string, Unit>();
    const outside = new Set<string>();
    for (const dependency of workspace.dependenciesOf(manifest)) {
      if (dependency.isDev && !test && target.kind !== "example") continue;
      const other = workspace.packageOf(dependency);
      if (other === manifest && !dependency.isDev) refuse("crate-cycle", dependency.span, [other.name, other.name]);
      const library = other && this.libraryOf(other);
      const key = crateNameOf(dependency.key);
      if (!other) outside.add(key);
      if (library) dependencies.set(dependency.key === dependency.package ? library.name : key, library);
    }
    const own = target.kind === "lib" ? undefined : this.libraryOf(manifest);
    if (own) dependencies.set(own.name, own);
    const name = crateNameOf(target.name);
    return {
      name,
      target: target.kind,
      root: target.root,
      edition: manifest.edition,
      test,
      features: workspace.featuresOf(manifest),
      dependencies,
      outside,
      isDependency: !workspace.members.includes(manifest),
      lints: manifest.lints,
      hasDocTests: target.hasDocTests,
      environment: {
        CARGO_PKG_NAME: manifest.name,
        CARGO_PKG_VERSION: manifest.version,
        CARGO_PKG_AUTHORS: manifest.authors.join(":"),
        CARGO_PKG_DESCRIPTION: manifest.description,
        CARGO_CRATE_NAME: name,
        CARGO_MANIFEST_DIR: `/package/${manifest.folder}`.replace(/\/$/, ""),
      },
    };
  }
}
