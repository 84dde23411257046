// Fetches the engine once, and keeps the site for use offline where the browser allows that.
import { during, showProgress } from "./status.js";

export const siteTop = new URL("../../", import.meta.url).href;
export const gzipped = "DecompressionStream" in globalThis;
export const fetchFile = fetch.bind(globalThis);

const address = new URL(gzipped ? "engine.wasm.gzip" : "engine.wasm", import.meta.url).href;
const release = address.split("/").at(-2);
const size = Number(document.documentElement.dataset.site?.split(" ")[gzipped ? 0 : 1]);

/** @type {Promise<Blob> | undefined} */
let engine;

export const fetchEngine = () => (engine ??= during("Loading the game…", load()));

async function load() {
  // Plain http has neither caches nor service workers. offline.js gives the cache the same name.
  const cache = await (async () => caches.open(`${siteTop} ${release}`))().catch(() => null);
  const kept = await cache?.match(address);
  const file = await (kept?.blob() ?? download());
  keep(kept ? null : cache, file).catch(() => {}); // the site works without
  return file;
}

/**
 * The service worker comes second, so that it finds the engine in its cache.
 * @type {(cache: Cache | null, file: Blob) => Promise<void>}
 */
async function keep(cache, file) {
  await cache?.put(address, new Response(file));
  await navigator.serviceWorker.register(`${siteTop}offline.js`);
}

/**
 * The address changes with the content, so any whole copy will do, whatever the server's headers say.
 * @type {(cache?: RequestCache) => Promise<Blob>}
 */
async function download(cache = "force-cache") {
  const chunks = [];
  let received = 0;
  try {
    const response = await fetchFile(address, { cache });
    const reader = response.body?.getReader();
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      chunks.push(chunk.value);
      received += chunk.value.length;
      showProgress(received / size);
    }
  } catch {
    throw new Error("The game could not be loaded. Check your connection");
  }
  if (received === size) return new Blob(chunks);
  if (cache !== "reload") return download("reload");
  throw new Error("The game’s engine is missing or incomplete. The site may be being updated");
}
