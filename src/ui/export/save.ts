import { ask } from "../../worker/client";
import { formatCount } from "../common/words";
import { programOf } from "../state/program";
import { getState, notify } from "../state/store";
import { drawCells, type Drawing } from "./cells-svg";
import { download, fileStem } from "./download";
import { drawPicture } from "./picture-svg";

const PNG_SCALE = 2;

/** Each kind of export, and each step's, has a name of its own. */
function save(content: Blob, extension: string, ...what: string[]): void {
  download(content, `${[fileStem(getState().lesson.title, "main"), ...what].join("-")}.${extension}`);
}

function moment(): string {
  const { lesson, snapshot } = getState();
  const run = lesson.anyway ? "anyway-" : lesson.whatIf === null ? "" : `what-if-${lesson.whatIf + 1}-`;
  return `${run}step-${snapshot?.step ?? 0}`;
}

export type Subject = "picture" | "cells";

function draw(subject: Subject): Drawing {
  const { lesson, report, snapshot } = getState();
  if (!report || !snapshot?.picture) throw new Error("There is nothing to export, as the program has not started.");
  if (subject === "cells") return drawCells(lesson, report, snapshot);
  return drawPicture(lesson, report, snapshot, snapshot.picture);
}

async function rasterise({ svg, width, height }: Drawing): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

export function saveSource(): void {
  save(new Blob([getState().lesson.code], { type: "text/rust" }), "rs");
}

export function saveSvg(subject: Subject): void {
  save(new Blob([draw(subject).svg], { type: "image/svg+xml" }), "svg", subject, moment());
}

export async function savePng(subject: Subject): Promise<void> {
  save(await rasterise(draw(subject)), "png", subject, moment());
}

export async function saveTrace(): Promise<void> {
  const { lesson, report } = getState();
  const program = programOf(lesson);
  const { steps, ending } = await ask({ name: "trace", program });
  const trace = { ...program, ...report, complete: ending !== undefined, ending, steps };
  save(new Blob([JSON.stringify(trace, null, 1)], { type: "application/json" }), "json", "trace");
  if (!ending) notify(`The run is long, so the trace holds only its first ${formatCount(steps.length)} steps.`);
}
