// A reel has every step of a run in the page already, and this shows one of them.
// The one-file demo holds a copy of this file, so it imports nothing.

export const reel = /** @type {HTMLElement} */ (document.querySelector(".reel"));
export const slider = /** @type {HTMLInputElement} */ (reel.querySelector("[type=range]"));
const pieces = /** @type {NodeListOf<HTMLElement>} */ (reel.querySelectorAll("[data-from]"));

/**
 * Reports whether the reel has such a step.
 * @type {(step: number) => boolean}
 */
export function show(step) {
  if (step < +slider.min || step > +slider.max) return false;
  reel.dataset.step = slider.value = String(step);
  for (const piece of pieces) {
    const on = Number(piece.dataset.from) <= step && step <= Number(piece.dataset.to);
    if (piece.toggleAttribute("data-on", on)) piece.querySelector("animateMotion")?.beginElement();
  }
  reel.querySelector("[role=img]")?.scrollTo(0, 0); // it scrolls from its end
  reel.dispatchEvent(new Event("step"));
  return true;
}

/** @type {(steps: number) => boolean} */
export const advance = (steps) => show(Number(reel.dataset.step) + steps);

slider.addEventListener("input", () => show(+slider.value));
reel.classList.add("live");
