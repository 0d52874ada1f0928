/** Errors about lifetimes in declarations. */
import type { DeclarationError } from "../../borrowck";
import type { LineMap } from "../../syntax/span";
import { displayType } from "../../types";
import type { Diagnostic } from "../diagnostic";
import { rangeOf } from "../problems";
import { nameOfLifetime } from "./demands";

function say(error: DeclarationError): string {
  const name = `\`${error.name}\``;
  switch (error.kind) {
    case "too-short": {
      const { longer, shorter } = error;
      const subject = "origin" in longer ? nameOfLifetime(longer) : `\`${displayType(longer)}\``;
      return `${name} needs ${subject} to last as long as ${nameOfLifetime(shorter)}, but no bound says that it does`;
    }
    case "differs-from-trait":
      return `the lifetimes in ${name} ask more, or promise less, than the trait's ${name} does`;
    case "stricter-than-trait":
      return `${name} has a lifetime bound that the trait's ${name} does not have`;
    case "other-lifetime-parameters":
      return `${name} must declare and bound its lifetime parameters as the trait does`;
    case "stricter-than-type":
      return `\`Drop\` must work for every ${name}, so it can have no bound that the type lacks`;
  }
}

export function declarationDiagnostic(lines: LineMap, error: DeclarationError): Diagnostic {
  return { ...rangeOf(lines, error.span), code: error.code, message: say(error), labels: [], fixes: [] };
}
