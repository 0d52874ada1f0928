/** Turns the bytes of a file, as an editor saved them, into source text. */

export type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "Windows-1252";

export type DecodedSource = { text: string; encoding: Encoding } | { problem: string };

/** Without a byte-order mark, UTF-16 shows by the zero byte beside each ASCII character. */
function sixteenBitEncoding(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "UTF-16LE";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "UTF-16BE";
  const sample = bytes.subarray(0, 400);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 8) return "UTF-16LE";
  return zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 8 ? "UTF-16BE" : undefined;
}

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode those bytes as Latin-1. */
const WINDOWS_EXTRAS = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/** Western text has an accent here and there. Runs of such bytes are another script, in a code page that we cannot tell. */
function decodeWestern(bytes: Uint8Array): string | undefined {
  const characters = Array.from(bytes, (byte) => WINDOWS_EXTRAS[byte - 0x80] ?? String.fromCharCode(byte));
  const text = characters.join("");
  return /[\u0080-\uffff]{3}/.test(text.replaceAll("\u00a0", " ")) || text.includes("\0") ? undefined : text;
}

/** The byte-order mark is left out. A shell should tell the user when the encoding is Windows-1252, which is a guess. */
export function decodeSource(bytes: Uint8Array): DecodedSource {
  const encoding = sixteenBitEncoding(bytes) ?? "UTF-8";
  const text = decodeStrictly(bytes, encoding);
  const isBinary =
    text === undefined
      ? encoding === "UTF-8" && bytes.includes(0)
      : text.slice(0, 400).includes("\0\0") || text.startsWith("\0");
  if (isBinary) return { problem: "it is not a text file, or is in an encoding other than UTF-8 and UTF-16" };
  if (text !== undefined) return { text, encoding };
  if (encoding !== "UTF-8") return { problem: `it looks like ${encoding}, but is damaged` };
  const western = decodeWestern(bytes);
  if (western !== undefined) return { text: western, encoding: "Windows-1252" };
  return { problem: "it is in a legacy code page, such as Windows-1251, GBK or Shift JIS; save it as UTF-8" };
}
