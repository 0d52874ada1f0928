/*
 * Part of the service worker. A tab that is open during an update still loads its own release's files on demand,
 * and the host no longer has them. So they are set aside before the new release's take their place.
 */
self.addEventListener("install", (event) => {
  event.waitUntil(
    (async () => {
      const names = await caches.keys();
      const name = names.find((each) => each.includes("precache") && each.endsWith(self.registration.scope));
      if (!name) return;
      const [current, kept] = await Promise.all([caches.open(name), caches.open("krust-assets")]);
      const isAsset = ({ url }) => url.startsWith(`${self.registration.scope}assets/`);
      const assets = (await current.keys()).filter(isAsset);
      for (const older of (await kept.keys()).filter(isAsset)) await kept.delete(older);
      for (const asset of assets) await kept.put(asset.url.split("?")[0], await current.match(asset));
    })().catch(() => {
      // Full storage must not hold up the update. An open tab will then ask for it.
    }),
  );
});
