// The projector: a clicker's keys, and text as large as its box allows.
import "./game.js";
import { dialogOpen, toggleDialog } from "./dialogs.js";
import { all, find, hit } from "./dom.js";
import { press } from "./input.js";
import { keyName, reserved } from "./keys.js";

const blank = /** @type {HTMLElement} */ (find("#blank"));
/** @type {Record<string, string>} */
const clicker = {
  arrowright: "onward",
  arrowdown: "onward",
  pagedown: "onward",
  " ": "onward",
  arrowleft: "backward",
  arrowup: "backward",
  pageup: "backward",
};
/**
 * A held key steps through a run, but never opens or settles a vote.
 * @type {Record<string, string>}
 */
const held = { onward: "forward", backward: "back" };

/**
 * Reports whether the key was the projector's.
 * @type {(event: KeyboardEvent) => boolean}
 */
function handle(event) {
  const key = keyName(event);
  if (reserved(event)) return false;
  if (!blank.hidden || key === "." || (key === "b" && !event.shiftKey)) {
    if (!event.repeat && key !== "shift") blank.hidden = !blank.hidden;
    return true;
  }
  const verb = Object.hasOwn(clicker, key) && !event.shiftKey && !(key === " " && hit(event, "button,summary")) && clicker[key];
  if (key === "q" || (verb && find("#invitation")?.offsetWidth)) toggleDialog("invitation");
  else if (!verb || dialogOpen()) return false;
  else if (event.repeat) press(held[verb]);
  else press(verb, find(`[value=${verb}]`));
  return true;
}

addEventListener(
  "keydown",
  (event) => {
    if (!handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
blank.addEventListener("click", () => blank.toggleAttribute("hidden"));

/** @type {(box: HTMLElement | null, sizes: number[]) => void} */
function fill(box, sizes) {
  if (!box) return;
  const fits = () => box.scrollHeight <= box.clientHeight;
  // A vote's result sets the size, and the details of the move stay only if they fit under it.
  box.classList.toggle("crowded", box.id === "told");
  for (const size of sizes) {
    box.style.fontSize = `${size}rem`;
    if (fits()) break;
  }
  box.classList.remove("crowded");
  box.classList.toggle("crowded", !fits());
}

function fit() {
  fill(find("#told"), [1.3, 1.15, 1]);
  fill(find("#panel-code"), [1.15, 1]);
  fill(find("#panel-race"), [1.5, 1.15, 1]);
  all("#panel-code.crowded .here").at(-1)?.scrollIntoView({ block: "nearest" });
}
for (const type of ["drawn", "resize", "toggle"]) addEventListener(type, fit, true);
fit();
