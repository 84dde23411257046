// The buttons and keys of the one-file demo, where this follows reel.js and slides.js in one script.
import { advance, reel, show, slider } from "./reel.js";
import { passToSlides } from "./slides.js";

const [back, forward] = reel.querySelectorAll("button");
back.addEventListener("click", () => advance(-1));
forward.addEventListener("click", () => advance(1));
reel.addEventListener("step", () => {
  back.setAttribute("aria-disabled", String(slider.value === slider.min));
  forward.setAttribute("aria-disabled", String(slider.value === slider.max));
});
advance(0);

/** @type {Record<string, number>} */
const strides = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };

addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.shiftKey || event.altKey || event.ctrlKey || event.metaKey || (key === " " && target === back)) return;
  if (key === "Home" || key === "End") show(Number(key === "Home" ? slider.min : slider.max));
  else if (!strides[key]) return;
  else if (!advance(strides[key]) && !event.repeat) passToSlides(strides[key] > 0 ? "next" : "prev", event);
  event.preventDefault();
});
