/** Holds the picture to the cells, and both to the user's own words, on every step of many programs. */
import { describe, expect, test } from "vitest";
import { Session } from "../../session";
import type { Snapshot } from "../../session/snapshot";
import { atEnd, atStep } from "../../session/test-moves";

const programs = Object.entries(
  import.meta.glob<string>(["/public/course/*.rs", "./cases/*.rs"], { query: "?raw", import: "default", eager: true }),
);

function* stepsOf(source: string): Generator<Snapshot> {
  const session = new Session(source, { maxSteps: 600 });
  const last = session.runnable ? atEnd(session).step : 0;
  for (let step = 1; step <= last; step++) yield atStep(session, step);
}

/** How many arrows of references were held to `ref`, `typeEnv` and `store`. */
function checkArrows({ cells, picture, step }: Snapshot): number {
  const blocks = [...picture!.stack, ...picture!.heap];
  const tiles = blocks.flatMap((block) => block.rows.flatMap((row) => row.tiles.map((tile) => ({ tile, block }))));
  const references = cells.ref.filter(({ state }) => state === "shared" || state === "mutable");
  return references.filter(({ key, value, state, note }) => {
    const from = tiles.find(({ tile }) => tile.location === Number(key) && tile.type?.startsWith("&"))?.tile;
    const [arrow] = from?.arrows ?? [];
    const to = tiles.find(({ tile }) => tile.id === arrow?.to);
    if (!from || !arrow || arrow.kind === "stale") return false;
    const where = `step ${step}, ${note}`;
    const referent = from.type!.replace(/^&(mut )?/, "");
    const spansTiles = /^(str$|\[|dyn )/.test(referent);
    expect(arrow.kind, where).toBe(state);
    // An empty slice has no element to end on.
    if (!to) return void expect(spansTiles && from.text.endsWith("len 0"), where).toBe(true);
    if (to.block.kind === "heap") expect(to.block.location, where).toBe(Number(value));
    else if (!spansTiles) expect(to.tile.location ?? Number(value), where).toBe(Number(value));
    if (spansTiles) {
      const element = /^\[(\w+)[;\]]/.exec(referent)?.[1];
      if (element && !from.text.endsWith("len 0")) expect(to.tile.type, where).toBe(element);
      return true;
    }
    expect(to.tile.type, where).toBe(referent);
    const stored = cells.store.find((entry) => entry.key === key)!.value;
    if (/^([iu]\d+|[iu]size|bool|char)$/.test(referent))
      expect(stored.replace(/^&(mut )?/, ""), where).toBe(to.tile.text);
    return true;
  }).length;
}

const INSIDES = /\b(UnsafeCell|Counted|Outcome|Job|HashTable|SortedTable|Link|Bucket|Record|LockState|Channel|Claim)\b/;

function checkWords(source: string, { cells, picture, rule, step }: Snapshot): void {
  const drawn = [...picture!.stack, ...picture!.heap].flatMap(({ title, rows }) => [
    title,
    ...rows.flatMap(({ tiles }) => tiles.map(({ text }) => text)),
  ]);
  const shown = [...drawn, ...cells.store.map(({ value }) => value)].join("\n");
  expect(shown.match(INSIDES)?.[0], `step ${step}`).toBeUndefined();

  const glosses = [...cells.borrow, ...cells.moved].map(({ note = "" }) => note);
  const premises = rule!.premises.flatMap(({ needs, found = "" }) => [needs, found]);
  for (const said of [rule!.sentence, rule!.before, rule!.after, ...premises, ...glosses]) {
    // A numbered field that the user did not write, of a call or of a variable that is no tuple.
    for (const [field, owner] of said.matchAll(/(\)|\b[a-z_]\w*)\.\d+\b/g)) {
      const type = cells.typeEnv.findLast(({ note }) => note === owner)?.value.replace(/^&(mut )?/, "");
      const isTuple = type !== undefined && (type.startsWith("(") || source.includes(`struct ${type}(`));
      expect(source.includes(field) || isTuple, `step ${step}: ${said}`).toBe(true);
    }
    expect(said, `step ${step}`).not.toMatch(/\btemporary[.[]\w|`‹/);
    for (const [code] of said.matchAll(/\*\*[\w.]+\(|\w+\[\.\.\]|Atomic[<:(]/g)) expect(source, said).toContain(code);
    const [, called] = /^`(\w+|(?:move )?\|.*\|)` is a temporary/.exec(said) ?? [];
    expect(called, `step ${step}: ${said}`).toBeUndefined();
  }
}

/** Whether or not a variable owns it just now, a buffer shows its items alone, and a text its characters. */
function checkBuffers(source: string, { cells, step }: Snapshot): void {
  for (const { value, note } of cells.store.filter(({ note }) => note?.startsWith("heap"))) {
    if (!source.includes("unsafe")) expect(value, `step ${step}, ${note}`).not.toMatch(/^\[.*⊥/);
    if (!/u8|bytes/.test(source))
      expect(value, `step ${step}, ${note}`).not.toMatch(/^\[((9[7-9]|1[01]\d)(, |\]$)){3,}/);
  }
}

function checkTiles({ cells, picture, step }: Snapshot): void {
  const tiles = [...picture!.stack, ...picture!.heap].flatMap(({ rows }) => rows.flatMap((row) => row.tiles));
  for (const { text, type } of tiles) {
    if (type && /^&.* len \d/.test(text)) expect(type, `step ${step}: ${text}`).toMatch(/^&(mut )?(str|\[)/);
    const holder = /locked by (?!a temporary)(\w+)/.exec(text)?.[1];
    const types = cells.typeEnv.filter(({ note }) => note === holder).map(({ value }) => value);
    if (holder) expect(types.join(), `step ${step}: ${text}`).toContain("Guard");
  }
}

describe("on every step", () => {
  let arrows = 0;
  test.each(programs)("of %s, arrows end where the cells say, and no word is invented", (_, source) => {
    for (const snapshot of stepsOf(source)) {
      arrows += checkArrows(snapshot);
      checkWords(source, snapshot);
      checkBuffers(source, snapshot);
      checkTiles(snapshot);
    }
  });
  test("many arrows were judged", () => expect(arrows).toBeGreaterThan(1000));
});
