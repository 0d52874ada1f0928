/** What a run prints and reads, in the order in which it does so. */
import { type Console, type Machine, stopForInput } from "../machine";
import type { ConsoleText, Stream } from "./snapshot";

/** A console shows no more than the end of a long transcript. */
const MOST_CHARACTERS = 20_000;
const MOST_PIECES = 400;

/** A stretch of one stream that no other stream interrupts. */
interface Piece {
  stream: Stream;
  from: number;
  to: number;
}

/** A replay repeats what was recorded, so the transcript of any step is this one cut to the streams' lengths. */
export class Transcript implements Console {
  private machine!: Machine;
  private readonly pieces: Piece[] = [];
  private readonly recorded: Record<Stream, number> = { stdin: 0, stdout: 0, stderr: 0 };

  /** While the input is open, a read past its end waits. */
  constructor(public isInputOpen: boolean) {}

  follow(machine: Machine): void {
    this.machine = machine;
  }

  print(stream: Stream): void {
    this.record("stdin");
    this.record(stream);
  }

  read(): undefined {
    if (this.isInputOpen) stopForInput();
  }

  /** As of the step that the machine is at. */
  text(): ConsoleText {
    this.record("stdin");
    const { stdout, stderr, settings } = this.machine;
    const texts = { stdin: settings.stdin, stdout: stdout.text, stderr: stderr.text };
    const pieces: ConsoleText["pieces"] = [];
    let room = MOST_CHARACTERS;
    let index = this.pieces.findLastIndex(({ stream, from }) => from < this.lengthOf(stream));
    for (; index >= 0 && pieces.length < MOST_PIECES; index--) {
      const { stream, from, to } = this.pieces[index];
      const end = Math.min(to, this.lengthOf(stream));
      const start = Math.max(from, end - room);
      pieces.unshift({ stream, text: texts[stream].slice(start, end) });
      room -= end - start;
      if (start > from) break;
    }
    return { pieces, isCut: index >= 0, unread: texts.stdin.slice(this.lengthOf("stdin")) };
  }

  private lengthOf(stream: Stream): number {
    return stream === "stdin" ? this.machine.registers.stdinOffset : this.machine[stream].length;
  }

  private record(stream: Stream): void {
    const [from, to] = [this.recorded[stream], this.lengthOf(stream)];
    if (to <= from) return;
    this.recorded[stream] = to;
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.to = to;
    else this.pieces.push({ stream, from, to });
  }
}
