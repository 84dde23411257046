// The Play tab returns to this browser tab's last game, with its panels and branches,
// and a lesson's card to the rule that was being written there.
import { keep, recall } from "./session.js";

const tab = document.querySelector("nav [href$=play]");
const playing = tab?.matches(".solo [aria-current=true]");
const lesson = () => new URLSearchParams(location.search).get("lesson");

/** @type {(name?: string) => [address?: string, entry?: object, played?: boolean]} */
const last = (name = "game") => recall(name) ?? [];

if (location.hash === "#back") {
  const left = [last(), last(`design.${lesson()}`)].find(([address]) => location.href === `${address}#back`);
  history.replaceState(left?.[1] ?? null, "", location.search);
}
if (playing) tab?.addEventListener("click", (event) => event.preventDefault());

/** @type {(link: Element | null, name?: string) => void} */
function point(link, name) {
  if (last(name)[0]) link?.setAttribute("href", `${last(name)[0]}#back`);
}
function pointAll() {
  point(tab);
  for (const card of document.querySelectorAll("a[data-lesson]")) point(card, `design.${card.getAttribute("data-lesson")}`);
}
pointAll();
addEventListener("pageshow", pointAll);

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
  if (document.querySelector("#start-over")) keep(`design.${lesson()}`, [address(), history.state]);
});
