/** `format_args!`: ties a format string's placeholders to the arguments after it. */
import type { Expr, FormatCount, FormatPiece, Hygiene } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { unquote } from "../literals";
import { lowerExpression } from "../lower/expressions";
import type { Span } from "../span";
import { nameOf, unwrap } from "../tokens";
import type { Node } from "../tree";
import type { Builder } from "./builder";
import { readFormatString, type Count, type Placeholder, type Reference } from "./format-string";

/** Text to put around what the user's string gives, such as the newline of `println!`. */
export interface Frame {
  before?: string;
  after?: string;
}

interface Template {
  text: string;
  spanOf(from: number, to: number): Span;
  /** Written as a literal, and not made by a macro, so it may capture variables. */
  isLiteral: boolean;
  hygiene?: Hygiene;
}

export function plainFormat(build: Builder, text: string): Expr {
  return { kind: "format", pieces: text === "" ? [] : [text], args: [], span: build.span };
}

/** `nodes` are the format string and its arguments. */
export function lowerFormat(context: Context, build: Builder, nodes: Node[], frame: Frame = {}): Expr {
  const macro = build.span.macro ?? "";
  if (nodes.length === 0) fail("macro-arguments", build.span, macro, "a format string");
  const template = readTemplate(context, nodes[0], macro);
  const table = new ArgumentTable(context, template, nodes.slice(1));
  const written = readFormatString(template.text, template.spanOf);
  checkEnoughArguments(written, nodes.length - 1);
  const pieces: FormatPiece[] = [];
  for (const piece of [frame.before ?? "", ...written, frame.after ?? ""]) {
    const last = pieces.at(-1);
    if (typeof piece !== "string") {
      const argument = table.indexOf(piece.argument);
      pieces.push({
        argument,
        precision: table.count(piece.precision),
        width: table.count(piece.width),
        ...piece.style,
      });
    } else if (typeof last === "string") pieces[pieces.length - 1] = last + piece;
    else if (piece !== "") pieces.push(piece);
  }
  table.checkAllUsed();
  return { kind: "format", pieces, args: table.args, span: build.span };
}

/** rustc blames the first `{}` when there are too few arguments for them all, and otherwise the bad `{2}`. */
function checkEnoughArguments(pieces: (string | Placeholder)[], given: number): void {
  const counts = pieces.flatMap((piece) =>
    typeof piece === "string" ? [] : [piece.precision, piece.argument, piece.width],
  );
  const references = counts.filter((count) => count !== undefined && "target" in count);
  const missing = references.filter(({ target }) => typeof target === "number" && target >= given);
  if (missing.length === 0) return;
  const wanted = missing.reduce((most, { target }) => Math.max(most, Number(target) + 1), 0);
  const blamed =
    missing.find((reference) => !reference.isImplicit) ?? references.find((reference) => reference.isImplicit);
  fail("format-missing-argument", (blamed ?? missing[0]).span, wanted, given);
}

function readTemplate(context: Context, node: Node, macro: string): Template {
  const [token, ...rest] = unwrap([node.token]);
  if (node.children.length === 1 && rest.length === 0 && token.kind === "string" && /^["r]/.test(token.text)) {
    const { value, offsets } = unquote(token);
    const spanOf = (from: number, to: number) => ({ from: offsets[from], to: offsets[to] });
    return { text: value, spanOf, isLiteral: true, hygiene: token.hygiene };
  }
  const value = lowerExpression(context, node);
  if (value.kind !== "literal" || value.literal.kind !== "string") fail("format-needs-literal", node.span, macro);
  return { text: value.literal.value, spanOf: () => node.span, isLiteral: false };
}

class ArgumentTable {
  readonly args: Expr[] = [];
  private readonly names = new Map<string, number>();
  private readonly used = new Set<number>();

  constructor(
    context: Context,
    private readonly template: Template,
    private readonly written: Node[],
  ) {
    for (const node of written) {
      const [first, second, ...value] = node.children;
      const isNamed =
        first.type === "Path" &&
        first.children.length === 1 &&
        first.token.kind === "word" &&
        second?.token.text === "=";
      if (isNamed) {
        const name = nameOf(first.token);
        if (this.names.has(name)) fail("format-duplicate-name", first.span, name);
        this.names.set(name, this.args.length);
      } else if (this.names.size > 0) fail("format-positional-after-named", node.span);
      this.args.push(lowerExpression(context, isNamed ? { ...node, children: value } : node));
    }
  }

  indexOf({ target, span }: Reference): number {
    const index = typeof target === "number" ? target : (this.names.get(target) ?? this.capture(target, span));
    this.used.add(index);
    return index;
  }

  count(count: Count | undefined): FormatCount | undefined {
    return count === undefined || "literal" in count ? count : { argument: this.indexOf(count) };
  }

  checkAllUsed(): void {
    const unused = this.written.find((_, index) => !this.used.has(index));
    if (unused) fail("format-unused-argument", unused.span);
  }

  private capture(name: string, span: Span): number {
    const { isLiteral, hygiene } = this.template;
    if (!isLiteral) fail("format-cannot-capture", span, name);
    const ident = hygiene ? { name, span, hygiene } : { name, span };
    this.names.set(name, this.args.length);
    return this.args.push({ kind: "path", path: { segments: [{ ident }], global: false, span }, span }) - 1;
  }
}
