/** The parts of the engine that are fetched only for a program whose verdict depends on them. */
import { loadPlanner } from "../cargo/planner";
import { loadLinter } from "../explain/warnings";
import { loadAnnex } from "../resolve/annex";
import { ANNEX_WORDS } from "../resolve/annex/contents";

/** Each sign is sought in a request as JSON, where an escape such as `\n` may run into a word, and `env` is a key. */
const missing = new Set([
  { load: loadLinter, sign: /(deny|forbid)(\s*\(|\\")/ },
  { load: loadPlanner, sign: /\/\/\\u001c/ },
  { load: loadAnnex, sign: new RegExp(`(\\b|\\\\[nrt])(${ANNEX_WORDS.join("|")})\\b(?!":)`) },
]);

function partsFor(request: unknown) {
  const text = missing.size > 0 ? JSON.stringify(request) : "";
  return [...missing].filter(({ sign }) => sign.test(text));
}

export function lacksPartsFor(request: unknown): boolean {
  return partsFor(request).length > 0;
}

export async function loadPartsFor(request: unknown): Promise<void> {
  await Promise.all(partsFor(request).map((part) => part.load().then(() => missing.delete(part))));
}
