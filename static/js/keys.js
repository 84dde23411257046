import { send } from "./connection.js";
import { all, field, find, hit } from "./dom.js";

/** @type {Record<string, string[]>} */
const shortcuts = {
  arrowleft: ["back"],
  pageup: ["back"],
  arrowright: ["forward"],
  pagedown: ["forward"],
  home: ["restart"],
  end: ["end"],
  p: ["play", "pause"],
  t: ["hint"],
  w: ["winner"],
};

/** @type {(button?: HTMLElement | null) => Command | undefined} */
const press = (button) =>
  button?.matches(":enabled") ? { do: button.getAttribute("value") ?? "", pos: field("pos") } : undefined;

/** @type {(key: string) => Command | undefined} */
function interpret(key) {
  if (key === "end" && find("#transport")) return { do: "end" };
  if (shortcuts[key]) return press(find(shortcuts[key].map((verb) => `[name=do][value=${verb}]`).join()));
  if (/\d/.test(key)) {
    const lane = document.activeElement?.closest(".lane:has([data-digit])") ?? find(".lane:has([data-digit])");
    return press(lane && find(`[data-digit="${key}"]`, lane));
  }
  const choices = all(`[data-lane=${key}] .choice`);
  choices[0]?.focus();
  if (choices.length === 1) return press(choices[0]);
}

addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (key === "escape") for (const menu of all(".menu[open]")) menu.removeAttribute("open");
  const typing = hit(event, "input:not([type=range]),textarea,select");
  if (typing?.matches("#game input") && key === "enter") find("button", typing.closest(".row") ?? typing)?.click();
  if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
  if (key === "?") return void find("#keys")?.togglePopover();
  if (find(":popover-open") || (hit(event, "#scroller") && key.startsWith("arrow"))) return;
  const named = Object.hasOwn(shortcuts, key);
  if (!named && !/^[a-l\d]$/.test(key)) {
    if (event.repeat && (key === "enter" || key === " ")) event.preventDefault();
    return;
  }
  event.preventDefault();
  // A held key may step through a run, but never makes a move.
  if (!event.repeat || key.length > 1) send(() => interpret(key));
});
