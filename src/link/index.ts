export { decodeFragment, encodeFragment, LINK_PROBLEMS, MAX_LINK_BYTES } from "./fragment";
export type { Decoded, Encoded, LinkProblem } from "./fragment";
export { CHALLENGES, createLesson, normaliseCode } from "./lesson";
export type { Challenge, Lesson, LinePosition, Note, Position } from "./lesson";
export { fromRecord, isObject, toRecord } from "./record";
export type { LessonRecord } from "./record";
