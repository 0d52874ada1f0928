import { create } from "zustand";
import { isObject } from "../../link";
import { readStored, writeStored } from "./storage";

const KEY = "krust.v1.preferences";

export type Theme = "system" | "light" | "dark";

interface Preferences {
  theme: Theme;
  projector: boolean;
}

function readPreferences(): Preferences {
  const stored = readStored("localStorage", KEY);
  const { theme, projector } = isObject(stored) ? stored : ({} as Record<string, unknown>);
  return { theme: theme === "light" || theme === "dark" ? theme : "system", projector: projector === true };
}

export const usePreferences = create<Preferences>(readPreferences);

function apply({ theme, projector }: Preferences): void {
  document.documentElement.dataset.theme = theme;
  document.documentElement.classList.toggle("projector", projector);
}

export function startPreferences(): void {
  apply(usePreferences.getState());
  usePreferences.subscribe((preferences) => {
    apply(preferences);
    writeStored("localStorage", KEY, preferences);
  });
}
