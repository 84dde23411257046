// The timeline scrolls from its right end, where scrollLeft is 0, so the newest step stays in view.
import { send, waiting } from "./connection.js";
import { all, find } from "./dom.js";

const scroller = /** @type {HTMLElement} */ (find("#scroller"));
const svg = () => /** @type {SVGSVGElement | null} */ (document.querySelector("#timeline svg"));
const drawn = () => find("#timeline")?.dataset ?? {};
const away = () => scroller.scrollLeft < -8;

/**
 * Runs a change of the page, and keeps what the user has scrolled to in its place.
 * @type {(change: () => void, reveal?: boolean) => void}
 */
export function keepingPlace(change, reveal) {
  const [left, before, stay] = [scroller.scrollLeft, drawn().right, away() || drawn().later];
  change();
  if (reveal) {
    const focus = find("#focus")?.getBoundingClientRect().left;
    const frame = scroller.getBoundingClientRect();
    scroller.scrollLeft = focus === undefined ? 0 : scroller.scrollLeft + focus - frame.right + frame.width / 4;
  } else if (stay) {
    scroller.scrollLeft =
      left - ((Number(drawn().right) - Number(before)) * parseFloat(getComputedStyle(scroller).fontSize)) / 16;
  }
}

// On a phone, a lesson's text can push the timeline, a hint or the tree under the choices.
export function uncover() {
  const dock = find(".dock")?.getBoundingClientRect();
  const bottom = Math.max(...all(".stage,.coach .callout,#panel-tree").map((part) => part.getBoundingClientRect().bottom));
  if (dock?.height && bottom > dock.top) scrollBy(0, bottom - dock.top + 4);
}

// Scrolls the log, and not the page, to its selected line.
export function showInLog() {
  const [log, line] = [find("#panel-log"), find("#panel-log [aria-pressed=true]")];
  if (!log || !line) return;
  const offset = line.getBoundingClientRect().top - log.getBoundingClientRect().top;
  if (offset < 0 || offset > log.clientHeight - line.offsetHeight) log.scrollTop += offset - log.clientHeight / 3;
}

// Slides each label to the visible part of its bar, and hides it rather than cut it.
export function fit() {
  const picture = svg();
  if (!picture) return;
  const [frame, placed, box] = [scroller.getBoundingClientRect(), picture.getBoundingClientRect(), picture.viewBox.baseVal];
  const [left, right] = [frame.left, frame.right].map((x) => box.x + ((x - placed.left) * box.width) / placed.width);
  find("#latest")?.toggleAttribute("hidden", !away() && !drawn().later);
  /** @type {(element: Element | null, name: string) => number} */
  const number = (element, name) => Number(element?.getAttribute(name));
  for (const group of all(".bar,.ruler>text,.decision,.coin,.tag", picture)) {
    const texts = group.matches("text") ? [group] : all("text", group);
    const half = Math.max(...texts.map((text) => text.textContent.length)) * 3.6 + 2;
    const middle = number(texts[0], "x");
    const rect = group.matches(".bar") ? group.firstElementChild : null;
    const start = rect ? number(rect, "x") : middle - half;
    const end = start + (rect ? number(rect, "width") : 2 * half);
    if (end < left - 20 || start > right + 20) continue;
    const [from, to] = [Math.max(left, start) + half, Math.min(right, end) - half];
    const shift = Math.round(Math.min(Math.max(middle, from), to) - middle);
    for (const text of rect ? texts : [group]) {
      set(text, "visibility", from > to + 1 && "hidden");
      set(text, "dx", from < to && shift);
    }
  }
}

/**
 * An element that needs no attribute stays as the server sent it, which the next patch can then skip.
 * @type {(element: Element, name: string, value: string | number | false) => void}
 */
function set(element, name, value) {
  if (!value) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

// Near an end of the drawn window, asks for the steps beyond it.
function extend() {
  const { earlier, later, scrolled } = drawn();
  if (scroller.scrollLeft < scroller.clientWidth - scroller.scrollWidth + 300 && earlier && away()) return earlier;
  if (scroller.scrollLeft > -300 && later) return later;
  if (!away() && scrolled !== undefined) return "0";
}

scroller.addEventListener("scroll", () => {
  fit();
  const step = extend();
  if (step && !waiting.length) send({ do: `window ${step}` });
});
new ResizeObserver(fit).observe(scroller);
