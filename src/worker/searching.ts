/** A search of schedules, a slice at a time. Its worker does nothing else, and is shut down to cancel it. */
import { Search } from "../session/schedules/search";
import type { Job, SearchProgress } from "./protocol";

const SLICE_MS = 120;

let search: Search | undefined;

export function searchOn({ program, effort }: Job & { name: "schedules" }): SearchProgress {
  search ??= new Search(program.source, { ...program.options, effort });
  const deadline = performance.now() + SLICE_MS;
  while (!search.isOver && performance.now() < deadline) search.advance();
  const { verdict, complete, outcomes, explored, untried, limit, preemptions } = search.result;
  const { isOver, progress } = search;
  return { verdict, complete, outcomes, explored, untried, limit, preemptions, isOver, progress };
}
