/**
 * A new version downloads by itself, and takes over once every tab is closed or when the user asks. Only the tab in
 * which they ask reloads: the others go on with the files that public/previous-release.js keeps for them.
 */
import { create } from "zustand";

const UPDATE_CHECK_MS = 60 * 60 * 1000;

export const useUpdate = create<{ isReady: boolean }>(() => ({ isReady: false }));

function announce(): void {
  useUpdate.setState({ isReady: true });
}

/** Resolves once the worker has left these states. */
function outgrows(worker: ServiceWorker, states: ServiceWorkerState[]): Promise<void> {
  return new Promise((resolve) => {
    const look = (): void => (states.includes(worker.state) ? undefined : resolve());
    worker.addEventListener("statechange", look);
    look();
  });
}

/** Being offline is no failure: the next check will try again. */
async function downloadUpdate(registration: ServiceWorkerRegistration): Promise<void> {
  if (!registration.installing) await registration.update().catch(() => undefined);
  if (registration.installing) await outgrows(registration.installing, ["installing"]);
}

async function findRegistration(): Promise<ServiceWorkerRegistration | undefined> {
  try {
    return await navigator.serviceWorker.getRegistration();
  } catch {
    return undefined;
  }
}

/** Hands the site to the new version's service worker. The page is then ready to reload. */
export async function activateUpdate(): Promise<void> {
  const registration = await findRegistration();
  if (registration && !registration.waiting) await downloadUpdate(registration);
  const worker = registration?.waiting;
  if (!worker) return;
  worker.postMessage({ type: "SKIP_WAITING" });
  await outgrows(worker, ["installed", "activating"]);
}

export async function startOffline(): Promise<void> {
  if (import.meta.env.DEV) return;
  let registration: ServiceWorkerRegistration;
  try {
    registration = await navigator.serviceWorker.register("sw.js");
  } catch {
    // Without HTTPS, or with storage blocked, the site needs a connection.
    return;
  }
  if (!registration) return;
  const watch = async (): Promise<void> => {
    // The first worker of all replaces nothing.
    const replacesAnother = registration.active !== null;
    const worker = registration.installing ?? registration.waiting;
    if (worker) await outgrows(worker, ["installing"]);
    if (worker && worker.state !== "redundant" && replacesAnother) announce();
  };
  registration.addEventListener("updatefound", () => void watch());
  void watch();
  setInterval(() => void downloadUpdate(registration), UPDATE_CHECK_MS);
}

/** This page's script is named by its content, so the host lacks it once another release has replaced it. */
async function isReplaced(): Promise<boolean> {
  const script = document.querySelector<HTMLScriptElement>("script[type=module]")?.src ?? "";
  // The service worker answers GET alone, so this reaches the host. Some hosts send a page for any missing file.
  const response = await fetch(script, { method: "HEAD", cache: "no-store" }).catch(() => undefined);
  if (!response) return false;
  return response.ok
    ? /html/.test(response.headers.get("content-type") ?? "")
    : [403, 404, 410].includes(response.status);
}

/** For when something has failed to load. Gives true if an update is the cure. */
export async function offerUpdateIfReplaced(): Promise<boolean> {
  const isOutdated = await isReplaced();
  if (isOutdated) announce();
  return isOutdated;
}

/** Says why a part of KRust that loads on demand did not. */
export async function whyNotLoaded(part: string): Promise<string> {
  return (await offerUpdateIfReplaced())
    ? `${part} could not be loaded, as a new version of KRust has replaced this one. Update to carry on.`
    : `${part} could not be loaded. Check your connection.`;
}
