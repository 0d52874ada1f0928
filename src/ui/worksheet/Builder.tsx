import { ArrowDown, ArrowUp, Eye, Pencil, Trash2 } from "lucide-react";
import { useCallback, useState } from "react";
import { asSet, encodeShared, writeWorksheet, type Item, type Lesson, type Worksheet } from "../../link";
import { Prose } from "../common/Prose";
import { failure, Status, type Outcome } from "../common/Status";
import { useResult } from "../common/use-result";
import { fileStem } from "../export/download";
import { CHALLENGE_LABELS } from "../lesson/challenge-words";
import { CANNOT_SAVE } from "../state/autosave";
import { previewLink } from "../state/navigation";
import { titleOf } from "../state/origins";
import { getState, usePlayground } from "../state/store";
import { newId, type Stamp } from "../work/database";
import { listDocuments } from "../work/library";
import { Writer } from "../work/saving";
import { Adding } from "./Adding";
import { PassOn } from "./PassOn";
import { editItem, itemSource, loadWorksheet } from "./sheets";
import "../work/work.css";
import "./worksheet.css";

interface Opened {
  id: string;
  worksheet: Worksheet;
  stamp?: Stamp;
}

/**
 * With no id, the worksheet whose lesson is open, or else the one that was worked on last.
 * Where storage is blocked, one can still be built and linked to.
 */
async function openWorksheet(wanted: string | undefined): Promise<Opened> {
  const documents = await listDocuments().catch(() => []);
  const worksheets = documents.filter(({ kind, deleted }) => kind === "worksheet" && !deleted);
  const open = documents.find(({ id }) => id === getState().documentId);
  const own = worksheets.find(({ id }) => open?.source === itemSource(id));
  const id = wanted ?? (own ?? worksheets.at(0))?.id ?? newId();
  const found = await loadWorksheet(id).catch(() => undefined);
  return { id, worksheet: { id, title: "", items: [] }, ...found };
}

interface RowProps {
  item: Item;
  index: number;
  isLast: boolean;
  onChapter(chapter: string): void;
  onMove(to: number): void;
  onEdit(): void;
  onRemove(): void;
}

function ItemRow({ item: { lesson, chapter }, index, isLast, onChapter, onMove, onEdit, onRemove }: RowProps) {
  const name = `lesson ${index + 1}`;
  return (
    <li className="listed item">
      <input
        aria-label={`Chapter that begins at ${name}`}
        placeholder="Chapter"
        value={chapter}
        onChange={({ target }) => onChapter(target.value)}
      />
      <span className="spacer">
        <b>{index + 1}.</b> <Prose text={titleOf(lesson, index)} />{" "}
        <span className="where">{lesson.challenge && CHALLENGE_LABELS[lesson.challenge]}</span>
      </span>
      <button
        className="quiet"
        aria-label={`Move ${name} earlier`}
        disabled={index === 0}
        onClick={() => onMove(index - 1)}
      >
        <ArrowUp />
      </button>
      <button className="quiet" aria-label={`Move ${name} later`} disabled={isLast} onClick={() => onMove(index + 1)}>
        <ArrowDown />
      </button>
      <button className="quiet" title="Edit" aria-label={`Edit ${name}`} onClick={onEdit}>
        <Pencil />
      </button>
      <button className="quiet" title="Remove" aria-label={`Remove ${name}`} onClick={onRemove}>
        <Trash2 />
      </button>
    </li>
  );
}

function Form({ opened }: { opened: Opened }) {
  const [worksheet, setWorksheet] = useState(opened.worksheet);
  const [outcome, setOutcome] = useState<Outcome>();
  const [writer] = useState(
    () =>
      new Writer(
        { id: opened.id, kind: "worksheet", origin: null, source: "worksheet", base: opened.stamp },
        {
          failed: () => setOutcome({ text: CANNOT_SAVE, isError: true }),
          forked: () => setOutcome({ text: "This was also changed in another tab. Both are kept under My work." }),
        },
      ),
  );
  const [isFetching, setFetching] = useState(false);
  const { title, items } = worksheet;

  function change(fields: Partial<Worksheet>, result?: Outcome): void {
    const changed = { ...worksheet, ...fields };
    setWorksheet(changed);
    setOutcome(result);
    writer.write(writeWorksheet(changed));
  }

  async function add(fetch: () => Lesson[] | Promise<Lesson[]>): Promise<void> {
    setFetching(true);
    try {
      const added = (await fetch()).map((lesson) => ({ id: newId().slice(0, 6), chapter: "", lesson: asSet(lesson) }));
      change({ items: [...items, ...added] }, { text: "Added as a copy. To change it here, press its pencil." });
    } catch (error) {
      setOutcome(failure(error));
    }
    setFetching(false);
  }

  async function edit(item: Item): Promise<void> {
    setFetching(true);
    await editItem(worksheet, item).catch((error) => setOutcome(failure(error)));
    setFetching(false);
  }

  function remove(index: number): void {
    const text = `Removed “${titleOf(items[index].lesson, index)}”.`;
    change({ items: items.toSpliced(index, 1) }, { text, undo: () => change({ items }) });
  }

  function preview(): void {
    const encoded = encodeShared({ worksheet });
    if ("fragment" in encoded) previewLink(encoded.fragment, writer.id);
  }

  return (
    <fieldset className="builder" disabled={isFetching} aria-busy={isFetching}>
      <input
        aria-label="Worksheet title"
        placeholder="Title"
        autoFocus
        value={title}
        onChange={({ target }) => change({ title: target.value })}
      />
      <Adding onAdd={(fetch) => void add(fetch)} />
      <Status outcome={outcome} />
      <div className="scroller spacer">
        {items.length === 0 && <p className="muted">Write each lesson or task under Teach, then add it here.</p>}
        <ol aria-label="Lessons">
          {items.map((item, index) => (
            <ItemRow
              key={item.id}
              item={item}
              index={index}
              isLast={index === items.length - 1}
              onChapter={(chapter) => change({ items: items.with(index, { ...item, chapter }) })}
              onMove={(to) => change({ items: items.with(index, items[to]).with(to, item) })}
              onEdit={() => void edit(item)}
              onRemove={() => remove(index)}
            />
          ))}
        </ol>
      </div>
      {items.length > 0 && (
        <PassOn
          shared={{ worksheet }}
          label="Worksheet link"
          hint="Give it to your students. It holds every lesson."
          stem={fileStem(title, "worksheet")}
        >
          <button onClick={preview}>
            <Eye /> Preview as a student
          </button>
        </PassOn>
      )}
    </fieldset>
  );
}

export default function Builder() {
  const wanted = usePlayground((state) => state.dialogDocument?.id);
  const { value: opened } = useResult(useCallback(() => openWorksheet(wanted), [wanted]));
  return opened && <Form opened={opened} />;
}
