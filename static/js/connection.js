// Commands go one at a time: over the socket, or as ordinary requests while there is none.
import { find, form } from "./dom.js";
import { saved } from "./saved.js";

const { socket: route = "", post, guest } = form.dataset;
/** @type {WebSocket | null} */
let socket = null;
/** @type {(() => Command | undefined)[]} */
const queue = [];
/** @type {(patch: Patch, first: boolean) => void} */
let apply;
let live = false;
let busy = false;
let stopped = false;
let failures = 0;
let requests = 0;
let watchdog = 0;
let redial = 0;

/** @type {(offline: boolean) => void} */
const showOffline = (offline) => void find("#offline")?.toggleAttribute("hidden", !offline || stopped);

/**
 * Sends a command in its turn. A function is asked for it only then, once the page is up to date.
 * @type {(command: Command | (() => Command | undefined)) => void}
 */
export function send(command) {
  queue.push(typeof command === "function" ? command : () => command);
  flush();
}

function flush() {
  while (!busy && queue.length) {
    const command = queue.shift()?.();
    if (!command || stopped) continue;
    if (live) {
      busy = true;
      socket?.send(JSON.stringify(command));
      expect(5000);
    } else if (post !== undefined) {
      busy = true;
      request(command);
    }
  }
}

/** @type {(patch: Patch, first?: boolean) => void} */
function receive(patch, first = false) {
  stopped ||= !!patch.stop;
  apply(patch, first);
  if (patch.reply) busy = false;
  flush();
}

/** @type {(command: Command) => Promise<void>} */
async function request(command) {
  const number = ++requests;
  try {
    const response = await fetch(form.action.split("?")[0], {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ ...saved, ...command }),
      signal: AbortSignal.timeout(40000),
    });
    if (!response.ok) throw response;
    const patch = await response.json();
    if (number !== requests) return;
    showOffline(false);
    receive(patch);
    if (patch.more && !busy) request({ do: "show" });
  } catch {
    if (number !== requests) return;
    busy = false;
    queue.length = 0;
    showOffline(true);
  }
}

/**
 * A socket can die without closing, so silence ends it.
 * @type {(milliseconds: number) => void}
 */
function expect(milliseconds) {
  clearTimeout(watchdog);
  watchdog = setTimeout(drop, milliseconds);
}

function drop() {
  if (!socket) return;
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  socket = null;
  if (live) {
    busy = live = false;
    queue.length = 0;
    showOffline(true);
  }
  // Jitter keeps a hall of phones from coming back all at once.
  if (!stopped) setTimeout(connect, Math.min(250 * 2 ** failures++, 3000) * (0.5 + Math.random()));
  if (post === undefined) showOffline(true);
  else if (!busy && !stopped && failures > 1 && (guest !== undefined || !find("#offline[hidden]") || failures === 2))
    request({ do: "show" });
}

function connect() {
  const address = new URL(route, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  socket = new WebSocket(address);
  expect(10000);
  let first = true;
  socket.onclose = drop;
  socket.onopen = () => {
    if (busy) return drop(); // a request is changing the game
    requests++;
    live = busy = true;
    socket?.send(JSON.stringify(saved));
  };
  socket.onmessage = (event) => {
    /** @type {Patch} */
    const patch = JSON.parse(event.data);
    expect(25000);
    showOffline(false);
    if (patch.html?.head) clearTimeout(redial);
    if (patch.redial) redial = setTimeout(drop, 4000 + 4000 * Math.random());
    if (patch.reply) failures = 0;
    receive(patch, first && !!patch.reply);
    first &&= !patch.reply;
  };
}

/** @type {(onPatch: typeof apply) => void} */
export function start(onPatch) {
  apply = onPatch;
  connect();
  addEventListener("offline", drop);
  addEventListener("pagehide", drop);
  if (post !== undefined) return;
  // A presenter follows the guests to whichever replica they now reach.
  setInterval(async () => {
    const here =
      live &&
      (await fetch(route.replace(/ws$/, "here")).then(
        (r) => r.json(),
        () => true,
      ));
    if (live && here === false) drop();
  }, 4000);
}
