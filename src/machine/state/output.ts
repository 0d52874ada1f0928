import { LIMITS, withCommas } from "./limits";
import { stopAtLimit } from "./signals";

/** An output stream. A replay prints what was printed before, so going back only has to shorten `length`. */
export class Output {
  length = 0;
  private furthest = "";

  get text(): string {
    return this.furthest.slice(0, this.length);
  }

  write(text: string): void {
    if (this.length + text.length > LIMITS.output) {
      stopAtLimit(`the program printed more than the output limit of ${withCommas(LIMITS.output)} characters`);
    }
    if (this.length === this.furthest.length) this.furthest += text;
    this.length += text.length;
  }
}
