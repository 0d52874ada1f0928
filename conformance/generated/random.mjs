/** A small seeded source of choices, so that a seed always gives the same program. */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1) >>> 0;
  }

  fraction() {
    this.state = (this.state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(count) {
    return Math.floor(this.fraction() * count);
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  /** Picks from `[weight, value]` pairs. */
  weighted(options) {
    let rest = this.fraction() * options.reduce((sum, [weight]) => sum + weight, 0);
    return options.find(([weight]) => (rest -= weight) < 0)[1];
  }
}
