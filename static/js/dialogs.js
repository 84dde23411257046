// Dialogs are popovers, which need no script. Safari 16 has none, so there this opens and closes them.
import { find, hit } from "./dom.js";

const native = "popover" in document.body;
/** @type {HTMLElement | null} */
let opener;

const shown = () => find(native ? ":popover-open" : "[popover].shown");

export const dialogOpen = () => !!shown();

function close() {
  if (shown()?.contains(document.activeElement)) opener?.focus();
  shown()?.classList.remove("shown");
}

/** @type {(id: string) => void} */
export function toggleDialog(id) {
  const dialog = document.getElementById(id);
  if (native) return void dialog?.togglePopover();
  const wasShown = dialog === shown();
  close();
  if (!dialog || wasShown) return;
  opener = find(":focus");
  dialog.classList.add("shown");
  find("[autofocus]", dialog)?.focus();
}

if (!native) {
  document.documentElement.classList.add("scripted-dialogs");
  addEventListener("keydown", (event) => event.key === "Escape" && close());
  // A tap on nothing in particular is no click in Safari.
  addEventListener("pointerup", (event) => hit(event, "[popover],[popovertarget]") || close());
  addEventListener("click", (event) => {
    const id = hit(event, "[popovertarget]")?.getAttribute("popovertarget");
    if (!id) return;
    event.preventDefault();
    toggleDialog(id);
  });
}
