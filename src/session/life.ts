/** The life of a value. One replay finds out which value is meant, and a second follows it from its making. */
import type { Local } from "../cfg/body";
import type { Analysis } from "../driver";
import type { SourceRange } from "../explain/diagnostic";
import { Biographer, describeWhereabouts } from "../machine/life/biographer";
import { Census, type Sighting } from "../machine/life/census";
import type { Life, ValueQuery } from "../machine/life/life";
import { answer, type Question } from "../machine/life/query";
import { type Findings, Watcher } from "../machine/life/watcher";
import type { Span } from "../syntax/span";
import { wordAt } from "../syntax/word-at";
import { rangeOf } from "./launch";
import type { Session } from "./session";
import type { Timeline } from "./timeline";

/** How many values a replay may look at, over all its steps: about half a second's worth. */
const MOST_EFFORT = 100_000;
const MOST_EVENTS = 200;
/** The operations that one step may take. */
const MOST_WORK = 2_000_000;

/** The variable that is declared or used at this offset. */
function variableAt({ allFacts, lines }: Analysis, offset: number): Local | undefined {
  const word = wordAt(lines.source, offset);
  const name = lines.source.slice(word.from, word.to);
  const covers = ({ from, to }: Span): boolean => from <= offset && offset <= to;
  const mentions = allFacts().flatMap(({ body, accesses }) => [
    ...body.locals.map((local) => ({ local, span: local.span })),
    ...accesses.flat().map(({ place, span, capture }) => ({ local: place.local, span: capture ?? span })),
  ]);
  const named = mentions.filter(({ local, span }) => local.role === "variable" && local.name === name && covers(span));
  return named.sort((a, b) => a.span.to - a.span.from - (b.span.to - b.span.from))[0]?.local;
}

/** Yields after each step, and once before the first, until the run or the effort is spent. */
function* replay(timeline: Timeline, watcher: Watcher): Generator<Findings | undefined> {
  const { machine } = timeline;
  while (watcher.effort < MOST_EFFORT) {
    yield watcher.look();
    if (machine.halt) return;
    watcher.beforeStep();
    if (!timeline.forward(MOST_WORK)) return;
  }
}

/** The value that is there at `step`. Failing that, the last that was there, or the first that will be. */
function find(timeline: Timeline, question: Question, start: number, step: number) {
  timeline.seek(start);
  const watcher = new Watcher(timeline.machine);
  let found: { sighting: Sighting; number: number } | undefined;
  for (const findings of replay(timeline, watcher)) {
    if (!findings) continue;
    const sighting = answer(findings.sightings, question);
    if (found && timeline.step > step) break;
    if (sighting) found = { sighting, number: watcher.identities.of(sighting)?.number as number };
    if (found && timeline.step >= step) break;
  }
  return found;
}

/** Nothing if the query means no value of this run. */
export function lifeOf(session: Session, query: ValueQuery): Life<SourceRange> | undefined {
  const { analysis, step, timeline } = session;
  const variable = "namedAt" in query ? variableAt(analysis, query.namedAt) : undefined;
  const question = "location" in query ? query : variable && { variable };
  if (!timeline || !question) return undefined;
  const { machine } = timeline;
  timeline.seek(step);
  const effortPerStep = new Census(machine).take().length + 2;
  const start = Math.max(0, step - Math.floor(MOST_EFFORT / 2 / effortPerStep));
  const found = find(timeline, question, start, step);
  if (!found) return undefined;

  timeline.seek(start);
  const watcher = new Watcher(machine);
  const biographer = new Biographer(machine, watcher, found.number);
  let hasLooked = start === 0;
  for (const findings of replay(timeline, watcher)) {
    biographer.note(findings, !hasLooked);
    hasLooked ||= findings !== undefined;
    if (biographer.hasEnded) break;
  }
  const all = biographer.events.sort((a, b) => a.step - b.step);
  const first = Math.max(0, all.findLastIndex((event) => event.step <= step) - MOST_EVENTS / 2);
  const events = all.slice(first, first + MOST_EVENTS);
  const isAlive = !biographer.hasEnded;
  return {
    name: describeWhereabouts(found.sighting, "", "a value inside"),
    type: found.sighting.spot.layout.name,
    events: events.map((event) => ({ ...event, at: rangeOf(analysis.lines, event.at) })),
    isCut: {
      before: events[0]?.kind !== "made",
      after: first + MOST_EVENTS < all.length || (isAlive && !machine.halt),
    },
    outlivesRun: isAlive && machine.halt !== undefined,
  };
}
