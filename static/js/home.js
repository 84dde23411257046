// The home page's run plays once by itself, and a click takes it over at the step shown.
import { find } from "./dom.js";
import { advance, reel, show, slider } from "./reel.js";

const button = /** @type {HTMLElement} */ (find("button", reel));
const takeOver = /** @type {HTMLAnchorElement} */ (find("a", reel));
const picture = /** @type {HTMLElement} */ (find(".figure", reel));
const opening = 3; // the step by which there is something to see
let timer = 0;

function label() {
  button.textContent = timer ? "Pause" : slider.value === slider.max ? "Replay" : "Resume";
}

function pause() {
  clearTimeout(timer);
  timer = 0;
  label();
}

function play() {
  if (slider.value === slider.max) return pause();
  timer = setTimeout(
    () => {
      if (!document.hidden) advance(1);
      play();
    },
    find("[data-on] > .lands", reel) ? 2000 : 1000,
  );
  label();
}

reel.addEventListener("step", () => {
  takeOver.href = find("[data-on][data-game]", reel)?.dataset.game ?? "";
});
button.addEventListener("click", () => {
  if (timer) return pause();
  if (slider.value === slider.max) show(0);
  play();
});
slider.addEventListener("input", pause);
// The run must not move on between the press and the click.
for (const part of [picture, takeOver]) part.addEventListener("pointerdown", pause);
takeOver.addEventListener("focus", pause);
picture.addEventListener("click", () => takeOver.click());

if (!matchMedia("(prefers-reduced-motion: reduce)").matches) show(opening);
play();
