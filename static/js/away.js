// A guest on any other page still counts as present, hears of votes and work, and reports a win.
import { find } from "./dom.js";
import { handIn, keepWork, work } from "./work.js";

const link = /** @type {HTMLAnchorElement} */ (find("#class"));
const room = link.href;
const banner = Object.assign(document.createElement("a"), { id: "call", href: room, hidden: true });
const status = Object.assign(document.createElement("div"), { role: "status" });
status.append(banner);
document.body.prepend(status);
document.head.append(
  Object.assign(document.createElement("link"), { rel: "stylesheet", href: new URL("../room.css", import.meta.url) }),
);

/** @type {WebSocket | undefined} */
let socket;
/** @type {Call} */
let call = {};
let failures = 0;
let watchdog = 0;

function obey() {
  const { id } = work();
  // New work and the end of the old both lead by way of the room's page.
  if (call.work !== id) return location.assign(room);
  banner.textContent = call.vote ? "A vote is open. Go to the class →" : "";
  banner.hidden = !call.vote;
  link.textContent = call.solved ? "✓ Counted. Back to the class" : "Back to the class";
}

async function report() {
  if (!call.work || call.solved || !(await handIn(room))) return;
  call.solved = true;
  obey();
}

async function noteWin() {
  if (!find(".ending.won") || !work().id || work().counted) return;
  const { saved } = await import("./saved.js");
  const answer = saved.link;
  if (answer === work().answer) return;
  keepWork({ ...work(), answer });
  report();
}

function drop() {
  if (socket) socket.onclose = null;
  socket?.close();
  clearTimeout(watchdog);
  // A room that stays away for minutes has most likely expired.
  watchdog = setTimeout(connect, (failures++ < 60 ? 2000 : 60000) * (0.5 + Math.random()));
}

async function connect() {
  // Firefox waits longer after each failed handshake, so dial only a server that answers.
  const probe = await fetch(`${room}/ws`, { headers: { "X-Page-Origin": location.origin } }).catch(() => null);
  if (!probe?.ok) return drop();
  socket = new WebSocket(`${room.replace("http", "ws")}/ws?away`);
  socket.onopen = () => socket?.send("{}");
  socket.onclose = drop;
  socket.onmessage = (event) => {
    /** @type {Patch} */
    const patch = JSON.parse(event.data);
    clearTimeout(watchdog);
    watchdog = setTimeout(drop, 25000);
    if (patch.redial) setTimeout(drop, 4000); // the presenter may now be on another replica
    if (patch.stop && socket) {
      socket.onclose = null;
      banner.hidden = true;
      clearTimeout(watchdog);
    }
    if (!patch.call) return;
    [call, failures] = [patch.call, 0];
    obey();
    report();
  };
}

addEventListener("drawn", noteWin);
addEventListener("pagehide", drop);
connect();
noteWin();
