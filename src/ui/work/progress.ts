/** What the reader has answered and done. Each entry has a key of its own, so that no tab overwrites another's. */
import { create } from "zustand";
import { isObject, readAnswer, readText, type Answer } from "../../link";
import type { Mark } from "../../worker/protocol";
import { readStored, storedKeys, writeStored } from "../state/storage";

const PREFIX = "krust.v2.progress.";

export interface Progress {
  /** The latest answer. */
  answer: Answer;
  mark?: Mark;
  /** A question is done once answered, a task once solved, and any other lesson once read. */
  done: boolean;
}

export function readProgress(value: unknown): Progress | undefined {
  if (!isObject(value)) return undefined;
  const { answer, mark, done } = value;
  const progress = { answer: readAnswer(answer), done: done === true };
  if (!isObject(mark)) return progress;
  const right = typeof mark.right === "boolean" ? mark.right : undefined;
  return { ...progress, mark: { right, text: readText(mark.text), output: readText(mark.output) } };
}

function readAll(): Record<string, Progress | undefined> {
  const entries = storedKeys("localStorage", PREFIX).map((key) => [
    key.slice(PREFIX.length),
    readProgress(readStored("localStorage", key)),
  ]);
  return Object.fromEntries(entries);
}

export const useProgress = create(readAll);

export function progressKey(worksheet: string, item: string): string {
  return `${worksheet}/${item}`;
}

/** A teacher's preview keeps its answers under this name, and only for as long as it lasts. */
export const PREVIEW = "preview:";

/** Gives false when it will not outlive the page, though it should. */
export function setProgress(key: string, progress: Progress | undefined): boolean {
  useProgress.setState({ [key]: progress });
  return key.startsWith(PREVIEW) || writeStored("localStorage", PREFIX + key, progress ?? null);
}

addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && useProgress.setState(readAll()));
