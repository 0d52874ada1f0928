/** What a student hands in. */
import { fromRecord, sourcesOf, textOf, type Answer, type Worksheet } from "../../link";
import { sourceOf } from "../state/origins";
import { listDocuments } from "../work/library";
import { useProgress } from "../work/progress";

/** A solved task gives the text that solved it. Any other gives its latest, whether or not that has been checked. */
export async function answersTo(worksheet: Worksheet, preview: string): Promise<Map<string, Answer>> {
  const documents = await listDocuments().catch(() => []);
  const answers = new Map<string, Answer>();
  for (const item of worksheet.items) {
    const source = preview + sourceOf(worksheet, item);
    const progress = useProgress.getState()[source];
    if (progress) answers.set(item.id, progress.answer);
    if (progress?.done || item.lesson.challenge !== "fix") continue;
    const attempt = fromRecord(documents.find((each) => each.source === source && !each.deleted)?.content);
    if (attempt && textOf(attempt) !== textOf(item.lesson)) answers.set(item.id, sourcesOf(attempt));
  }
  return answers;
}
