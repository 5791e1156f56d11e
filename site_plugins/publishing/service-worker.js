// Answers from the offline copy, which assets/offline/copy.js saves and describes. It downloads
// nothing by itself, so a browser's own check for updates never costs a reader the runtime.
const SITE = self.registration.scope;
const CACHE = { cacheName: `downwind:${SITE}` };
const PATIENCE_MS = 4000;
const RECORD_KEPT_MS = 2000;

let lastRead = null;

self.addEventListener("install", () => self.skipWaiting());
// The page that saves the copy was opened without this worker, and may go offline as it is.
self.addEventListener("message", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const saving = request.headers.has("Downwind-Saving");
  if (request.mode === "navigate") lastRead = null; // a newer copy may have been saved since
  if (request.method === "GET" && request.url.startsWith(SITE) && !saving) {
    event.respondWith(answer(request));
  }
});

async function answer(request) {
  const { origin, pathname } = new URL(request.url);
  const address = (origin + pathname).slice(SITE.length).replace(/(^|\/)index\.html$/, "$1");
  const copy = await record();
  const current = copy?.files[address];
  // A tab that was open before an update goes on asking for its own build's runtime.
  const file = current ?? copy?.earlier[address];
  const fromCopy = () => stored(`${address}?${file.hash}`);

  if (file?.immutable) return (await fromCopy()) ?? fetch(request);
  if (current) return networkFirst(request, async () => dated(await fromCopy(), copy.saved));
  if (copy?.files[`${address}/`]) {
    return networkFirst(request, () => Response.redirect(`${SITE}${address}/`));
  }
  if (copy && /^chemicals\/.*\.html$/.test(address)) {
    // The copy holds the chemicals' index, and not their pages.
    return fetch(request).catch(() => Response.redirect(`${SITE}library/chemicals/`));
  }
  return fetch(request);
}

/** The copy's list of files. A page asks for dozens of them at once, and they share one reading. */
function record() {
  if (!lastRead || Date.now() - lastRead.at > RECORD_KEPT_MS) {
    lastRead = { at: Date.now(), copy: stored("offline.json").then((it) => it?.json()) };
  }
  return lastRead.copy;
}

/** Broken storage must not take the site down with it. */
function stored(key) {
  return caches.match(SITE + key, CACHE).catch(() => undefined);
}

async function networkFirst(request, fallback) {
  // Past the browser's cache too, where some hosts let a page stay for minutes.
  const fresh = fetch(request, { cache: "no-cache" }).then(async (response) => {
    await response.clone().arrayBuffer(); // a link can also die halfway through
    return response;
  });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh, late]).catch(() => null);
  return response && response.status < 500 ? response : ((await fallback()) ?? fresh);
}

/** Marks a page, so that it can say that it comes from the copy. */
async function dated(response, saved) {
  if (!response?.headers.get("content-type")?.startsWith("text/html")) return response;
  const mark = `<meta name="downwind-saved" content="${saved}">`;
  return new Response((await response.text()).replace("</head>", `${mark}</head>`), response);
}
