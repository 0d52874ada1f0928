import { useEffect, useState } from "react";
import { encode } from "uqr";
import { Copyable } from "../common/Copyable";
import { formatCount, plural } from "../common/words";
import { escapeMarkup } from "../export/markup";
import { showInAddressBar, siteUrl } from "../state/navigation";
import { troubleWith, useNoteSteps } from "../state/notes";
import { permalink } from "../state/sharing";
import { usePlayground } from "../state/store";

/** The most bytes that a QR code holds, at the lowest error correction. */
const QR_CAPACITY = 2953;

function QrCode({ text }: { text: string }) {
  if (text.length > QR_CAPACITY) return <p className="muted">This link is too long for a QR code.</p>;
  const { data, size } = encode(text, { ecc: "L", border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg className="qr" role="img" aria-label="QR code" viewBox={`0 0 ${size} ${size}`} shapeRendering="crispEdges">
      <rect width={size} height={size} fill="#fff" />
      <path d={squares.join("")} fill="#000" />
    </svg>
  );
}

export default function Share() {
  const lesson = usePlayground((state) => state.lesson);
  const step = usePlayground((state) => state.snapshot?.step ?? 0);
  const steps = useNoteSteps((state) => state.steps);
  const adrift = lesson.notes.filter((note, index) => troubleWith(note, steps[index])).length;
  const isSolving = usePlayground(({ authoring, original }) => authoring || original?.challenge !== "fix");
  const [showsQr, setShowsQr] = useState(false);
  const link = permalink(lesson) ?? "";
  // A move that was still under way when Share was pressed changes the link.
  useEffect(() => showInAddressBar(link), [link]);
  const frame = escapeMarkup(permalink(lesson, "?embed") ?? "");
  const title = escapeMarkup(lesson.title || "A Rust program in KRust");
  const snippet =
    `<iframe data-krust src="${frame}" title="${title}" width="100%" height="720" style="border:0"></iframe>` +
    `<script src="${escapeMarkup(siteUrl().replace(/[^/]*$/, "embed.js"))}" defer></script>`;
  const where = step > 0 ? `at step ${formatCount(step)}` : "at its start";
  const what = lesson.task.start === null ? "the whole program" : "the task and this attempt at it";
  return (
    <>
      <Copyable label="Link" text={link} hint={`It holds ${what}, and opens it ${where}.`} atOnce />
      {isSolving && lesson.task.start !== null && (
        <p className="adrift">
          Students would see the repair that is now in the editor. Under Teach, first press Use as the solution or Back
          to the task.
        </p>
      )}
      {adrift > 0 && <p className="adrift">{plural(adrift, "note")} must be pinned again, under Teach.</p>}
      <details name="share" onToggle={(event) => setShowsQr(event.currentTarget.open)}>
        <summary>QR code</summary>
        {showsQr && <QrCode text={link} />}
      </details>
      <details name="share">
        <summary>Embed in a page</summary>
        <Copyable label="Embed snippet" text={snippet} hint="Paste it into your HTML. The frame sizes itself." />
      </details>
    </>
  );
}
