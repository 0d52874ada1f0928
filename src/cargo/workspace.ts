/** The packages in a source: the one at its root or the members of its workspace, and what they depend on by path. */
import type { Edition } from "../syntax/ast";
import { folderOf, resolveFilePath } from "../syntax/file-paths";
import type { SourceMap } from "../syntax/source-map";
import { type Dependency, type Manifest, readManifest } from "./manifest";
import { refuse } from "./problems";
import { Table } from "./table";

export class Workspace {
  readonly members: Manifest[];
  private readonly manifests = new Map<string, Manifest>();
  private readonly features = new Map<Manifest, Set<string>>();
  private readonly top: Table;

  /** Files without a manifest are taken for a package of this edition. */
  constructor(
    private readonly map: SourceMap,
    edition: Edition,
  ) {
    const file = map.fileNamed("Cargo.toml");
    const implied = { package: { name: "main", edition: String(edition) } };
    this.top = file ? Table.read(map, file) : new Table(implied, "", map.files[0].from);
    const isVirtual = this.top.has("workspace") && !this.top.has("package");
    this.members = (isVirtual ? this.memberFolders() : [""]).map((folder) => this.manifestIn(folder));
    for (const member of this.members) this.enable(member, ["default"]);
  }

  featuresOf(manifest: Manifest): string[] {
    return [...(this.features.get(manifest) ?? [])];
  }

  /** Those that are turned on. A dependency's own tests are never built. */
  dependenciesOf(manifest: Manifest): Dependency[] {
    const on = this.featuresOf(manifest);
    return manifest.dependencies.filter(
      ({ key, isDev, isOptional }) =>
        (!isDev || this.members.includes(manifest)) && (!isOptional || on.includes(key) || on.includes(`dep:${key}`)),
    );
  }

  /** Nothing for a crate from outside. */
  packageOf({ key, package: wanted, folder, span }: Dependency): Manifest | undefined {
    if (folder === undefined) return undefined;
    if (!this.manifestFile(folder)) refuse("no-dependency-manifest", span, key, `${folder}/Cargo.toml`);
    const manifest = this.manifestIn(folder);
    if (manifest.name !== wanted) refuse("other-package-name", span, wanted, manifest.name);
    return manifest;
  }

  private manifestFile(folder: string) {
    return this.map.fileNamed(folder ? `${folder}/Cargo.toml` : "Cargo.toml");
  }

  private manifestIn(folder: string): Manifest {
    let manifest = this.manifests.get(folder);
    if (!manifest) {
      const file = folder && this.manifestFile(folder);
      const table = file ? Table.read(this.map, file) : this.top;
      manifest = readManifest(this.map, folder, table, this.top.table("workspace"));
      this.manifests.set(folder, manifest);
    }
    return manifest;
  }

  private memberFolders(): string[] {
    const workspace = this.top.table("workspace");
    const span = workspace.spanOf("members");
    const all = this.map.files.flatMap(({ path }) => (path?.endsWith("/Cargo.toml") ? folderOf(path) : []));
    const folders = workspace.strings("members").flatMap((member) => {
      const folder = resolveFilePath("", member) ?? refuse("dependency-leaves-package", span, member, member);
      if (folder.endsWith("*"))
        return all.filter((each) => each.startsWith(folder.slice(0, -1)) && folderOf(each) === folderOf(folder));
      return all.includes(folder) ? [folder] : refuse("no-dependency-manifest", span, member, `${folder}/Cargo.toml`);
    });
    const excluded = workspace.strings("exclude");
    const members = [...new Set(folders)].filter((folder) => !excluded.includes(folder));
    return members.length > 0 ? members : refuse("no-targets", span);
  }

  /** As in cargo, a package gets every feature that any of its users asks for. */
  private enable(manifest: Manifest, wanted: string[]): void {
    const known = this.features.get(manifest);
    const on = new Set([...(known ?? []), ...wanted]);
    for (const feature of on) for (const implied of manifest.features.get(feature) ?? []) on.add(implied);
    if (known?.size === on.size) return;
    this.features.set(manifest, on);
    for (const dependency of this.dependenciesOf(manifest)) {
      const passedOn = [...on].map((each) => each.split(/\??\//)).filter(([key]) => key === dependency.key);
      const other = this.packageOf(dependency);
      if (other) this.enable(other, [...dependency.features, ...passedOn.flatMap((parts) => parts.slice(1))]);
    }
  }
}
