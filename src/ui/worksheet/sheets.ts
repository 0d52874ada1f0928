/** A teacher's worksheets among their work. An item that is opened for editing gets a document of its own. */
import { asSet, fromRecord, readWorksheet, toRecord, type Item, type Worksheet } from "../../link";
import { saved } from "../state/autosave";
import { openDocument } from "../state/navigation";
import { newDocument, readDocument, type Stamp } from "../work/database";
import { updateDocument } from "../work/library";

function itemDocumentId(worksheet: Worksheet, item: Item): string {
  return `${worksheet.id}.${item.id}`;
}

/** The `source` of the documents that hold a worksheet's items. */
export function itemSource(worksheetId: string): string {
  return `item/${worksheetId}`;
}

async function latestOf(worksheet: Worksheet, item: Item): Promise<Item> {
  const edited = await readDocument(itemDocumentId(worksheet, item));
  const lesson = edited && fromRecord(edited.content);
  return lesson ? { ...item, lesson: asSet(lesson) } : item;
}

export async function loadWorksheet(id: string): Promise<{ worksheet: Worksheet; stamp: Stamp } | undefined> {
  await saved();
  const document = await readDocument(id);
  const worksheet = document?.kind === "worksheet" ? readWorksheet(document.content) : undefined;
  if (!document || !worksheet) return undefined;
  const items = await Promise.all(worksheet.items.map((item) => latestOf(worksheet, item)));
  return { worksheet: { ...worksheet, items }, stamp: document.stamp };
}

export async function editItem(worksheet: Worksheet, item: Item): Promise<void> {
  const id = itemDocumentId(worksheet, item);
  const fresh = {
    ...newDocument(id, "program", toRecord(item.lesson)),
    origin: null,
    source: itemSource(worksheet.id),
  };
  await updateDocument(id, (document) => (document ? undefined : fresh));
  openDocument(id, { authoring: true });
}
