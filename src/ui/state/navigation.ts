/** The address says what is open. Each entry of the history is a visit, with its own undo and its own working copy. */
import { isObject, textOf, type HandIn, type Lesson } from "../../link";
import { formatMoment } from "../common/words";
import { writeCopy } from "../work/copies";
import { newId } from "../work/database";
import { PREVIEW, useProgress } from "../work/progress";
import { saved, saves, saveTo } from "./autosave";
import { load } from "./engine";
import { editedCopyOf, openOwn, resolveAddress, type Opening } from "./opening";
import type { Original } from "./origins";
import { getState, isEmbedded, notify, notifyOfError, setState, usePlayground } from "./store";

/** What a history entry remembers. */
interface Entry {
  visit?: string;
  /** Its real origin, while Share has put a permalink in the address bar. */
  origin?: string;
  fresh?: boolean;
  /** Names a teacher's preview, in which nothing is saved. */
  preview?: string;
  /** What the teacher had open before a preview, to come back to. */
  authoring?: boolean;
  worksheet?: string;
}

/** Counts openings, so that a slow one cannot land on top of a later one. */
let openings = 0;

function entry(): Entry {
  return isObject(history.state) ? history.state : {};
}

/** The parameters that say how the page looks, and not what it holds. */
const FRAME_PARAMETERS = ["embed", "theme"];

function withoutFrame(search: string): string {
  const kept = search.split(/[?&]/).filter((part) => part !== "" && !FRAME_PARAMETERS.includes(part.split("=")[0]));
  return kept.length > 0 ? `?${kept.join("&")}` : "";
}

function addressOf(origin: string): string {
  if (!isEmbedded) return siteUrl() + origin;
  const theme = new URLSearchParams(location.search).get("theme");
  return `${siteUrl()}?embed${theme ? `&theme=${encodeURIComponent(theme)}` : ""}${origin.replace(/^\?/, "&")}`;
}

async function offerCopy(original: Original, visit: string): Promise<void> {
  const copy = await editedCopyOf(original);
  const { notice, documentId, visit: current } = getState();
  if (!copy || current !== visit || copy.id === documentId || notice) return;
  const action = { label: "Open my copy", perform: () => openDocument(copy.id) };
  notify(`You have a copy of this, which you last edited on ${formatMoment(copy.savedAt)}.`, action);
}

function show(origin: string, { lesson, original, target, copy, isAhead }: Opening): void {
  const { preview, authoring = false, worksheet, fresh } = entry();
  const visit = (copy && entry().visit) || newId();
  history.replaceState({ ...entry(), visit, authoring: undefined, worksheet: undefined }, "");
  const prefix = preview ? `${PREVIEW}${preview}/` : "";
  const source = original && prefix + original.source;
  const set = original?.lesson;
  const asksFirst = set?.challenge === lesson.challenge && set.challenge !== null && set.challenge !== "fix";
  const firstNote = lesson.notes.findIndex(({ at }) => JSON.stringify(at) === JSON.stringify(lesson.position));
  setState({
    lesson,
    origin,
    original: set,
    home: (original && target.origin) ?? undefined,
    source,
    twin: original?.twin,
    place: original?.place,
    visit,
    documentId: target.id,
    preview: prefix,
    concealed: asksFirst && textOf(lesson) === textOf(set) && !useProgress.getState()[source!]?.done,
    note: copy?.note !== undefined && copy.note < lesson.notes.length ? copy.note : firstNote,
    authoring,
    report: undefined,
    annotations: undefined,
    snapshot: undefined,
    revealed: undefined,
  });
  load();
  if (worksheet) setState({ dialog: "worksheet", dialogDocument: { id: worksheet } });
  if (preview) return;
  if (original?.remark) notify(original.remark);
  saveTo(target, visit, copy?.editedAt ?? 0, isAhead);
  if (original && lesson === set && !fresh && !isEmbedded) void offerCopy(original, visit);
}

async function collect(handIn: HandIn): Promise<void> {
  const { openHandIn } = await import("../worksheet/collecting");
  await openHandIn(handIn);
}

async function openAddress(): Promise<void> {
  const opening = ++openings;
  const { visit, fresh, preview, origin = withoutFrame(location.search) + location.hash } = entry();
  setState({ notice: undefined, dialog: undefined, leaving: true });
  const showOwn = async (): Promise<void> => {
    const own = isEmbedded ? undefined : await openOwn(visit);
    if (own && opening === openings) show("", own);
  };
  try {
    await saved();
    const found = await resolveAddress({ origin, visit, fresh: fresh || preview !== undefined });
    if (opening !== openings) return;
    if (!("handIn" in found)) return show(origin, found);
    await showOwn();
    await collect(found.handIn);
  } catch (error) {
    if (opening === openings) await showOwn();
    if (opening === openings) notifyOfError(error);
  } finally {
    if (opening === openings) setState({ leaving: false });
  }
}

export function siteUrl(): string {
  return location.href.replace(/[?#].*/, "");
}

export function navigate(origin: string, remembered: Entry = {}): void {
  history.pushState(remembered, "", addressOf(origin));
  void openAddress();
}

/** Goes to another item of the open worksheet. A preview stays one step from the teacher's own text. */
export function goToItem(address: string): void {
  const { preview } = entry();
  if (!preview) return navigate(address);
  history.replaceState({ preview }, "", addressOf(address));
  void openAddress();
}

/** Shows a link as somebody would see it who had never opened it. */
export function previewLink(fragment: string, worksheet?: string): void {
  history.replaceState({ ...entry(), authoring: getState().authoring, worksheet }, "");
  navigate(fragment, { preview: newId() });
}

export function openExample(id: string): void {
  goToItem(`?${getState().place ? "course" : "example"}=${encodeURIComponent(id)}`);
}

export function openOriginal(): void {
  const { home = "", preview } = getState();
  if (preview) goToItem(home);
  else navigate(home, { fresh: true });
}

export function openDocument(id: string, remembered?: Entry): void {
  navigate(`?work=${encodeURIComponent(id)}`, remembered);
}

/** Opens a lesson as a new document, so that it replaces nothing. It joins My work with its first edit. */
export function openLesson(lesson: Lesson): void {
  const [visit, documentId] = [newId(), newId()];
  writeCopy(visit, { documentId, lesson, editedAt: 0 });
  openDocument(documentId, { visit });
}

export function showInAddressBar(permalink: string): void {
  history.replaceState({ ...entry(), origin: getState().origin }, "", permalink);
}

export function startNavigation(): void {
  addEventListener("popstate", () => void openAddress());
  saves.onmessage = ({ data: id }: MessageEvent<string>) => {
    if (id !== getState().documentId || isEmbedded) return;
    notify("This has been changed in another tab.", { label: "Open the latest", perform: () => openDocument(id) });
  };
  usePlayground.subscribe(({ lesson, origin, visit }, previous) => {
    if (lesson === previous.lesson) return;
    document.title = lesson.title ? `${lesson.title} · KRust` : "KRust: see why a borrow fails";
    const permalinkIsStale = visit === previous.visit && entry().origin !== undefined;
    if (permalinkIsStale) history.replaceState({ ...entry(), origin: undefined }, "", addressOf(origin));
  });
  void openAddress();
}
