/** What an editor asks of a program. None of it needs the program to compile, or even to parse. */
import type { BuildOptions } from "../cargo";
import { orNothing } from "../driver/declare";
import { type SourceFile, SourceMap } from "../syntax/source-map";
import type { Span } from "../syntax/span";
import { type Completions, completionsAt } from "./completion";
import { definitionAt, type InLibrary } from "./definition";
import { elidedLifetimes, type Hint, inferredTypes } from "./hints";
import { type Hover, hoverAt } from "./hover";
import { rename } from "./rename";
import { Workspace } from "./workspace";

export type { Completion, Completions } from "./completion";
export type { Hint, Hover };
export { spanInLibrary } from "./definition";

/** In a package, offsets count from the top of the `file`. */
export type Place = Span & { file?: string };
export type Definition = ({ kind: "source" } & Place) | InLibrary;
export type Renaming = { edits: (Place & { text: string })[]; refusal?: undefined } | { refusal: string };

/** Questions about one file. Offsets count UTF-16 units from its top. */
export class EditorServices {
  private readonly map: SourceMap;
  private readonly file: SourceFile;
  private declared?: Workspace;

  /** `source` is a lone file, or a package's files joined into one text. */
  constructor(
    source: string,
    private readonly options: BuildOptions,
    path?: string,
  ) {
    this.map = new SourceMap(source);
    const file = this.map.isPackage ? this.map.fileNamed(path ?? "src/main.rs") : this.map.files[0];
    if (!file) throw new TypeError(`the package has no file ${JSON.stringify(path ?? "src/main.rs")}`);
    this.file = file;
  }

  hover(offset: number): Hover | undefined {
    const hover = orNothing(() => hoverAt(this.workspace, this.overall(offset)));
    return hover && this.located(hover);
  }

  completions(offset: number): Completions {
    const open = (source: string) => new Workspace(source, this.options);
    return this.located(completionsAt(this.map.source, this.overall(offset), open));
  }

  definition(offset: number): Definition | undefined {
    const found = orNothing(() => definitionAt(this.workspace, this.overall(offset)));
    return found && ("place" in found ? found : { kind: "source", ...this.located(found) });
  }

  rename(offset: number, name: string): Renaming {
    const result = orNothing(() => rename(this.workspace, this.overall(offset), name));
    if (Array.isArray(result)) return { edits: result.map((edit) => this.located(edit)) };
    return { refusal: result ?? "KRust cannot judge this program, so it renames nothing." };
  }

  inferredTypes(): Hint[] {
    return this.inFile(inferredTypes(this.workspace));
  }

  elidedLifetimes(): Hint[] {
    return this.inFile(elidedLifetimes(this.workspace));
  }

  private get workspace(): Workspace {
    return (this.declared ??= new Workspace(this.map.source, this.options));
  }

  private overall(offset: number): number {
    const { from, to } = this.file;
    if (!Number.isInteger(offset) || offset < 0 || from + offset > to) {
      throw new TypeError(`the offset must be a whole number from 0 to ${to - from}, but it is ${offset}`);
    }
    return from + offset;
  }

  private located<Found extends Span>(found: Found): Found & Place {
    const { from, path } = this.map.fileAt(found.from);
    return { ...found, from: found.from - from, to: found.to - from, ...(path !== undefined && { file: path }) };
  }

  private inFile(hints: Hint[]): Hint[] {
    return hints.filter(({ from }) => this.map.fileAt(from) === this.file).map((hint) => this.located(hint));
  }
}
