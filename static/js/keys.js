import { waiting } from "./connection.js";
import { dialogOpen, toggleDialog } from "./dialogs.js";
import { all, find, hit } from "./dom.js";
import { press } from "./input.js";
import { tell } from "./notice.js";

/** @type {Record<string, string>} */
const steps = { arrowleft: "back", pageup: "back", arrowright: "forward", pagedown: "forward", home: "restart", end: "end" };
/** @type {Record<string, string>} */
const buttons = { p: "[value=play],[value=pause]", t: "[value=hint]", w: "[value=winner]" };

/**
 * Names a key by its Latin letter or digit, or else by the one in its place on a US keyboard.
 * @type {(event: KeyboardEvent) => string}
 */
export function keyName({ key = "", code = "", shiftKey }) {
  if (/^[a-z\d?]+$/i.test(key)) return key.toLowerCase();
  if (key === "؟" || (code === "Slash" && shiftKey)) return "?";
  const inPlace = /\p{L}|\p{M}/u.test(key) ? /^(?:Key|Digit)(.)$/.exec(code) : /^Digit(.)$/.exec(code);
  return inPlace?.[1].toLowerCase() ?? key;
}

/**
 * Reports a key that is for a text field, or is one of the browser's shortcuts.
 * @type {(event: KeyboardEvent) => boolean}
 */
export const reserved = (event) => event.ctrlKey || event.metaKey || event.altKey || !!typedIn(event);

/** @type {(event: KeyboardEvent) => HTMLElement | null} */
const typedIn = (event) => hit(event, "input:not([type=range]),textarea,select");

/** @type {(button?: HTMLElement | null) => void} */
function use(button) {
  if (button?.matches("[name=do]:enabled")) press(button.getAttribute("value") ?? "", button);
}

/** @type {(digit: string) => void} */
function pick(digit) {
  const lane = document.activeElement?.closest(".lane") ?? find(".several")?.parentElement;
  const button = lane && find(`[data-digit="${digit}"]`, lane);
  if (button) use(button);
  else if (lane) tell(`No choice on screen has the number ${digit}, so nothing was played.`);
}

/** @type {(letter: string) => void} */
function move(letter) {
  const [first, second] = all(`[data-lane=${letter}] .steps .choice`);
  first?.focus();
  if (!second) use(first);
  else if (waiting.length && find("#transport")) press(`next ${letter}`); // a waiting click may settle this choice
}

addEventListener("keydown", (event) => {
  const key = keyName(event);
  if (key === "escape") for (const menu of all(".menu[open]")) menu.removeAttribute("open");
  const typing = typedIn(event);
  if (typing?.matches("#game input") && key === "enter") find("button", typing.closest(".row") ?? typing)?.click();
  if (reserved(event)) return;
  if (key === "?") return toggleDialog("keys");
  if (dialogOpen()) return;
  if (event.shiftKey && /^arrow(left|right)$/.test(key)) find("#scroller")?.scrollBy(key === "arrowleft" ? -120 : 120, 0);
  else if (Object.hasOwn(steps, key) && find("#transport")) press(steps[key]);
  else if (!/^[a-lptw\d]$/.test(key) && !(event.repeat && (key === "enter" || key === " "))) return;
  // A held key may step through a run, but never makes a move.
  else if (!event.repeat) {
    if (buttons[key]) use(find(buttons[key]));
    else if (/\d/.test(key)) pick(key);
    else move(key);
  }
  event.preventDefault();
});
