/** A breakpoint on a line with no step moves to the next that has one. `stepped` is in rising order. */
export function restingLine(stepped: number[], line: number): number {
  return stepped.find((candidate) => candidate >= line) ?? line;
}
