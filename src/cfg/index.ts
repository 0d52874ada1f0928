export { captureOf, describePlace, nameOfPlace } from "./describe";
export { evaluateAssociatedConstants, lintKnownPanics } from "./known-panics";
export { BrokenBody, bodyOf } from "./lower-body";
