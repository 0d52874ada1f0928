export type { Arrow, ArrowKind, Block, Picture, Row, Tile } from "./graph";
export { renderPicture } from "./picture";
export { changedLocations } from "./changes";
