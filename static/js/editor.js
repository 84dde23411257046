// The rule's editor. Its field is an ordinary one, whose text input.js sends.
import { find, form, hit } from "./dom.js";
import { paint } from "./ink.js";

const touch = matchMedia("(pointer: coarse)");
/** @type {HTMLTextAreaElement | null} */
let field = null;

/** @param {ScrollLogicalPosition} block */
function reveal(block) {
  const scroll = () => find("#code")?.scrollIntoView({ block });
  scroll();
  find("#editor-style")?.addEventListener("load", scroll, { once: true });
}

/** @type {(field: HTMLTextAreaElement) => void} */
function takeFocus(field) {
  if (!touch.matches) field.focus({ preventScroll: true }); // a finger would bring up the keyboard
  reveal("nearest");
}

function refresh() {
  const before = field;
  field = form.querySelector("[name=draft]");
  if (!field) return;
  if (field !== before) {
    field.setSelectionRange(field.value.length, field.value.length);
    if (document.activeElement?.closest("#code")) takeFocus(field);
  }
  if (find("#ink[data-fresh]")) paint(field.value);
}

/**
 * Replaces the selection as typing would, so that it can be undone.
 * @type {(field: HTMLTextAreaElement, text: string) => void}
 */
function type(field, text) {
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  field.setRangeText(text, field.selectionStart, field.selectionEnd, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/** @type {(field: HTMLTextAreaElement) => void} */
function breakLine(field) {
  type(field, /: *$/.test(field.value.slice(0, field.selectionStart)) ? "\n    " : "\n");
}

/** @type {(field: HTMLTextAreaElement, key: HTMLElement) => void} */
function press(field, { dataset: { edit, before = "", after = "" } }) {
  const { selectionStart: start, selectionEnd: end, value } = field;
  if (edit === "break") return breakLine(field);
  if (edit === "erase") {
    if (start === end) field.selectionStart = Math.max(value.slice(0, start).search(/([\w.]+|[=!<>]+|[^ ]) *$| +$/u), 0);
    return type(field, "");
  }
  const lead = /[^\s(]$/.test(value.slice(0, start)) ? " " : "";
  const trail = after + (/^[^\s),:]/.test(value.slice(end)) ? " " : "");
  type(field, lead + before + trail);
  field.selectionStart = field.selectionEnd = start + (lead + before).length;
}

const keys = "[data-before],[data-edit]";
// A key leaves the caret where it is.
form.addEventListener("mousedown", (event) => hit(event, keys) && event.preventDefault());
form.addEventListener("click", (event) => {
  const key = hit(event, keys);
  if (!key || !field) return;
  if (touch.matches) {
    // Tapping words in needs a caret, but neither a keyboard nor a menu over the text.
    if (document.activeElement !== field) field.inputMode = "none";
    find("#words")?.removeAttribute("open");
  }
  field.focus({ preventScroll: true });
  press(field, key);
});
form.addEventListener("pointerdown", (event) => hit(event, "[name=draft]")?.removeAttribute("inputmode"));

form.addEventListener("input", (event) => field && event.target === field && paint(field.value));
form.addEventListener("beforeinput", (event) => {
  if (!field || event.target !== field || event.inputType !== "insertLineBreak") return;
  event.preventDefault();
  breakLine(field);
});

document.documentElement.classList.add("inked");
new MutationObserver(refresh).observe(find("#code") ?? form, { subtree: true, childList: true, attributeFilter: ["data-fresh"] });
refresh();
// On a phone, a link to the editor would open above it. A lesson's task and a link's problem are to be read first.
if (matchMedia("(max-width: 56rem)").matches && find("#code [value=done]") && !find("#problem")) reveal("start");
