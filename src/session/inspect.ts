import { EditorServices } from "../services";
import type { Source } from "../syntax/source-map";
import { analysisOptionsOf, validate } from "./launch";
import type { Options } from "./snapshot";
import { textOfSource } from "./source";

export interface InspectOptions extends Options {
  /** In a package: the file that the questions are about. */
  file?: string;
}

/** Answers an editor's questions, also of a program that does not compile or parse. */
export function inspect(source: Source, options: InspectOptions = {}): EditorServices {
  validate(source, options);
  return new EditorServices(textOfSource(source), analysisOptionsOf(options), options.file);
}
