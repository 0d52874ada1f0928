/** What later phases remember about a definition. */
import type { HasMemos } from "../resolve/defs";

let memoCount = 0;

/**
 * A table that keeps each value on its key. A `WeakMap` would do the same job, but it is slower to read and more work
 * for the garbage collector.
 */
export class Memo<Key extends HasMemos, Value> {
  private readonly index = memoCount++;

  get(key: Key): Value | undefined {
    return key.memos?.[this.index] as Value | undefined;
  }

  set(key: Key, value: Value | undefined): void {
    (key.memos ??= new Array<unknown>(memoCount))[this.index] = value;
  }
}

const NOTHING = Symbol("the answer was undefined");
const PENDING = Symbol("the answer is being computed");

/** Remembers a function's answer for each definition. `onCycle` answers a call that its own computation makes. */
export function memoize<Key extends HasMemos, Value>(
  compute: (key: Key) => Value,
  onCycle?: (key: Key) => Value,
): (key: Key) => Value {
  const memo = new Memo<Key, Value | typeof NOTHING | typeof PENDING>();

  function answerAnew(key: Key): Value {
    memo.set(key, PENDING);
    try {
      const value = compute(key);
      memo.set(key, value === undefined ? NOTHING : value);
      return value;
    } catch (error) {
      memo.set(key, undefined);
      throw error;
    }
  }

  return (key) => {
    const known = memo.get(key);
    if (known === undefined) return answerAnew(key);
    if (known === PENDING) return (onCycle ?? answerAnew)(key);
    return (known === NOTHING ? undefined : known) as Value;
  };
}
