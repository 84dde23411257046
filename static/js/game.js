// The browser knows no rules: it sends what controls say, and puts fragments in place.
import "./copy.js";
import "./keys.js";
import "./other.js";
import "./setup.js";
import { start, waiting } from "./connection.js";
import { all, field, find, form, place } from "./dom.js";
import { refreshInput } from "./input.js";
import { showNotice } from "./notice.js";
import { preview } from "./preview.js";
import { keepForReload, leaveFor, record, save, unanswered } from "./saved.js";
import { fit, keepingPlace, showInLog, uncover } from "./scroll.js";

/**
 * What has come and is not yet drawn.
 * @type {Patch}
 */
let undrawn = {};
let drawing = 0;

/** @type {(patch: Patch, first: boolean) => void} */
function apply(patch, first) {
  save(patch);
  const { notice, ...html } = patch.html ?? {};
  if (notice) showNotice(notice);
  undrawn = { ...undrawn, ...patch, html: { ...undrawn.html, ...html } };
  // While more replies are on their way, a slow device draws only the newest, so that it never falls behind.
  if (waiting.length && find("#transport")) drawing ||= setTimeout(draw, 16);
  else draw();
  dispatchEvent(new CustomEvent("patch", { detail: { patch, first } }));
  if (patch.go) leaveFor(patch.go);
}

function draw() {
  const patch = undrawn;
  clearTimeout(drawing);
  [undrawn, drawing] = [{}, 0];
  const focused = document.activeElement;
  const home = focused?.closest(".lane,.panel,#head");
  const situation = () => `${field("pos")} ${find(".coach")?.textContent}`;
  const [before, ending] = [situation(), find(".ending")];
  const change = () => {
    for (const [id, html] of Object.entries(patch.html ?? {})) place(id, html);
  };
  const redrawn = patch.html?.timeline || patch.reveal;
  const typedAt = focused?.matches("[data-kept]") ? focused.getBoundingClientRect().top : undefined;
  if (redrawn) keepingPlace(change, patch.reveal);
  else change();
  if (home && (!focused?.isConnected || focused.closest(".menu:not([open]) > div"))) {
    (find(".choice,.ending .primary,.body", home) ?? find(".ending .primary,.choice"))?.focus({ preventScroll: true });
  }
  // What needs measuring waits for the frame, and goes before what draws, so that all share one layout.
  if (focused?.isConnected && typedAt !== undefined) {
    scrollBy(0, focused.getBoundingClientRect().top - typedAt); // a field stays put while its text changes the game above it
  } else if (!ending && find(".ending")) {
    scrollTo(0, 0);
    find("[data-won]")?.focus();
  } else if (before !== situation()) requestAnimationFrame(uncover);
  if (patch.reply) requestAnimationFrame(showInLog);
  if (redrawn) requestAnimationFrame(fit);
  requestAnimationFrame(preview);
  if (redrawn) requestAnimationFrame(sendValues);
  refreshInput();
  // A script that comes in a fragment does not run by itself.
  for (const script of form.querySelectorAll("script")) import(script.src);
  if (patch.stop) for (const part of all("#transport,#choices")) part.inert = true;
  if (find("#transport")) record();
  dispatchEvent(new Event("drawn"));
}

/** @type {WeakSet<Element>} */
const sent = new WeakSet();

// An animation that is put into a drawing later does not begin by itself.
function sendValues() {
  for (const motion of document.querySelectorAll("animateMotion")) {
    if (!sent.has(motion)) motion.beginElement();
    sent.add(motion);
  }
}

addEventListener("pagehide", () => keepForReload(waiting));
if (find("#transport")) record();
sendValues();
start(apply, unanswered);
