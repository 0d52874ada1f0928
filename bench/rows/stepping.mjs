/** Moving about in a long run, against a short one. Each move includes the snapshot that the page would show. */
import { join } from "node:path";
import { command, ratioRow, sizeRow } from "../measure.mjs";

export function stepping() {
  // In a process of its own, so that its peak memory is that of stepping alone.
  const { short, long, megabytes } = JSON.parse(command(process.execPath, join(import.meta.dirname, "moves.mjs")));
  return [
    ...Object.keys(long).map((move) =>
      ratioRow(`${move} in 10 million steps, against 1,000`, long[move], short[move], 3),
    ),
    sizeRow("Peak memory of that whole process", megabytes, 300, "MB"),
  ];
}
