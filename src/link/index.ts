export { decodeFragment, encodeFragment, LINK_PROBLEMS, MAX_LINK_BYTES } from "./fragment";
export type { Decoded, Encoded, LinkProblem } from "./fragment";
export { CHALLENGES, filesOf, normaliseCode, optionsOfRun, runOf, withOpenFile } from "./lesson";
export type { Challenge, Json, Lesson, LinePosition, Note, Position, Run } from "./lesson";
export { isObject } from "./reading";
export { createLesson, fromRecord, toRecord } from "./record";
export type { LessonRecord } from "./record";
