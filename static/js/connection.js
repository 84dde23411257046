// Commands leave at once over the socket, and stay here until answered, so that an outage loses none.
// Without a socket they go one at a time, as ordinary requests.
import { find, form } from "./dom.js";
import { tell } from "./notice.js";
import { saved } from "./saved.js";

const { socket: route = "", post, guest } = form.dataset;
/** The static site's socket leads to a worker, which may be slow to load but is never cut off. */
const remote = !document.documentElement.dataset.site;
const mostWaiting = 500;
/** The codes with which the server refuses a message, which it would refuse again. */
const refusals = [1003, 1008, 1009];

/**
 * The commands that have no answer yet, oldest first. The saved link holds exactly those that have one.
 * @type {Command[]}
 */
export const waiting = [];
/** @type {WebSocket | null} */
let socket = null;
/** @type {AbortController | null} */
let request = null;
/** @type {(patch: Patch, first: boolean) => void} */
let apply;
let live = false;
let offline = false;
let stopped = false;
let cause = "";
let failures = 0;
let unopened = 0; // sockets in a row, to a server that answered
let watchdog = 0;
let redial = 0;

/** @type {(now: boolean) => void} */
function showOffline(now) {
  offline = now && !stopped;
  const count = waiting.filter((command) => command.pos).length; // edits quote no position
  const input = count > 1 ? `${count} clicks` : count ? "click" : "input";
  const kept = waiting.length ? ` Your ${input} will be played then.` : "";
  if (offline) find("#offline")?.replaceChildren(cause || `Connection lost. Reconnecting…${kept}`);
  find("#offline")?.toggleAttribute("hidden", !offline);
}

/** @type {(reason: string) => void} */
function discard(reason) {
  const count = waiting.splice(0).length;
  if (!count) return;
  apply({}, false);
  tell(`${count === 1 ? "Your last click was" : `Your last ${count} clicks were`} not played: ${reason}.`);
}

/** @type {(command: Command) => void} */
export function send(command) {
  if (stopped) return tell("That was not played: this page is no longer connected.");
  if (waiting.length >= mostWaiting) return tell(`That was not played: ${mostWaiting} clicks are waiting already.`);
  waiting.push(command);
  if (live) {
    socket?.send(JSON.stringify(command));
    if (waiting.length === 1) expect(8000);
  } else if (waiting.length === 1 || !request) ask();
  showOffline(offline);
}

/** @type {(patch: Patch, first?: boolean) => void} */
function receive(patch, first = false) {
  stopped ||= !!patch.stop;
  cause = "";
  showOffline(false);
  apply(patch, first);
  if (stopped) discard("this page is no longer connected");
}

/** Posts the oldest waiting command, or else only asks for a view. */
async function ask() {
  if (post === undefined) return;
  const [command] = waiting;
  const mine = new AbortController();
  const timer = setTimeout(() => mine.abort(), 40000);
  request?.abort();
  request = mine;
  const response = await fetch(form.action.split("?")[0], {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...saved, ...(command ?? { do: "show" }) }),
    signal: mine.signal,
  }).catch(() => null);
  const patch = await response?.json().catch(() => null);
  clearTimeout(timer);
  if (request !== mine) return;
  request = null;
  if (response?.status === 400 && patch) return discard(patch.error);
  if (!response?.ok || !patch) return showOffline(true);
  if (command) waiting.shift();
  receive(patch);
  if (!request && (waiting.length || patch.more)) ask();
}

/**
 * A socket can die without closing, so silence ends it.
 * @type {(milliseconds: number) => void}
 */
function expect(milliseconds) {
  clearTimeout(watchdog);
  if (remote) watchdog = setTimeout(drop, milliseconds);
}

function drop() {
  if (!socket) return;
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  socket = null;
  if (live || post === undefined) showOffline(true);
  live = false;
  retry();
}

function retry() {
  if (stopped) return;
  // Jitter keeps a hall of phones from coming back all at once.
  setTimeout(probe, Math.min(250 * 2 ** failures++, 3000) * (0.5 + Math.random()));
  if (!request && (waiting.length || (failures > 1 && (guest !== undefined || offline || failures === 2)))) ask();
}

/** Firefox waits longer after each failed handshake, up to a minute, so dial only a server that answers. */
async function probe() {
  const response = await fetch(route, {
    headers: { "X-Page-Origin": location.origin },
    cache: "no-store",
    signal: AbortSignal.timeout(8000),
  }).catch(() => null);
  if (response && response.status < 500 && response.status !== 403) {
    if (post === undefined && ++unopened > 2)
      cause = "The server answers, but something on the way blocks WebSockets, which presenting needs.";
    return connect();
  }
  unopened = 0;
  cause = (await response?.json().catch(() => null))?.error ?? "";
  showOffline(offline);
  retry();
}

function connect() {
  const address = new URL(route, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  socket = new WebSocket(address);
  expect(10000);
  let greeted = false;
  socket.onclose = (event) => {
    if (refusals.includes(event.code)) discard(event.reason || "it is too large");
    drop();
  };
  socket.onopen = () => {
    // A request stores nothing, so the socket can take its command over.
    request?.abort();
    request = null;
    live = true;
    unopened = 0;
    for (const message of [saved, ...waiting]) socket?.send(JSON.stringify(message));
  };
  socket.onmessage = (event) => {
    /** @type {Patch} */
    const patch = JSON.parse(event.data);
    const first = !greeted && !!patch.reply;
    if (patch.reply && greeted) waiting.shift();
    greeted ||= first;
    expect(waiting.length ? 8000 : 25000);
    if (patch.html?.head) clearTimeout(redial);
    if (patch.redial) redial = setTimeout(drop, 4000 + 4000 * Math.random());
    if (patch.reply) failures = 0;
    receive(patch, first);
  };
}

/** @type {(onPatch: typeof apply, unanswered: Command[]) => void} */
export function start(onPatch, unanswered) {
  apply = onPatch;
  connect();
  unanswered.forEach(send);
  if (remote) addEventListener("offline", drop);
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
