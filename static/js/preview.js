// Shows what the choice under the pointer, or in focus, would do.
import { all, find } from "./dom.js";

// After a tap, a touch screen leaves :hover on whatever button comes next.
let touched = false;
/**
 * Where a click left the pointer. The button that comes there was not pointed at, and its preview would cover the story.
 * @type {PointerEvent | undefined}
 */
let resting;

export function preview() {
  const choice = (touched || resting ? null : find(".choice:hover")) ?? find(".choice:focus-visible");
  const command = choice?.getAttribute("value");
  for (const element of all("[data-preview]")) element.classList.toggle("on", element.dataset.preview === command);
}

addEventListener("pointerover", (event) => {
  touched = event.pointerType === "touch";
  preview();
});
addEventListener("pointerup", (event) => {
  resting = event;
});
addEventListener("pointermove", (event) => {
  if (!resting || Math.hypot(event.x - resting.x, event.y - resting.y) < 6) return;
  resting = undefined;
  preview();
});
for (const type of ["focusin", "focusout"]) addEventListener(type, preview);
