// The Play tab returns to this browser tab's last game, with its panels and branches.
import { keep, recall } from "./session.js";

const tab = document.querySelector("nav [href$=play]");
const playing = tab?.matches(".solo [aria-current=true]");

/** @type {() => [address?: string, entry?: object]} */
const last = () => recall("game") ?? [];

if (location.hash === "#back")
  history.replaceState(location.href === `${last()[0]}#back` ? last()[1] : null, "", location.search);
if (playing) tab?.addEventListener("click", (event) => event.preventDefault());
const point = () => last()[0] && tab?.setAttribute("href", `${last()[0]}#back`);
point();
addEventListener("pageshow", point);
addEventListener("pagehide", () => {
  if (playing) keep("game", [location.href.split("#")[0], history.state]);
});
