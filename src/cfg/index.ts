export { captureOf, describePlace, nameOfPlace } from "./describe";
export { lintKnownPanics } from "./known-panics";
export { BrokenBody, bodyOf } from "./lower-body";
