// A guest's own vote, which the frames shared by the whole room cannot show.
import { send, waiting } from "./connection.js";
import { all, field } from "./dom.js";

/** @type {Command | undefined} */
let vote;

/**
 * Remembers a tap, in case the connection drops before it counts.
 * @type {(command: Command) => void}
 */
export function intend(command) {
  vote = command;
}

/** @type {(patch: Patch, first: boolean) => void} */
export function noteVote(patch, first) {
  if (patch.reply && !first && !waiting.length) vote = patch.vote ?? vote;
  else vote ??= patch.vote;
  if (vote?.pos !== field("pos")) vote = undefined;
  // A restarted server has lost the votes, so each browser casts its own again.
  if (first && vote && !waiting.length && vote.do !== patch.vote?.do) send(vote);
  for (const button of all("[data-guest] .choice"))
    button.setAttribute("aria-pressed", String(button.getAttribute("value") === vote?.do));
}
