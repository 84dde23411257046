// A guest who leaves the class for another page can get back to it, for as long as the tab is open.
import { find } from "./dom.js";

const name = "strong-adversary.class";

/** @type {(room: string | undefined) => void} */
export function rememberClass(room) {
  try {
    if (room) sessionStorage.setItem(name, room);
    else sessionStorage.removeItem(name);
  } catch {
    // Storage is switched off, and the browser's Back still works.
  }
}

const link = find("#class");
if (link instanceof HTMLAnchorElement && link.href) rememberClass(link.href); // from room= in the address

addEventListener("pageshow", () => {
  try {
    const room = sessionStorage.getItem(name);
    if (room) link?.setAttribute("href", room);
    link?.toggleAttribute("hidden", !room);
    if (room && link) import("./away.js");
  } catch {
    // As above.
  }
});
