/** The address says what is open: nothing for the draft, `#v1.…` for a link, `?code=…` or `?example=…`. */
import { createLesson, decodeFragment, encodeFragment, isObject, LINK_PROBLEMS, type Lesson } from "../../link";
import { fetchExample } from "./course";
import { readCopy, readDraft } from "./drafts";
import { load } from "./engine";
import { STARTER } from "./starter";
import { getState, isEmbedded, notify, notifyOfError, setState, usePlayground, type State } from "./store";

interface Opened {
  lesson: Lesson;
  twin?: State["twin"];
}

/** Counts openings, so that a slow one cannot land on top of a later one. */
let openings = 0;

/** A history entry remembers its visit and, while Share has put a permalink in the address bar, its real origin. */
function remembered(field: "visit" | "origin"): string | undefined {
  const entry: unknown = history.state;
  return isObject(entry) && typeof entry[field] === "string" ? entry[field] : undefined;
}

async function readOrigin(origin: string): Promise<Opened | undefined> {
  const { hash, searchParams } = new URL(origin, siteUrl());
  const decoded = decodeFragment(hash);
  if (decoded && "problem" in decoded) throw new Error(LINK_PROBLEMS[decoded.problem]);
  if (decoded) return decoded;
  const code = searchParams.get("code");
  const edition = ["2015", "2018", "2021"].includes(searchParams.get("edition") ?? "") ? 2021 : 2024;
  if (code !== null) return { lesson: createLesson(code, { edition }) };
  const example = searchParams.get("example");
  return example === null ? undefined : fetchExample(example);
}

function show(origin: string, opened: Opened | undefined): void {
  const original = opened?.lesson;
  const copy = isEmbedded ? undefined : readCopy(origin, remembered("visit"));
  const visit = copy?.visit ?? Math.random().toString(36).slice(2);
  history.replaceState({ visit, origin: remembered("origin") }, "");
  const lesson = copy?.lesson ?? original ?? readDraft() ?? STARTER;
  const asksFirst = original !== undefined && original.challenge !== null && original.challenge !== "fix";
  setState({
    lesson,
    origin,
    original,
    twin: opened?.twin,
    visit,
    concealed: asksFirst && lesson.code === original.code,
    note: lesson.notes[0]?.at === "start" ? 0 : -1,
    authoring: false,
    report: undefined,
    annotations: undefined,
    snapshot: undefined,
    revealed: undefined,
  });
  load();
}

async function openAddress(): Promise<void> {
  const opening = ++openings;
  const origin = remembered("origin") ?? location.search + location.hash;
  setState({ notice: undefined, dialog: undefined });
  try {
    const opened = await readOrigin(origin);
    if (opening === openings) show(opened ? origin : "", opened);
  } catch (error) {
    if (opening !== openings) return;
    if (!isEmbedded) show("", undefined);
    notifyOfError(error);
  }
}

export function siteUrl(): string {
  return location.href.replace(/[?#].*/, "");
}

export function navigate(origin: string): void {
  history.pushState(null, "", siteUrl() + origin);
  void openAddress();
}

export function openExample(id: string): void {
  navigate(`${isEmbedded ? "?embed&" : "?"}example=${encodeURIComponent(id)}`);
}

/** Opens a lesson at an address of its own, so that it replaces nothing. */
export function openLesson(lesson: Lesson): void {
  const encoded = encodeFragment(lesson);
  if ("problem" in encoded) return notify(LINK_PROBLEMS[encoded.problem]);
  navigate(encoded.fragment);
}

export function showInAddressBar(permalink: string): void {
  const { visit, origin } = getState();
  history.replaceState({ visit, origin }, "", permalink);
}

export function startNavigation(): void {
  addEventListener("popstate", () => void openAddress());
  usePlayground.subscribe(({ lesson, origin, visit }, previous) => {
    if (lesson === previous.lesson) return;
    document.title = lesson.title ? `${lesson.title} · KRust` : "KRust: see why a borrow fails";
    const permalinkIsStale = visit === previous.visit && remembered("origin") !== undefined;
    if (permalinkIsStale) history.replaceState({ visit }, "", siteUrl() + origin);
  });
  void openAddress();
}
