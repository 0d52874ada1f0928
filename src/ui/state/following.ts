/**
 * Notes, breakpoints and locked lines stay with their code. Each is traced from a text in which its place was sure,
 * and not from edit to edit, so that it comes back when its code does.
 */
import type { Note, Position } from "../../link";
import { Trace } from "./tracing";

interface Sighting<T> {
  text: string;
  place: T;
}

/** Where something was put, and where it was last seen for certain. */
interface History<T> {
  first: Sighting<T>;
  latest: Sighting<T>;
}

type Pinned = Exclude<Position, string>;

// By identity, so that whatever is pinned or set afresh starts a new history.
const positionHistories = new WeakMap<Pinned, History<Pinned>>();
const lineHistories = new WeakMap<number[], History<number>[]>();

function begin<T>(text: string, place: T): History<T> {
  return { first: { text, place }, latest: { text, place } };
}

function tracePosition(trace: Trace, position: Pinned): { place: Pinned; isFirm: boolean } | undefined {
  if ("line" in position) {
    const line = trace.line(position.line);
    return line === undefined ? undefined : { place: { ...position, line }, isFirm: true };
  }
  const span = trace.span(position);
  return span && { place: { ...position, from: span.from, to: span.to }, isFirm: span.isFirm };
}

export function lineOfPosition(text: string, position: Pinned): number {
  return "line" in position ? position.line : text.slice(0, position.from).split("\n").length;
}

/** One change of the text. */
export class Edit {
  private readonly traces = new Map<string, Trace>();

  constructor(
    private readonly before: string,
    private readonly after: string,
  ) {}

  note(note: Note): Note {
    const { at, lost, ...rest } = note;
    if (typeof at === "string") return note;
    const known = positionHistories.get(at);
    // It was lost before this page opened it, so its offsets mean nothing.
    if (!known && lost !== undefined) return note;
    const history = known ?? begin(this.before, at);
    const found = [history.first, history.latest].map(({ text, place }) => tracePosition(this.traceFrom(text), place));
    const best = found.find((each) => each?.isFirm) ?? found[1] ?? found[0];

    const place = best?.place ?? { ...at };
    const latest = best?.isFirm ? { text: this.after, place } : history.latest;
    positionHistories.set(place, { ...history, latest });
    if (best) return { ...rest, at: place };
    const { text, place: wasAt } = history.first;
    return { ...rest, at: place, lost: text.split("\n")[lineOfPosition(text, wasAt) - 1]?.trim() ?? "" };
  }

  lines(numbers: number[]): number[] {
    const histories = lineHistories.get(numbers) ?? numbers.map((number) => begin(this.before, number));
    if (histories.length === 0) return numbers;
    const found = histories.map(({ first, latest }) => {
      const line = this.traceFrom(first.text).line(first.place) ?? this.traceFrom(latest.text).line(latest.place);
      return { line, history: { first, latest: line === undefined ? latest : { text: this.after, place: line } } };
    });
    const moved = [...new Set(found.flatMap(({ line }) => line ?? []))];
    lineHistories.set(
      moved,
      found.map(({ history }) => history),
    );
    return moved;
  }

  private traceFrom(text: string): Trace {
    let trace = this.traces.get(text);
    if (!trace) this.traces.set(text, (trace = new Trace(text, this.after)));
    return trace;
  }
}
