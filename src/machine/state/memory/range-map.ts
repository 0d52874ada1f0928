/** A value for each byte of an allocation, kept as runs of bytes that have the same one. */
export class RangeMap<Value> {
  /** Run `i` ends where run `i + 1` begins. */
  private ends: number[];
  private values: Value[];

  constructor(size: number, value: Value) {
    this.ends = [size];
    this.values = [value];
  }

  get runCount(): number {
    return this.ends.length;
  }

  copy(): RangeMap<Value> {
    const copy = new RangeMap(0, this.values[0]);
    copy.ends = this.ends.slice();
    copy.values = this.values.slice();
    return copy;
  }

  at(byte: number): Value {
    return this.values[this.runAt(byte)];
  }

  *runs(from = 0, to = Infinity): Iterable<{ from: number; to: number; value: Value }> {
    const { ends, values } = this;
    for (let run = this.runAt(from); run < ends.length && this.startOf(run) < to; run++) {
      yield { from: this.startOf(run), to: ends[run], value: values[run] };
    }
  }

  /** Replaces the value of each run from `from` up to `to`. `change` is told where the part that it changes lies. */
  update(from: number, to: number, change: (value: Value, from: number, to: number) => Value): void {
    const { ends, values } = this;
    const last = Math.min(to, ends[ends.length - 1]);
    for (let start = from; start < last;) {
      let run = this.runAt(start);
      const end = Math.min(ends[run], last);
      const value = change(values[run], start, end);
      if (value !== values[run]) {
        if (this.startOf(run) < start) this.split(run++, start);
        if (end < ends[run]) this.split(run, end);
        values[run] = value;
        if (run > 0 && values[run - 1] === value) this.joinWithNext(--run);
        if (run + 1 < ends.length && values[run + 1] === value) this.joinWithNext(run);
      }
      start = end;
    }
  }

  private startOf(run: number): number {
    return run === 0 ? 0 : this.ends[run - 1];
  }

  private runAt(byte: number): number {
    let [low, high] = [0, this.ends.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ends[middle] <= byte) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private split(run: number, byte: number): void {
    this.ends.splice(run, 0, byte);
    this.values.splice(run, 0, this.values[run]);
  }

  private joinWithNext(run: number): void {
    this.ends.splice(run, 1);
    this.values.splice(run, 1);
  }
}
