// The timeline scrolls from its right end, where scrollLeft is 0, so the newest step stays in view.
import { send } from "./connection.js";
import { all, find } from "./dom.js";

const scroller = /** @type {HTMLElement} */ (find("#scroller"));
const svg = () => /** @type {SVGSVGElement | null} */ (document.querySelector("svg#timeline"));
const away = () => scroller.scrollLeft < -8;
let asking = false;

/**
 * Runs a change of the page, and keeps what the user has scrolled to in its place.
 * @type {(change: () => void, reveal?: boolean) => void}
 */
export function keepingPlace(change, reveal) {
  const edge = () => {
    const picture = svg();
    const box = picture?.viewBox.baseVal;
    return picture && box ? ((box.x + box.width) * picture.width.baseVal.value) / box.width : 0;
  };
  const [left, before, stay] = [scroller.scrollLeft, edge(), away() || svg()?.dataset.later];
  change();
  if (reveal) {
    const focus = find("#focus")?.getBoundingClientRect().left;
    const frame = scroller.getBoundingClientRect();
    scroller.scrollLeft = focus === undefined ? 0 : scroller.scrollLeft + focus - frame.right + frame.width / 4;
  } else if (stay) {
    scroller.scrollLeft = left - (edge() - before);
  }
  fit();
}

// On a phone, a lesson's text can push the timeline or a hint under the choices.
export function uncover() {
  const dock = find(".dock")?.getBoundingClientRect();
  const bottom = Math.max(...all(".stage,.coach .callout").map((element) => element.getBoundingClientRect().bottom));
  if (dock?.height && bottom > dock.top) scrollBy(0, bottom - dock.top + 4);
}

// Slides each label to the visible part of its bar, and hides it rather than cut it.
function fit() {
  const picture = svg();
  if (!picture) return;
  find("#latest")?.toggleAttribute("hidden", !away() && !picture.dataset.later);
  const [frame, drawn, box] = [scroller.getBoundingClientRect(), picture.getBoundingClientRect(), picture.viewBox.baseVal];
  const [left, right] = [frame.left, frame.right].map((x) => box.x + ((x - drawn.left) * box.width) / drawn.width);
  /** @type {(element: Element | null, name: string) => number} */
  const number = (element, name) => Number(element?.getAttribute(name));
  for (const group of all(".bar,.ruler>text,.decision,.coin,.tag", picture)) {
    const texts = group.matches("text") ? [group] : all("text", group);
    const half = Math.max(...texts.map((text) => text.textContent.length)) * 3.6 + 2;
    const middle = number(texts[0], "x");
    const rect = group.matches(".bar") ? group.firstElementChild : null;
    const start = rect ? number(rect, "x") : middle - half;
    const from = Math.max(left, start) + half;
    const to = Math.min(right, start + (rect ? number(rect, "width") : 2 * half)) - half;
    for (const text of rect ? texts : [group]) {
      text.setAttribute("visibility", from > to + 1 ? "hidden" : "inherit");
      if (rect) text.setAttribute("dx", String(Math.min(Math.max(middle, from), to) - middle));
    }
  }
}

// Near an end of the drawn window, asks for the steps beyond it.
function extend() {
  const { earlier, later, scrolled } = svg()?.dataset ?? {};
  if (scroller.scrollLeft < scroller.clientWidth - scroller.scrollWidth + 300 && earlier && away()) return earlier;
  if (scroller.scrollLeft > -300 && later) return later;
  if (!away() && scrolled !== undefined) return "0";
}

scroller.addEventListener("scroll", () => {
  fit();
  if (asking || !extend()) return;
  asking = true;
  setTimeout(() => {
    asking = false;
    send(() => {
      const step = extend();
      return step ? { do: `window ${step}` } : undefined;
    });
  });
});
new ResizeObserver(fit).observe(scroller);
