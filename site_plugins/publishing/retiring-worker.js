// Takes the service worker's place when offline use is off. A returning browser finds it on its
// next visit, and it removes the offline copy, Python's snapshot, and then itself.
self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("activate", (event) => {
  const { registration } = self;
  const names = ["downwind", "downwind-snapshot"].map((it) => `${it}:${registration.scope}`);
  const removed = Promise.all(names.map((it) => caches.delete(it)));
  event.waitUntil(removed.finally(() => registration.unregister()));
});
