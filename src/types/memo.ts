/** Remembers a function's answer for each definition. `onCycle` answers a call that its own computation makes. */
export function memoize<Key extends object, Value>(
  compute: (key: Key) => Value,
  onCycle?: (key: Key) => Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  const pending = new WeakSet<Key>();
  return (key) => {
    const value = known.get(key);
    if (value !== undefined || known.has(key)) return value as Value;
    if (onCycle && pending.has(key)) return onCycle(key);
    pending.add(key);
    try {
      known.set(key, compute(key));
    } finally {
      pending.delete(key);
    }
    return known.get(key) as Value;
  };
}
