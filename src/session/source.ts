/** Between the sources that callers give and the one text that the phases read. */
import { type Analysis, withLazyWarnings } from "../driver";
import type { Diagnostic, Fix, SourceRange } from "../explain/diagnostic";
import { canJoin, joinFiles, type Source, type SourceMap, splitFiles } from "../syntax/source-map";

export function textOfSource(source: Source): string {
  if (typeof source === "string") return source;
  const paths = Object.keys(source.files);
  if (paths.length === 0) throw new TypeError("a package must have at least one file");
  for (const path of paths) {
    const text: unknown = source.files[path];
    if (typeof text !== "string") throw new TypeError(`the file ${JSON.stringify(path)} must be a string`);
    if (!canJoin(path, text)) throw new TypeError(`the file ${JSON.stringify(path)} is not text`);
  }
  return joinFiles(source.files);
}

function withinFile<Range extends SourceRange>(map: SourceMap, range: Range): Pick<Range, "from" | "to"> {
  const { from, to } = map.fileAt(range.from);
  const within = (offset: number) => Math.min(Math.max(offset, from), to) - from;
  return { from: within(range.from), to: within(range.to) };
}

function splitFix(map: SourceMap, fix: Fix, near: string | undefined): Fix {
  const before = splitFiles(map.source);
  const changed = Object.entries(splitFiles(fix.source)).filter(([path, text]) => before[path] !== text);
  const [file, source] = changed.find(([path]) => path === near) ?? changed[0];
  return { ...fix, file, source, files: Object.fromEntries(changed) };
}

function splitDiagnostic<D extends Diagnostic>(map: SourceMap, diagnostic: D): D {
  // Spreading it would find its fixes.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(diagnostic)) as D;
  const labels = diagnostic.labels.map((label) => ({ ...label, ...withinFile(map, label) }));
  Object.assign(copy, withinFile(map, diagnostic), { labels });
  let fixes: Fix[] | undefined;
  const get = () => (fixes ??= diagnostic.fixes.map((fix) => splitFix(map, fix, diagnostic.file)));
  return Object.defineProperty(copy, "fixes", { get, enumerable: true });
}

/** For a caller who gave `files`: each diagnostic's offsets count from the top of its file, and a fix is a file. */
export function inTermsOfFiles(analysis: Analysis): Analysis {
  const { report, lines } = analysis;
  const split = new Map(report.diagnostics.map((each) => [each, splitDiagnostic(lines, each)]));
  const { verdict, testsLeftOut } = report;
  const splitWarnings = () => report.warnings.map((each) => splitDiagnostic(lines, each));
  return {
    ...analysis,
    report: withLazyWarnings(
      { verdict, diagnostics: [...split.values()], ...(testsLeftOut && { testsLeftOut }) },
      splitWarnings,
    ),
    diagnosticOf(error) {
      const diagnostic = analysis.diagnosticOf(error);
      return split.get(diagnostic) ?? splitDiagnostic(lines, diagnostic);
    },
  };
}
