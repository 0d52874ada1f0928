/**
 * The permalink: `#v1.` or `#v2.`, and then a record as JSON, deflated (raw) and written in base64url.
 * The versions are written alike. A link takes the lowest at which no page would misread it.
 * The record gains a last field, `sum`: the checksum of its JSON without that field. public/embed.js writes these too.
 */
import { deflateSync, FlateErrorCode, Inflate, strFromU8, strToU8 } from "fflate";
import type { Lesson } from "./lesson";
import { isObject } from "./reading";
import { LATEST_VERSION, toRecord, versionOf } from "./record";
import { readShared, writeShared, type Shared } from "./shared";

/** The most JSON that a link may hold. It may be raised, never lowered. */
export const MAX_LINK_BYTES = 1_000_000;

/** Deflate expands about a thousandfold at most, so input in pieces this small cannot run far past the limit. */
const INFLATE_PIECE = 256;

export type LinkProblem = "cut-short" | "damaged" | "newer-version" | "too-large";

export const LINK_PROBLEMS: Record<LinkProblem, string> = {
  "cut-short": "This link is cut short, so its program cannot be read. Copy the whole link and try again.",
  damaged: "This link is damaged: some of its characters were changed or lost. Ask for it again.",
  "newer-version": "This link was made by a newer version of KRust. Go online and reload the page to update it.",
  "too-large": "This program is too large for a link, which holds at most 1 MB.",
};

export type Decoded = Shared | { problem: LinkProblem };
export type Encoded = { fragment: string } | { problem: "too-large" };

/** FNV-1a. Raw deflate has no checksum, and one mistyped character could otherwise open a different program. */
export function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

function toBase64Url(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array {
  // A lone character after the last group of four holds no whole byte.
  const whole = text.length % 4 === 1 ? text.slice(0, -1) : text;
  return strToU8(atob(whole.replaceAll("-", "+").replaceAll("_", "/")), true);
}

function inflate(bytes: Uint8Array): { json: string } | { problem: LinkProblem } {
  let binary = "";
  const stream = new Inflate((piece) => {
    binary += strFromU8(piece, true);
  });
  try {
    for (let start = 0; start < bytes.length; start += INFLATE_PIECE) {
      stream.push(bytes.subarray(start, start + INFLATE_PIECE), start + INFLATE_PIECE >= bytes.length);
      if (binary.length > MAX_LINK_BYTES) return { problem: "too-large" };
    }
  } catch (error) {
    return { problem: isObject(error) && error.code === FlateErrorCode.UnexpectedEOF ? "cut-short" : "damaged" };
  }
  return binary === "" ? { problem: "cut-short" } : { json: strFromU8(strToU8(binary, true)) };
}

function parse(json: string): Shared | undefined {
  try {
    const { sum, ...record } = JSON.parse(json) as Record<string, unknown>;
    if (sum !== checksum(JSON.stringify(record))) return undefined;
    return readShared(record);
  } catch {
    return undefined;
  }
}

function encode(record: object, version: number): Encoded {
  const json = strToU8(JSON.stringify({ ...record, sum: checksum(JSON.stringify(record)) }));
  if (json.length > MAX_LINK_BYTES) return { problem: "too-large" };
  return { fragment: `#v${version}.${toBase64Url(deflateSync(json, { level: 9 }))}` };
}

/** Gives the part of a permalink from its `#` on. */
export function encodeFragment(lesson: Lesson): Encoded {
  return encode(toRecord(lesson), versionOf(lesson));
}

export function encodeShared(shared: Shared): Encoded {
  return "lesson" in shared ? encodeFragment(shared.lesson) : encode(writeShared(shared), 2);
}

/** Gives undefined for a fragment that is no permalink at all. */
export function decodeFragment(fragment: string): Decoded | undefined {
  // Mail and slides wrap long links, and prose leaves punctuation stuck to their ends.
  const unwrapped = fragment.replace(/\s|%20|%0A|%0D|%09/gi, "");
  const match = /^#?v(\d+)(?:\.([\w-]*)|$)/.exec(unwrapped);
  if (!match) return undefined;
  const [, version, payload = ""] = match;
  if (Number(version) > LATEST_VERSION) return { problem: "newer-version" };
  if (Number(version) < 1) return { problem: "damaged" };

  const inflated = inflate(fromBase64Url(payload));
  if ("problem" in inflated) {
    const strayCharacterInside = /^[^\w-]\w{8}/.test(unwrapped.slice(match[0].length));
    return strayCharacterInside ? { problem: "damaged" } : inflated;
  }
  return parse(inflated.json) ?? { problem: "damaged" };
}
