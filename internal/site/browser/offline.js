// The service worker. It keeps one release, whose engine can draw every page. The site's builder puts contents above.
const scope = /** @type {ServiceWorkerScope} */ (/** @type {unknown} */ (self));
const topAddress = scope.registration.scope;
const cacheName = `${topAddress} ${contents.release}`;
const folder = `${topAddress}engine/${contents.release}/`;
/** How long a page waits for a bad network before it does without. */
const patience = 3000;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(contents.files);
  for (let index = 0; index < contents.pieces; index++) {
    const piece = `${folder}engine.wasm.${index}.${"DecompressionStream" in self ? "gzip" : "plain"}`;
    if (!(await cache.match(piece))) await cache.add(piece);
  }
  await scope.skipWaiting();
}

async function activate() {
  for (const name of await caches.keys()) if (name.startsWith(`${topAddress} `) && name !== cacheName) await caches.delete(name);
  await scope.clients.claim();
}

async function blankPage() {
  const page = await caches.match(`${folder}blank.html`);
  if (!page) return undefined;
  const html = (await page.text()).replaceAll("/THE-TOP/", topAddress.replaceAll("&", "&amp;"));
  return new Response(html, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

/**
 * The network comes first, so that a new release shows at once.
 * @type {(request: Request) => Promise<Response>}
 */
async function navigate(request) {
  const url = new URL(request.url);
  const address = url.origin + url.pathname;
  const route = address.slice(topAddress.length).replace(/\/$/, "");
  if (!contents.routes.includes(route)) {
    // It may be the host's own page, or a link that the engine can mend.
    const response = await fetch(request).catch(() => null);
    return response && response.status !== 404 ? response : ((await blankPage()) ?? response ?? Response.error());
  }
  if (!address.endsWith("/")) return Response.redirect(`${address}/${url.search}`);
  // The file does not depend on the query, which may be too long for the server.
  const fetched = fetch(address, { cache: "no-cache", redirect: "manual" }).catch(() => Response.error());
  /** @type {Response | undefined} */
  const response = await Promise.race([fetched, new Promise((resolve) => setTimeout(resolve, patience))]);
  return response?.ok || response?.type === "opaqueredirect" ? response : ((await blankPage()) ?? fetched);
}

/** @type {(request: Request) => Promise<Response>} */
async function asset(request) {
  return (await caches.match(request, { cacheName, ignoreVary: true })) ?? fetch(request);
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method === "GET") event.respondWith(request.mode === "navigate" ? navigate(request) : asset(request));
});
