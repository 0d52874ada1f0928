/** Threads that take turns at one `Receiver`, which is in a `Mutex`. */
import { MUTEX } from "./cells";
import { type Edit, replace, together } from "./edits";
import type { Node, Outline } from "./outline";
import { ancestorsOf } from "./queries";
import { callOn } from "./spelling";
import { prepend } from "./steps";

export const TURNS_COST = "The threads take turns at the receiver, and each message goes to only one of them.";

/** The pattern of a loop's header that does nothing but receive from `name`. */
function receivingPattern(header: string, name: string): string | undefined {
  const [, item, iterable] = /^for\s+(.+?)\s+in\s+(.+?)\s*$/s.exec(header) ?? [];
  if ([name, `&${name}`, `${name}.iter()`].includes(iterable)) return `Ok(${item})`;
  const [, pattern, value] = /^while\s+let\s+(.+?)\s*=\s*(.+?)\s*$/s.exec(header) ?? [];
  return value === `${name}.recv()` ? pattern : undefined;
}

/** A guard in a loop's header would last through the body, and keep the other threads from working meanwhile. */
export function receiveInTurn(outline: Outline, use: Node): Edit[] {
  const loop = ancestorsOf(use).find(({ expr }) => expr.kind === "for" || expr.kind === "loop");
  const body = loop?.children.at(-1);
  const header = loop && body && { from: loop.span.from, to: body.span.from };
  const pattern = header && use.span.to <= header.to && receivingPattern(outline.textOf(header), use.text);
  const line = `let ${pattern} = ${use.text}${MUTEX.read}.recv() else { break };`;
  const inBody = pattern && body && together([replace(header, "loop ")], prepend(outline, body, line));
  return inBody || callOn(outline, use, MUTEX.read);
}
