// The service worker. It keeps one whole version of the site, and answers from that, with or without a network.
// It never touches localStorage, where the visitor's work is.

/**
 * TypeScript's types for pages do not describe a service worker, so these are the parts that are used here.
 * @typedef {{waitUntil(work: Promise<unknown>): void}} LastingEvent
 * @typedef {{request: Request, respondWith(response: Promise<Response>): void}} RequestEvent
 * @typedef {object} WorkerScope
 * @property {{scope: string}} registration
 * @property {{claim(): Promise<void>}} clients
 * @property {() => Promise<void>} skipWaiting
 * @property {(type: string, listener: (event: LastingEvent & RequestEvent) => void) => void} addEventListener
 */

/** @type {{version: string, files: string[]}} cmd/site fills this in, so this script changes when any file does */
const site = { version: "", files: [] };

const scope = /** @type {WorkerScope} */ (/** @type {unknown} */ (globalThis));
const siteAddress = scope.registration.scope;

// One host may have several playgrounds, whose caches must not be taken for old versions of each other.
const cachePrefix = `basic ${siteAddress} `;
const cacheName = cachePrefix + site.version;

/** Stores every file. If one cannot be fetched, this version is not installed, and the last one stays. */
async function storeSite() {
  const cache = await caches.open(cacheName);
  const stored = site.files.map(async (address) => {
    // The browser's own cache may still have the last version.
    const response = await fetch(address, { cache: "no-cache" });
    if (!response.ok) throw new Error(`${address}: ${response.status}`);
    // Many hosts redirect index.html, and a browser will not show a page that is marked as redirected.
    await cache.put(address, new Response(await response.blob(), { headers: response.headers }));
  });
  await Promise.all(stored);
}

async function replaceOldVersions() {
  for (const name of await caches.keys()) {
    if (name.startsWith(cachePrefix) && name !== cacheName) await caches.delete(name);
  }
  await scope.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const [address] = request.url.split(/[?#]/);
  const stored = await caches.match(address === siteAddress ? "index.html" : address, { cacheName });
  return stored ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(storeSite()));
scope.addEventListener("activate", (event) => event.waitUntil(replaceOldVersions()));
scope.addEventListener("fetch", (event) => {
  const { method, url } = event.request;
  if (method === "GET" && url.startsWith(siteAddress)) event.respondWith(answer(event.request));
});
// A page sends a message when it has loaded, and so can no longer get half of each version.
scope.addEventListener("message", () => scope.skipWaiting());
