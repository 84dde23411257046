// A guest who leaves the class for another page can get back to it, for as long as the tab is open.
import { find } from "./dom.js";
import { keep, recall } from "./session.js";

/** @type {(room: string | undefined) => void} */
export const rememberClass = (room) => keep("class", room);

const link = find("#class");
if (link instanceof HTMLAnchorElement && link.href) rememberClass(link.href); // from room= in the address

addEventListener("pageshow", () => {
  const room = recall("class");
  if (room) link?.setAttribute("href", room);
  link?.toggleAttribute("hidden", !room);
  if (room && link) import("./away.js");
});
