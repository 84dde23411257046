// Turns clicks and edits into commands. Each quotes the position that the player saw.
import { send, waiting } from "./connection.js";
import { all, field, find, form, hit } from "./dom.js";

/** Nobody reads a new choice in less time than this. */
const readingTime = 300;

/** @type {WeakMap<Command, Element>} */
const controls = new WeakMap();
/** @type {string | undefined} */
let pressedAt;
let lastClick = { verb: "", pos: field("pos"), time: 0 };
let shown = { pos: field("pos"), since: 0 };
/**
 * The newest value of each field that is waiting its turn.
 * @type {Map<string, string | undefined>}
 */
const edits = new Map();

/** @type {(verb: string, control?: Element | null, pos?: string) => void} */
export function press(verb, control, pos = field("pos")) {
  const command = { do: verb, text: field(verb), pos };
  if (control) controls.set(command, control);
  control?.toggleAttribute("data-pending", true);
  sendEdits(true);
  send(command);
}

/** @type {(atOnce?: boolean) => void} */
function sendEdits(atOnce) {
  for (const [name, text] of edits) {
    if (!atOnce && waiting.filter((command) => command.do === name).length > 2) continue;
    edits.delete(name);
    send({ do: name, text });
  }
}

/** Catches up with a page that has just changed. */
export function refreshInput() {
  for (const control of all("[data-pending]")) control.removeAttribute("data-pending");
  for (const command of waiting) controls.get(command)?.toggleAttribute("data-pending", true);
  if (shown.pos !== field("pos")) shown = { pos: field("pos"), since: performance.now() };
  sendEdits();
}

form.addEventListener("pointerdown", (event) => {
  pressedAt = field("pos");
  if (hit(event, "#choices,textarea") && find("[value=pause]")) send({ do: "pause" });
});

form.addEventListener("click", (event) => {
  const action = hit(event, "[data-do]")?.dataset.do;
  if (action && find("#transport")) press(action);
  const button = hit(event, "[name=do]");
  if (!button) return;
  event.preventDefault();
  // The second click of a double click lands on whatever the first has put there, unread.
  const unread = event.detail > 1 && event.timeStamp - shown.since < readingTime && shown.since > lastClick.time;
  const verb = button.getAttribute("value") ?? "";
  if (unread && hit(event, "#head") && verb !== lastClick.verb) return; // such as "Play again"
  lastClick = { verb, pos: unread ? lastClick.pos : (event.detail && pressedAt) || field("pos"), time: event.timeStamp };
  if (hit(event, ".ending [value^=tab]")) find("#right")?.scrollIntoView({ block: "center" });
  // A button that has nothing to do now may have by the time the waiting clicks are played.
  if (button.getAttribute("aria-disabled") !== "true" || waiting.length) press(verb, button, lastClick.pos);
});

addEventListener("click", (event) => {
  const inside = hit(event, "[name=do]") && !hit(event, "[data-stay]") ? null : hit(event, ".menu");
  for (const menu of all(".menu[open]")) if (menu !== inside) menu.removeAttribute("open");
});

form.addEventListener("input", (event) => {
  const name = hit(event, "[data-send]")?.getAttribute("name");
  if (name) edits.set(name, field(name));
  sendEdits();
});
addEventListener("pagehide", () => sendEdits(true)); // among the waiting commands, they outlast a reload
