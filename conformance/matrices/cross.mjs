/** Each matrix puts every one of some pieces of code into every one of some surroundings, in place of the `§`. */
export function cross(surroundings, pieces) {
  return surroundings.flatMap((around) => pieces.map((piece) => around.replaceAll("§", () => piece)));
}

/** Pieces that are written one after another, parted by a `|` between spaces. */
export function listOf(text) {
  return text.trim().split(/\s+\|\s+/);
}
