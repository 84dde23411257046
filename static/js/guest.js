// A guest's own vote and own work, which the frames shared by the whole room cannot show.
import "./game.js";
import { rememberClass } from "./classroom.js";
import { send, waiting } from "./connection.js";
import { all, field, find, form, hit } from "./dom.js";
import { keep, recall } from "./session.js";
import { handIn, keepWork, work } from "./work.js";

/** @type {Command | undefined} */
let vote;
let counted = false;

// A tap is remembered, in case the connection drops before it counts.
form.addEventListener("click", (event) => {
  const verb = hit(event, ".chart button")?.getAttribute("value");
  if (verb) vote = { do: verb, pos: field("pos") };
});

addEventListener("patch", ({ detail: { patch, first } }) => {
  if (patch.reply && !first && !waiting.length) vote = patch.vote ?? vote;
  else vote ??= patch.vote;
  if (vote?.pos !== field("pos")) vote = undefined;
  if (patch.reply) counted = !first || waiting.length > 0 || vote?.do === patch.vote?.do;
  // A restarted server has lost the votes, so each browser casts its own again once the ballot is back.
  if (!counted && vote && find(".chart button")) {
    counted = true;
    send(vote);
  }
  for (const button of all(".chart button"))
    button.setAttribute("aria-pressed", String(button.getAttribute("value") === vote?.do));
  if (vote && !waiting.length) keep("vote", vote);
  markOwnChoice();

  if (patch.html?.choices) followWork();
  if (first && find("[data-work]")) handIn(form.action);
  if (patch.html?.results) find("#results .chart")?.scrollIntoView({ block: "center" });
});

// The chart of a closed vote is the same for everyone.
function markOwnChoice() {
  /** @type {Command | undefined} */
  const last = recall("vote");
  const voted = last && last.pos === find("[data-ballot]")?.dataset.ballot;
  for (const row of all("[data-option]"))
    row.setAttribute("aria-current", String(!!voted && last.do === `vote ${row.dataset.option}`));
}

// Work that is set opens by itself, once: a guest who comes back to this page may stay.
function followWork() {
  rememberClass(find(".ballot") ? form.action : undefined);
  const link = find("[data-work]");
  const id = link?.dataset.work;
  if (!find(".ballot") || id === work().id) return;
  if (keepWork({ id })) link?.click();
}
followWork();
