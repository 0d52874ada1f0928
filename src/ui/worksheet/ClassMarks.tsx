import { Upload } from "lucide-react";
import { useEffect, useState } from "react";
import type { Shared } from "../../link";
import { FilePicker } from "../common/FilePicker";
import { failure, Status, type Outcome } from "../common/Status";
import { plural } from "../common/words";
import { usePlayground } from "../state/store";
import { readKrustFile } from "../work/krust-files";
import { ClassTable } from "./ClassTable";
import {
  addSubmission,
  answeredOtherVersions,
  collect,
  keyOfSubmission,
  loadClass,
  readLinks,
  showClass,
  updateClass,
  type Class,
  type Submission,
} from "./collecting";
import "./worksheet.css";

async function readHandInFile(file: File): Promise<Shared> {
  const content = await readKrustFile(file);
  if ("work" in content) throw new Error("This is all of somebody's work, and not a hand-in.");
  return content;
}

/** One that cannot be read costs only itself. */
async function collectAll(given: [name: string, read: () => Promise<Shared>][]): Promise<Outcome> {
  const problems: string[] = [];
  const classes = new Set<string>();
  for (const [name, read] of given) {
    try {
      classes.add(await collect(await read()));
    } catch (error) {
      const { text } = failure(error);
      problems.push(text.startsWith(name) ? text : `${name}: ${text}`);
    }
  }
  const [first] = classes;
  if (first) showClass(first);
  const lines = [`Added ${given.length - problems.length} of ${given.length}.`, ...problems];
  if (classes.size > 1)
    lines.push(`They are for ${plural(classes.size, "worksheet")}. The others' marks are under My work.`);
  return { text: lines.join("\n"), isError: problems.length > 0 };
}

/** The teacher's side of a worksheet: hand-ins go in, and a table comes out. */
export default function ClassMarks() {
  const wanted = usePlayground((state) => state.dialogDocument);
  const [group, setGroup] = useState<Class>();
  const [pasted, setPasted] = useState("");
  const [outcome, setOutcome] = useState<Outcome>();
  const fail = (error: unknown): void => setOutcome(failure(error));

  useEffect(() => {
    let isCurrent = true;
    if (wanted) loadClass(wanted.id).then((found) => isCurrent && setGroup(found), fail);
    return () => void (isCurrent = false);
  }, [wanted]);

  async function addLinks(): Promise<void> {
    const links = readLinks(pasted);
    if (links.length === 0) return setOutcome({ text: "There is no link of KRust's in that text.", isError: true });
    const read = (link: Shared | Error) => () => (link instanceof Error ? Promise.reject(link) : Promise.resolve(link));
    const result = await collectAll(links.map((link, index) => [`Link ${index + 1}`, read(link)]));
    setOutcome(result);
    if (!result.isError) setPasted("");
  }

  async function remove({ worksheet }: Class, submission: Submission): Promise<void> {
    const isOther = (other: Submission): boolean => keyOfSubmission(other) !== keyOfSubmission(submission);
    showClass(
      await updateClass(worksheet, (present) => ({ ...present, submissions: present.submissions.filter(isOther) })),
    );
    const undo = (): void => {
      setOutcome(undefined);
      addSubmission(worksheet, submission).then(showClass, fail);
    };
    setOutcome({ text: `Removed the hand-in of ${submission.student}.`, undo });
  }

  const others = group ? answeredOtherVersions(group) : [];
  return (
    <>
      <div className="fields">
        <textarea
          aria-label="Hand-in links"
          placeholder="Paste any number of hand-in links"
          rows={1}
          value={pasted}
          onChange={({ target }) => setPasted(target.value)}
        />
        <button onClick={() => void addLinks()}>Add links</button>
        <FilePicker
          accept=".json"
          multiple
          onPick={(files) =>
            void collectAll(files.map((file) => [file.name, () => readHandInFile(file)])).then(setOutcome)
          }
        >
          <Upload /> Add files
        </FilePicker>
      </div>
      <Status outcome={outcome} />
      {group && !group.isTrusted && (
        <p className="mark caution">
          This browser does not have the worksheet, so these are marked against the copy in the first hand-in, which its
          student could have changed. Add your own link or file of the worksheet to mark against that.
        </p>
      )}
      {others.length > 0 && (
        <p className="mark caution">
          These answered another version of a lesson, and are marked against this one: {others.join(", ")}.
        </p>
      )}
      {group ? (
        <ClassTable group={group} onRemove={(submission) => void remove(group, submission).catch(fail)} />
      ) : (
        <p className="muted">Every answer is marked again here, against your own copy of the worksheet.</p>
      )}
    </>
  );
}
