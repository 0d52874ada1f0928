export { captureOf, describePlace, nameOfPlace } from "./describe";
export { evaluateGenericConstants } from "./generic-constants";
export { evaluateAssociatedConstants, lintKnownPanics } from "./known-panics";
export { BrokenBody, bodyOf } from "./lower-body";
