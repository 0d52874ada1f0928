/** KRust's own files are JSON: `krust`, the format's version, beside a `worksheet`, a `handIn` or all of one's `work`. */
import {
  encodeShared,
  isObject,
  LATEST_VERSION,
  LINK_PROBLEMS,
  readShared,
  writeShared,
  type Shared,
} from "../../link";
import { plural } from "../common/words";
import { downloadJson } from "../export/download";
import { navigate, openLesson } from "../state/navigation";
import { notify, setState } from "../state/store";
import { openHandIn } from "../worksheet/collecting";
import { importWork } from "./backup";

const MAX_FILE_BYTES = 200_000_000;

export function saveShared(shared: Shared, stem: string): void {
  downloadJson({ krust: LATEST_VERSION, ...writeShared(shared) }, `${stem}.krust.json`);
}

/** A rejection's message is fit to show. */
export async function readKrustFile(file: File): Promise<Shared | { work: Record<string, unknown> }> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`${file.name} is too large: KRust reads up to 200 MB.`);
  const json: unknown = await file
    .text()
    .then(JSON.parse)
    .catch(() => undefined);
  if (!isObject(json) || typeof json.krust !== "number")
    throw new Error(`${file.name} is not a file of KRust's, or it is damaged.`);
  if (json.krust > LATEST_VERSION)
    throw new Error(`${file.name} was made by a newer version of KRust. Update, and try again.`);
  const content = isObject(json.work) ? { work: json.work } : readShared(json);
  if (!content) throw new Error(`${file.name} is damaged.`);
  return content;
}

/** Gives a sentence that says what an import added. Anything else is opened. */
export async function openKrustFile(file: File): Promise<string | undefined> {
  const content = await readKrustFile(file);
  if ("work" in content) {
    const { added, unreadable } = await importWork(content.work);
    const damage = unreadable > 0 ? ` ${plural(unreadable, "document")} could not be read.` : "";
    return `Imported ${plural(added, "document")} that you did not have.${damage}`;
  }
  if ("lesson" in content) return void openLesson(content.lesson);
  if ("handIn" in content) return void (await openHandIn(content.handIn));
  const encoded = encodeShared(content);
  if ("problem" in encoded) throw new Error(LINK_PROBLEMS[encoded.problem]);
  return void navigate(encoded.fragment);
}

export async function openKrustFiles(files: File[]): Promise<void> {
  for (const file of files) {
    const outcome = await openKrustFile(file);
    if (!outcome) continue;
    setState({ dialog: undefined });
    notify(outcome, { label: "Show my work", perform: () => setState({ dialog: "work" }) });
  }
}
