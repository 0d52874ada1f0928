/** A spreadsheet would run a text that begins like a formula, so that gets an apostrophe in front. */
function toField(value: string | number): string {
  if (typeof value === "number") return String(value);
  const text = /^\s*[=+\-@]|^[\t\r\n]/.test(value) ? `'${value}` : value;
  return `"${text.replaceAll('"', '""')}"`;
}

/** With a byte-order mark, without which Excel misreads UTF-8. */
export function toCsv(rows: (string | number)[][]): string {
  return `\uFEFF${rows.map((row) => `${row.map(toField).join(",")}\r\n`).join("")}`;
}
