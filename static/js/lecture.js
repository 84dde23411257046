// A clicker's keys in a lecture that has no room.
import { dialogOpen } from "./dialogs.js";
import { find } from "./dom.js";
import { pastTheEnds } from "./ends.js";
import { reserved } from "./keys.js";

// As in a room, Forward shows a question's answer before it goes on.
addEventListener(
  "keydown",
  (event) => {
    const answer = find(".answer:not([open]) .done")?.closest("details");
    if (!answer || !/^(ArrowRight|PageDown)$/.test(event.key) || event.shiftKey || reserved(event) || dialogOpen()) return;
    answer.open = true;
    event.preventDefault();
    event.stopImmediatePropagation();
  },
  true,
);

pastTheEnds((direction) => find(`#lecture [rel=${direction}]`)?.click());
