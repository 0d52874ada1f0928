import { type EditorServices, spanInLibrary } from "../../services";
import { inspect } from "../../session/inspect";
import type { Program } from "../protocol";
import type { Answers, Question } from "./protocol";

let latest: { key: string; services: EditorServices } | undefined;

function servicesOf(program: Program, file: string | undefined): EditorServices {
  const key = JSON.stringify([program, file]);
  if (latest?.key !== key) latest = { key, services: inspect(program.source, { ...program.options, file }) };
  return latest.services;
}

async function definitionAt(services: EditorServices, offset: number): Promise<Answers["definition"]> {
  const definition = services.definition(offset);
  if (definition?.kind !== "library") return definition;
  const { file } = definition.place;
  const text = (await import("./library-text")).libraryText(file);
  const span = spanInLibrary(text, definition.place);
  return span && { kind: "library", file, text, ...span };
}

export async function serve(
  program: Program,
  file: string | undefined,
  question: Question,
): Promise<Answers[keyof Answers]> {
  const services = servicesOf(program, file);
  switch (question.kind) {
    case "hover":
      return services.hover(question.offset);
    case "completions":
      return services.completions(question.offset);
    case "definition":
      return definitionAt(services, question.offset);
    case "rename":
      return services.rename(question.offset, question.name);
    case "hints":
      return [
        ...(question.types ? services.inferredTypes() : []),
        ...(question.lifetimes ? services.elidedLifetimes() : []),
      ];
  }
}
