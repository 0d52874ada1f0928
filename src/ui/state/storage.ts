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
