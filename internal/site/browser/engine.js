// Runs the engine in a worker, and carries calls to it and back.
import { fetchEngine, gzipped, siteTop } from "./download.js";
import { during, fail } from "./status.js";

/** @type {Map<number, (reply: Reply) => void>} */
const listeners = new Map();
/** @type {Promise<Worker> | undefined} */
let running;
let calls = 0;

async function launch() {
  const worker = new Worker(new URL("worker.js", import.meta.url));
  /** @type {Promise<Worker>} */
  const ready = new Promise((resolve, reject) => {
    let started = false;
    // Out of memory, most likely. The page holds the game, so the next call starts a new engine.
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      if (!started) return reject(new Error(`This browser could not start the game: ${event.message ?? "a script is missing"}`));
      running = undefined;
      for (const [id, listener] of listeners) listener({ id, body: new Uint8Array(), last: true, status: 503 });
      listeners.clear();
    };
    worker.onmessage = ({ data }) => {
      started = true;
      resolve(worker);
      listeners.get(data.id)?.(data);
      if (data.last) listeners.delete(data.id);
    };
  });
  const file = fetchEngine().then((file) => worker.postMessage({ file, gzipped, siteTop }));
  return (await Promise.all([ready, file]))[0];
}

/**
 * Starts a request, and returns the function that sends the rest of it. Calls wait for the engine in order.
 * @type {(method: string, address: string, headers: [string, string][], listener: (reply: Reply) => void) => (part: Part) => void}
 */
export function call(method, address, headers, listener) {
  running ??= during("Loading the game…", launch());
  const [worker, id] = [running, ++calls];
  const { pathname, search } = new URL(address);
  /** @type {(message: object) => void} */
  const post = (message) => void worker.then((w) => w.postMessage({ id, ...message }), fail);
  listeners.set(id, listener);
  post({ method, path: decode(pathname.slice(new URL(siteTop).pathname.length - 1)), query: search.slice(1), headers });
  return (part) => {
    if (part.cancel) listeners.delete(id);
    post(part);
  };
}

/** @type {(path: string) => string} */
function decode(path) {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
