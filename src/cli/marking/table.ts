/** Marks as text and as CSV. */
import { toCsv } from "../../link";
import { printable } from "../style";
import { keyOf, type Mark, type TestMark, type TestName } from "./marks";

const STATUSES: Record<Mark["status"], string> = {
  tested: "",
  rejected: "does not compile",
  unsupported: "KRust cannot judge it",
  unreadable: "cannot be read",
  limit: "out of time",
  crashed: "not marked",
};

export function oneLine(text: string): string {
  return printable(text.replace(/\s*\n\s*/g, "; "));
}

export function remarkOn({ status, tests }: Mark): string {
  const undecided = tests.filter(({ outcome }) => outcome === "unsupported").length;
  return STATUSES[status] || (undecided > 0 ? `${undecided} that KRust cannot judge` : "");
}

function labelOf(test: TestName, all: TestName[]): string {
  return all.filter(({ name }) => name === test.name).length > 1 ? keyOf(test) : test.name;
}

function failuresOf({ status, tests }: Mark): TestMark[] {
  return tests.filter(({ outcome }) => outcome !== "passed" && (outcome !== "not-run" || status === "tested"));
}

function detailsOf(mark: Mark): string[] {
  const entry = (text: string, link?: string) => [`  ${oneLine(text)}`, ...(link ? [`    ${link}`] : [])];
  const lines = [
    ...(mark.message ? entry(mark.message, mark.link) : []),
    ...failuresOf(mark).flatMap((test) =>
      entry(`${labelOf(test, mark.tests)}: ${test.message ?? "it was not run"}`, test.link),
    ),
  ];
  return lines.length > 0 ? ["", oneLine(mark.submission), ...lines] : [];
}

/** The links are long, so they follow the table. */
export function asText(marks: Mark[]): string {
  const rows = [
    ["submission", "passed", ""],
    ...marks.map((mark) => [oneLine(mark.submission), `${mark.passed}/${mark.total}`, remarkOn(mark)]),
  ];
  const widthOf = (column: number) => Math.max(...rows.map((row) => row[column].length));
  const [names, scores] = [widthOf(0), widthOf(1)];
  const table = rows.map(([name, score, remark]) =>
    `${name.padEnd(names)}  ${score.padStart(scores)}  ${remark}`.trimEnd(),
  );
  return `${[...table, ...marks.flatMap(detailsOf)].join("\n")}\n`;
}

/** A row for each submission. Each test has a column for its outcome, and further on, one for its link. */
export function asCsv(marks: Mark[], tests: TestName[]): string {
  const labels = tests.map((test) => labelOf(test, tests));
  return toCsv([
    [
      "submission",
      "status",
      "passed",
      "total",
      "message",
      ...labels,
      "link",
      ...labels.map((label) => `link: ${label}`),
    ],
    ...marks.map(({ submission, status, passed, total, message = "", link = "", tests: results }) => [
      ...[submission, status, passed, total, message],
      ...results.map(({ outcome }) => outcome),
      link,
      ...results.map((result) => result.link ?? ""),
    ]),
  ]);
}
