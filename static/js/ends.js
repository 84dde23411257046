// A clicker's key has nothing to do at either end of a run, and can go on to what surrounds it.
import { waiting } from "./connection.js";
import { dialogOpen } from "./dialogs.js";
import { find } from "./dom.js";
import { reserved } from "./keys.js";

/** @type {Record<string, "next" | "prev">} */
const directions = { ArrowRight: "next", PageDown: "next", ArrowLeft: "prev", PageUp: "prev" };

/** @type {(pass: (direction: "next" | "prev", event: KeyboardEvent) => void) => void} */
export function pastTheEnds(pass) {
  addEventListener(
    "keydown",
    (event) => {
      const direction = directions[event.key];
      const moving = waiting.some((command) => !command.do.startsWith("window"));
      if (!direction || event.repeat || event.shiftKey || reserved(event) || moving || dialogOpen()) return;
      if (find(`[value=${direction === "next" ? "redo" : "undo"}][aria-disabled=true]`)) pass(direction, event);
    },
    true,
  );
}
