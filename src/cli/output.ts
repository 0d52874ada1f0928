/** Writes at once and without Node's streams, which are slow to load and report a closed pipe only after a run. */
import { fstatSync, writeSync } from "node:fs";

/** For a file descriptor that does not block. */
export function waitBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
}

export class Output {
  readonly isTTY: boolean;

  constructor(
    private readonly name: "stdout" | "stderr",
    private readonly descriptor: number,
  ) {
    this.isTTY = fstatSync(descriptor).isCharacterDevice() && process[name].isTTY === true;
  }

  write(text: string): void {
    // Only the stream knows how to put Unicode on a Windows console.
    if (this.isTTY) return void process[this.name].write(text);
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EAGAIN") waitBriefly();
        // The reader has all that it wants, as after `krust run big.rs | head`.
        else if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") process.exit();
        else throw error;
      }
    }
  }
}

export const stdout = new Output("stdout", 1);
export const stderr = new Output("stderr", 2);
