import type { BorrowError } from "../../borrowck";
import type { LineMap } from "../../syntax/span";
import type { Diagnostic } from "../diagnostic";
import { rangeOf } from "../problems";
export function borrowDiagnostic(lines: LineMap, error: BorrowError): Diagnostic {
  return { ...rangeOf(lines, error.span), code: error.code, message: "", labels: [], fixes: [] };
}
