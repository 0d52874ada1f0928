export { toCsv } from "./csv";
export { checksum, decodeFragment, encodeFragment, encodeShared, LINK_PROBLEMS, MAX_LINK_BYTES } from "./fragment";
export type { Decoded, Encoded, LinkProblem } from "./fragment";
export {
  asSet,
  CHALLENGES,
  filesOf,
  joinSources,
  textOf,
  normaliseCode,
  optionsOfRun,
  PLAIN_TASK,
  runOf,
  sourcesOf,
  withOpenFile,
  withSources,
} from "./lesson";
export type { Challenge, Json, Lesson, LinePosition, Note, Position, Run, Sources, Task } from "./lesson";
export { isObject, readList, readText } from "./reading";
export { createLesson, fromRecord, LATEST_VERSION, toRecord } from "./record";
export type { LessonRecord } from "./record";
export { readAnswer, readAnswers, readShared, readWorksheet, writeShared, writeWorksheet } from "./shared";
export type { Answer, HandIn, Item, Shared, Worksheet } from "./shared";
