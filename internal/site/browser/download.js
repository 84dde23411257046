// Fetches the engine once, and keeps the site for use offline where the browser allows that.
import { during, showProgress } from "./status.js";

export const siteTop = new URL("../../", import.meta.url).href;
export const gzipped = "DecompressionStream" in globalThis;
export const fetchFile = fetch.bind(globalThis);

const release = import.meta.url.split("/").at(-2);
const [gzippedSize, plainSize, pieceCount] = (document.documentElement.dataset.site ?? "").split(" ").map(Number);
const size = gzipped ? gzippedSize : plainSize;
/** More would hide more of the network's delay, and lose more when the visitor moves on. */
const piecesAtOnce = 3;

/** @type {Promise<Blob> | undefined} */
let engine;
let received = 0;

export const fetchEngine = () => (engine ??= during("Loading the game…", load()));

async function load() {
  // Plain http has neither caches nor service workers. offline.js gives the cache the same name.
  const cache = await (async () => caches.open(`${siteTop} ${release}`))().catch(() => undefined);
  /** @type {Blob[]} */
  const pieces = [];
  let next = 0;
  const work = async () => {
    for (let index = next++; index < pieceCount; index = next++) pieces[index] = await piece(index, cache);
  };
  await Promise.all(Array.from({ length: piecesAtOnce }, work));
  // The service worker comes second, so that it finds the engine in its cache. The site works without.
  (async () => navigator.serviceWorker.register(`${siteTop}offline.js`))().catch(() => {});
  return new Blob(pieces);
}

/** @type {(index: number, cache?: Cache) => Promise<Blob>} */
async function piece(index, cache) {
  const address = new URL(`engine.wasm.${index}.${gzipped ? "gzip" : "plain"}`, import.meta.url).href;
  const length = Math.floor((size * (index + 1)) / pieceCount) - Math.floor((size * index) / pieceCount);
  let file = await (await cache?.match(address))?.blob();
  if (file?.size !== length) {
    file = await download(address, length);
    await cache?.put(address, new Response(file)).catch(() => {}); // storage may be full
  }
  received += length;
  showProgress(received, size);
  return file;
}

/**
 * The address changes with the content, so any whole copy will do, whatever the server's headers say.
 * @type {(address: string, length: number, cache?: RequestCache) => Promise<Blob>}
 */
async function download(address, length, cache = "force-cache") {
  showProgress(received, size);
  const file = await fetchFile(address, { cache })
    .then((response) => response.blob())
    .catch(() => Promise.reject(new Error("The game could not be loaded. Check your connection")));
  if (file.size === length) return file;
  if (cache !== "reload") return download(address, length, "reload");
  throw new Error("The game’s engine is missing or incomplete. The site may be being updated");
}
