import { registerSW } from "virtual:pwa-register";
import { isEmbedded, notify } from "./store";

const UPDATE_CHECK_MS = 60 * 60 * 1000;

/** A new version downloads by itself, and takes over once every tab is closed or when the user asks. */
export function startOffline(): void {
  const update = registerSW({
    onNeedRefresh() {
      if (isEmbedded) return;
      notify("A new version of KRust is ready. Your work is kept.", { label: "Update", perform: () => void update() });
    },
    onRegisteredSW(_url, registration) {
      // Being offline is no failure: the next check will try again.
      setInterval(() => registration?.update().catch(() => undefined), UPDATE_CHECK_MS);
    },
  });
}
