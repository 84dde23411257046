// A clicker's key has nothing to do at either end of a run, and can go on to what surrounds it.
import { waiting } from "./connection.js";
import { dialogOpen } from "./dialogs.js";
import { find } from "./dom.js";
import { reserved } from "./keys.js";

/** @type {Record<string, "next" | "prev">} */
const directions = { ArrowRight: "next", PageDown: "next", ArrowLeft: "prev", PageUp: "prev" };

/**
 * Says which way a clicker's key leads from the position on screen. A held key, or one behind waiting commands, leads nowhere.
 * @type {(event: KeyboardEvent) => "next" | "prev" | undefined}
 */
export function directionOf(event) {
  const moving = waiting.some((command) => !command.do.startsWith("window"));
  return event.repeat || event.shiftKey || reserved(event) || moving || dialogOpen() ? undefined : directions[event.key];
}

/** @type {(pass: (direction: "next" | "prev", event: KeyboardEvent) => void) => void} */
export function pastTheEnds(pass) {
  addEventListener(
    "keydown",
    (event) => {
      const direction = directionOf(event);
      if (!direction) return;
      if (find(`[value=${direction === "next" ? "redo" : "undo"}][aria-disabled=true]`)) pass(direction, event);
    },
    true,
  );
}
