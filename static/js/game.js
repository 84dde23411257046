// The browser knows no rules: it sends what controls say, and puts fragments in place.
import "./copy.js";
import "./keys.js";
import "./other.js";
import "./setup.js";
import { rememberClass } from "./classroom.js";
import { send, start } from "./connection.js";
import { all, field, find, form, hit, place } from "./dom.js";
import { noteWin } from "./progress.js";
import { record, save } from "./saved.js";
import { fit, keepingPlace, showInLog, uncover } from "./scroll.js";
import { intend, noteVote } from "./vote.js";

/** @type {string | undefined} */
let pressedAt;

/** @type {(patch: Patch, first: boolean) => void} */
function apply(patch, first) {
  const focused = document.activeElement;
  const home = focused?.closest(".lane,.panel,#head");
  const situation = () => `${field("pos")} ${find(".coach")?.textContent}`;
  const [before, ending] = [situation(), find(".ending")];
  const change = () => {
    for (const [id, html] of Object.entries(patch.html ?? {})) place(id, html);
  };
  const redrawn = patch.html?.timeline || patch.reveal;
  if (redrawn) keepingPlace(change, patch.reveal);
  else change();
  if (home && (!focused?.isConnected || focused.closest(".menu:not([open]) > div"))) {
    (find(".choice,.ending .primary,.body", home) ?? find(".ending .primary,.choice"))?.focus({ preventScroll: true });
  }
  // What needs measuring waits for the frame, and goes before what draws, so that all share one layout.
  if (!ending && find(".ending")) {
    scrollTo(0, 0);
    find("[data-won]")?.focus();
  } else if (before !== situation()) requestAnimationFrame(uncover);
  if (patch.reply) requestAnimationFrame(showInLog);
  if (redrawn) requestAnimationFrame(fit);
  requestAnimationFrame(preview);
  save(patch);
  noteWin();
  noteVote(patch, first);
  if ("guest" in form.dataset) rememberClass(find(".lane") ? form.action : undefined);
  if (patch.stop) for (const part of all("#transport,#choices,#vote")) part.inert = true;
  if (patch.go) {
    history.replaceState(history.state, "", patch.go); // the branches go along
    location.reload();
  }
}

// After a tap, a touch screen leaves :hover on whatever button comes next.
const canHover = matchMedia("(hover: hover)");
function preview() {
  const move = ((canHover.matches ? find(".choice:hover") : null) ?? find(".choice:focus-visible"))?.dataset.move;
  for (const element of all("[data-preview]")) element.classList.toggle("on", element.dataset.preview === move);
}
for (const type of ["pointerover", "focusin", "focusout"]) addEventListener(type, preview);

// What counts is the position that the player saw when the press began.
form.addEventListener("pointerdown", (event) => {
  pressedAt = field("pos");
  if (hit(event, "#choices,textarea") && find("[value=pause]")) send({ do: "pause" });
});

form.addEventListener("click", (event) => {
  const action = hit(event, "[data-do]")?.dataset.do;
  if (action && find("#transport")) send({ do: action });
  const button = hit(event, "[name=do]");
  if (!button) return;
  event.preventDefault();
  // The second click of a double click would land on whatever the first has put there.
  if (event.detail === 2 && !hit(event, "[value=back],[value=forward]")) return;
  if (hit(event, ".ending [value^=tab]")) find("#right")?.scrollIntoView({ block: "center" });
  const verb = button.getAttribute("value") ?? "";
  const command = { do: verb, text: field(verb), pos: (event.detail && pressedAt) || field("pos") };
  if (verb.startsWith("vote ")) intend(command);
  if (button.ariaDisabled !== "true") send(command);
});

addEventListener("click", (event) => {
  const inside = hit(event, "[name=do]") && !hit(event, "[data-stay]") ? null : hit(event, ".menu");
  for (const menu of all(".menu[open]")) if (menu !== inside) menu.removeAttribute("open");
});

// Only the newest value of a field is worth sending.
/** @type {Command | undefined} */
let edit;
form.addEventListener("input", (event) => {
  const name = hit(event, "[data-send]")?.getAttribute("name");
  if (!name) return;
  if (edit?.do === name) edit.text = field(name);
  else {
    const command = { do: name, text: field(name) };
    edit = command;
    send(() => {
      edit = undefined;
      return command;
    });
  }
});

if (find("#transport")) record();
start(apply);
