// Gives the page's scripts a fetch and a WebSocket that reach the engine, so they are the same as on a server.
import { fetchFile, siteTop } from "./download.js";
import { call } from "./engine.js";
import { asFolder } from "./page.js";

/** @type {(request: Request) => Promise<Response>} */
export async function ask(request) {
  const { signal } = request;
  const body = new Uint8Array(await request.arrayBuffer());
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    /** @type {ReadableStreamDefaultController} */
    let chunks;
    const stream = new ReadableStream({
      start(controller) {
        chunks = controller;
      },
      cancel: () => send({ cancel: true }),
    });
    const send = call(request.method, request.url, [...request.headers], (reply) => {
      if (reply.status) resolve(new Response(reply.status === 204 ? null : stream, reply));
      chunks.enqueue(reply.body);
      if (reply.last) chunks.close();
    });
    send({ body, last: true });
    signal.addEventListener("abort", () => {
      send({ cancel: true });
      chunks.error(signal.reason);
      reject(signal.reason);
    });
  });
}

/**
 * Follows redirects.
 * @type {(request: Request) => Promise<{ response: Response, address: string }>}
 */
export async function answer(request) {
  const response = await ask(request);
  const next = response.headers.get("Location");
  if (!next) return { response, address: request.url };
  return answer(new Request(asFolder(new URL(next, request.url).href), { signal: request.signal }));
}

/** As much of a WebSocket as a page uses. */
class EngineSocket {
  /** @type {(() => void) | null} */ onopen = null;
  /** @type {((event: { data: string }) => void) | null} */ onmessage = null;
  /** @type {((event: { code: number }) => void) | null} */ onclose = null;

  /** @param {URL} address */
  constructor(address) {
    this.post = call("POST", address.href, [], ({ body, last }) => {
      if (last) this.onclose?.({ code: 1000 });
      else this.onmessage?.({ data: new TextDecoder().decode(body) });
    });
    queueMicrotask(() => this.onopen?.());
  }

  /** @param {string} text */
  send(text) {
    this.post({ body: new TextEncoder().encode(text) });
  }

  close() {
    this.post({ cancel: true });
  }
}

export function replaceNetwork() {
  Object.assign(globalThis, { WebSocket: EngineSocket });
  globalThis.fetch = async (input, options) => {
    const request = new Request(input, options);
    const ours = request.url.startsWith(siteTop) && !request.url.startsWith(`${siteTop}static/`);
    return ours ? (await answer(request)).response : fetchFile(request);
  };
}
