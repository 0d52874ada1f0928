/** Decides what an address opens: the lesson that it holds, or the user's saved text of it. */
import type { HandIn, Lesson } from "../../link";
import { readCopy, type Copy } from "../work/copies";
import { newId, writingOf } from "../work/database";
import { findProgram, latestOf, programsFrom, strandedCopy, version1Copy, type Saved } from "../work/resuming";
import type { Target } from "../work/saving";
import { readOrigin, type Original } from "./origins";
import { STARTER } from "./starter";
import { isEmbedded } from "./store";

export interface Opening {
  lesson: Lesson;
  original?: Original;
  /** The document that edits go to. */
  target: Target;
  /** The tab's own copy, if that is what opens. */
  copy?: Copy;
  /** The lesson has text that its document lacks. */
  isAhead: boolean;
}

export interface Request {
  /** The address's query and fragment. */
  origin: string;
  /** The history entry's visit, if it has been shown before. */
  visit?: string;
  /** The lesson is wanted as it was set, and not as the user left it. */
  fresh?: boolean;
}

function combine(fallback: Lesson, from: Pick<Target, "origin" | "source">, own?: Copy, saved?: Saved): Opening {
  const { copy, isAhead } = latestOf(own, saved);
  const id = copy?.documentId ?? saved?.id ?? newId();
  const base = saved?.id === id ? saved.stamp : undefined;
  const target: Target = { id, kind: "program", origin: from.origin, source: from.source, base };
  return { lesson: copy?.lesson ?? saved?.lesson ?? fallback, target, copy, isAhead };
}

const OWN = { origin: "", source: "" };

/** The bare address opens the user's own program that was edited last. */
export async function openOwn(visit?: string): Promise<Opening> {
  const copy = readCopy(visit) ?? (visit ? version1Copy("", visit, STARTER) : undefined);
  const own = copy && (await findProgram(copy.documentId));
  if (copy && (own || copy.editedAt > 0)) return combine(STARTER, own ?? OWN, copy, own);
  const [latest] = await programsFrom("");
  return combine(STARTER, OWN, strandedCopy("", latest) ?? (latest ? undefined : copy), latest);
}

async function openDocument(id: string, visit?: string): Promise<Opening> {
  const copy = readCopy(visit);
  const saved = await findProgram(copy?.documentId ?? id);
  if (!copy && !saved)
    throw new Error("This address names work that this browser does not have. Ask for a link from Share.");
  const found = saved?.origin ? await readOrigin(saved.origin).catch(() => undefined) : undefined;
  const original = found && "lesson" in found ? found : undefined;
  return { ...combine(STARTER, saved ?? OWN, copy, saved), original };
}

/** An embed has no list of work to choose from, and a worksheet's task is one piece of work however often it is opened. */
function resumesByItself({ lesson, place }: Original): boolean {
  return isEmbedded || (place !== undefined && lesson.challenge === "fix");
}

async function openOriginal(original: Original, { origin, visit, fresh }: Request): Promise<Opening> {
  const { lesson, source } = original;
  let copy = readCopy(visit) ?? version1Copy(origin, visit, lesson);
  let saved = copy && (await findProgram(copy.documentId));
  if (!fresh && !saved && !copy?.editedAt && resumesByItself(original)) {
    [saved] = await programsFrom(source);
    copy = strandedCopy(source, saved) ?? (saved ? undefined : copy);
  }
  return { ...combine(lesson, { origin, source }, copy, saved), original };
}

/** A rejection's message is fit to show. */
export async function resolveAddress(request: Request): Promise<Opening | { handIn: HandIn }> {
  const id = new URLSearchParams(request.origin.split("#")[0]).get("work");
  const found = await readOrigin(request.origin);
  if (found) return "handIn" in found ? found : openOriginal(found, request);
  return id === null ? openOwn(request.visit) : openDocument(id, request.visit);
}

/** The latest copy of a lesson in which the user has changed something. */
export async function editedCopyOf({ lesson, source }: Original): Promise<Saved | undefined> {
  return (await programsFrom(source)).find((saved) => writingOf(saved.lesson) !== writingOf(lesson));
}
