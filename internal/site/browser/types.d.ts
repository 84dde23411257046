/** What a page adds to a request, after the message with its id, method, path, query and headers. */
interface Part {
  body?: Uint8Array;
  /** The body ends here. */
  last?: boolean;
  /** Stop working on it. */
  cancel?: boolean;
}

/** A piece of the engine's response. The first has the status and the headers. */
interface Reply {
  id: number;
  status?: number;
  headers?: Record<string, string>;
  body: Uint8Array;
  last: boolean;
}

/** What the builder tells the service worker. */
declare const contents: { release: string; routes: string[]; files: string[]; pieces: number };

// The compiler cannot have its library for workers beside the one for pages.
declare function importScripts(name: string): void;

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

interface ServiceWorkerScope {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(
    type: string,
    listener: (event: {
      request: Request;
      waitUntil(work: Promise<void>): void;
      respondWith(answer: Promise<Response>): void;
    }) => void,
  ): void;
}
