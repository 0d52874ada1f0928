/** What is marked: the student's code, with the teacher's manifest, data and tests in place of the student's. */
import type { Sources } from "../../link";
import type { Files } from "../../syntax/source-map";
import { testModuleFiles, withTestsOf } from "./test-items";

const ROOTS = ["src/lib.rs", "src/main.rs", "lib.rs", "main.rs"];

function rootOf(files: Files): string {
  return ROOTS.find((path) => Object.hasOwn(files, path)) ?? ROOTS[0];
}

/** A test for whether a path holds nothing of the student's own. */
function teachersPaths(assignment: Files): (path: string) => boolean {
  const modules = Object.entries(assignment).flatMap(([path, text]) => {
    const folder = path.replace(/(^|\/)(lib|main|mod)\.rs$/, "$1").replace(/\.rs$/, "/");
    return path.endsWith(".rs") ? testModuleFiles(text).map((name) => folder + name) : [];
  });
  return (path) =>
    /^(tests|examples|benches)\//.test(path) ||
    (!path.endsWith(".rs") && Object.hasOwn(assignment, path)) ||
    modules.some((module) => path === `${module}.rs` || path.startsWith(`${module}/`));
}

/** A lone file takes the place of the assignment's file of its name, as in `ada_queue.rs`, or else of its root. */
function asPackage(assignment: Files, text: string, fileName: string): Files {
  const endings = Array.from(fileName.matchAll(/^|[_\- ]/g), ({ 0: gap, index }) => fileName.slice(index + gap.length));
  const named = (name: string) =>
    Object.keys(assignment).filter((path) => path.startsWith("src/") && path.endsWith(`/${name}`));
  const namesakes = endings.map(named).find((paths) => paths.length > 0) ?? [];
  return { ...assignment, [namesakes.length === 1 ? namesakes[0] : rootOf(assignment)]: text };
}

/** The same module's file in the other layout. */
function twinOf(path: string): string {
  return path.endsWith("/mod.rs") ? path.replace(/\/mod\.rs$/, ".rs") : path.replace(/\.rs$/, "/mod.rs");
}

/** Without a manifest, it is only the files that were worked on, and perhaps not even in their `src`. */
function completed(assignment: Files, submission: Files): Files {
  if (Object.hasOwn(submission, "Cargo.toml")) return submission;
  const lacksSrc = rootOf(assignment).startsWith("src/") && !rootOf(submission).startsWith("src/");
  const placed = (path: string) =>
    lacksSrc && path.endsWith(".rs") && !path.startsWith("tests/") ? `src/${path}` : path;
  const own = new Map(Object.entries(submission).map(([path, text]) => [placed(path), text]));
  const given = Object.entries(assignment).filter(([path]) => !own.has(twinOf(path)));
  return Object.fromEntries([...given, ...own]);
}

export function combine(assignment: Sources, submission: Sources, fileName: string): Sources {
  if (typeof assignment === "string") {
    if (typeof submission === "string") return withTestsOf(assignment, submission);
    return combine({ [rootOf(submission)]: assignment }, submission, fileName);
  }
  const handedIn =
    typeof submission === "string" ? asPackage(assignment, submission, fileName) : completed(assignment, submission);
  const isTeachers = teachersPaths(assignment);
  const students = Object.entries(handedIn)
    .filter(([path]) => !isTeachers(path))
    .map(([path, text]) => [
      path,
      path.endsWith(".rs") ? withTestsOf(assignment[path] ?? assignment[twinOf(path)] ?? "", text) : text,
    ]);
  return Object.fromEntries([...students, ...Object.entries(assignment).filter(([path]) => isTeachers(path))]);
}
