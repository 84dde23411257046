// Shows what the choice under the pointer, or in focus, would do.
import { all, find } from "./dom.js";

// After a tap, a touch screen leaves :hover on whatever button comes next.
let touched = false;

export function preview() {
  const choice = (touched ? null : find(".choice:hover")) ?? find(".choice:focus-visible");
  const command = choice?.getAttribute("value");
  for (const element of all("[data-preview]")) element.classList.toggle("on", element.dataset.preview === command);
}

addEventListener("pointerover", (event) => {
  touched = event.pointerType === "touch";
  preview();
});
for (const type of ["focusin", "focusout"]) addEventListener(type, preview);
