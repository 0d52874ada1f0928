import { highlightCode } from "@lezer/highlight";
import type { ReactNode } from "react";
import { highlightStyle, rust } from "../editor/language";

/** Rust in the editor's colours. */
export function Code({ text, className }: { text: string; className?: string }) {
  const parts: ReactNode[] = [];
  const addText = (part: string, classes: string) =>
    parts.push(
      <span key={parts.length} className={classes || undefined}>
        {part}
      </span>,
    );
  highlightCode(text, rust.language.parser.parse(text), highlightStyle, addText, () => parts.push("\n"));
  return <pre className={className}>{parts}</pre>;
}
