// The Play tab returns to this browser tab's last game, with its panels and branches.
import { keep, recall } from "./session.js";

const tab = document.querySelector("nav [href$=play]");
const playing = tab?.matches(".solo [aria-current=true]");

/** @type {() => [address?: string, entry?: object, played?: boolean]} */
const last = () => recall("game") ?? [];

if (location.hash === "#back")
  history.replaceState(location.href === `${last()[0]}#back` ? last()[1] : null, "", location.search);
if (playing) tab?.addEventListener("click", (event) => event.preventDefault());
const point = () => last()[0] && tab?.setAttribute("href", `${last()[0]}#back`);
point();
addEventListener("pageshow", point);

// A link that was only looked at, or stepped through, does not displace a game that was played.
const address = () => location.href.split("#")[0];
const run = () =>
  document
    .querySelector("#game")
    ?.getAttribute("action")
    ?.replace(/^[^?]*|&at=\d+/g, "");
const opened = run();
const resumed = last()[0] === address() && last()[2];
addEventListener("pagehide", () => {
  const played = resumed || run() !== opened;
  if (playing && (played || !last()[2])) keep("game", [address(), history.state, played]);
});
