// Says why some input did nothing. That stays long enough to read, however fast the next click follows.
import { find, place } from "./dom.js";

let latest = find("#notice")?.outerHTML ?? "";
let holding = 0;

function hold() {
  clearTimeout(holding);
  holding = setTimeout(() => {
    holding = 0;
    place("notice", latest);
  }, 4000);
}

/** @type {(text: string) => void} */
export function tell(text) {
  find("#notice")?.replaceChildren(text);
  hold();
}

/**
 * Takes the server's fragment.
 * @type {(html: string) => void}
 */
export function showNotice(html) {
  const empty = html.includes("></p>");
  latest = html;
  if (!empty || !holding) place("notice", html);
  if (!empty) hold();
}
