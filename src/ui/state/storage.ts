/** Browser storage that may be full or blocked. What it refuses is kept in memory for as long as the page lives. */
type Area = "localStorage" | "sessionStorage";

const refused = new Map<string, string>();

export function readStored(area: Area, key: string): unknown {
  try {
    return JSON.parse(refused.get(area + key) ?? window[area].getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** Gives false when the value will not outlive the page. */
export function writeStored(area: Area, key: string, value: unknown): boolean {
  const json = JSON.stringify(value);
  try {
    window[area].setItem(key, json);
    refused.delete(area + key);
    return true;
  } catch {
    refused.set(area + key, json);
    return false;
  }
}

export function removeStored(area: Area, key: string): void {
  refused.delete(area + key);
  try {
    window[area].removeItem(key);
  } catch {
    // Blocked storage holds nothing to remove.
  }
}

export function storedKeys(area: Area, prefix: string): string[] {
  const keys = [...refused.keys()].filter((key) => key.startsWith(area)).map((key) => key.slice(area.length));
  try {
    keys.push(...Object.keys(window[area]));
  } catch {
    // Blocked storage has no keys of its own.
  }
  return [...new Set(keys)].filter((key) => key.startsWith(prefix));
}
