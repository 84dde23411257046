// A clicker's keys in a lecture that has no room.
import { find } from "./dom.js";
import { directionOf, pastTheEnds } from "./ends.js";

// As in a room, Forward shows a question's answer before it goes on.
addEventListener(
  "keydown",
  (event) => {
    const answer = find(".answer .done")?.closest("details");
    if (!answer || find(".answer[open] .done") || directionOf(event) !== "next") return;
    answer.open = true;
    event.preventDefault();
    event.stopImmediatePropagation();
  },
  true,
);

pastTheEnds((direction) => find(`#lecture [rel=${direction}]`)?.click());
