// The address bar holds the link, and the history entry what goes with it.
import { all, field, find, form } from "./dom.js";

const shown = new URL(form.action).search.slice(1);
const kept = history.state?.v === 1 ? history.state : {};

/** @type {Saved} */
export const saved = { link: shown, lens: kept.lens ?? field("view") ?? "", branches: kept.branches ?? [] };

/** @type {(patch: Patch) => void} */
export function save({ link, lens, branches }) {
  if (link) saved.link = saved.link.slice(0, link.keep) + link.add;
  saved.lens = lens ?? saved.lens;
  saved.branches = branches ?? saved.branches;
  // At once, although the paint would come sooner without it: a reload must never miss a move.
  if (link || lens || branches) record();
}

/** @type {number[]} */
let recent = [];
let retry = 0;

export function record() {
  for (const element of all("[data-link]")) {
    const address = new URL(element.dataset.link + saved.link, location.href).href;
    if (element instanceof HTMLInputElement) {
      element.value = element.value.replace(/^http.*|(src=")[^"]*/, (_, src) =>
        src ? src + address.replaceAll("&", "&amp;") : address,
      );
    } else {
      element.setAttribute(element.matches("a") ? "href" : "action", address);
    }
  }
  // A damaged link stays in the address bar, to be mended, until the game changes.
  if (saved.link !== shown) find("#problem")?.remove();
  if (find("#problem")) return;
  // Browsers allow about 100 changes of address in 10 seconds: past 60, slow down.
  clearTimeout(retry);
  const now = Date.now();
  recent = recent.filter((time) => time > now - 10000);
  if (recent.length > 60 && now - recent[recent.length - 1] < 300) {
    retry = setTimeout(record, 300);
    return;
  }
  recent.push(now);
  history.replaceState({ v: 1, lens: saved.lens, branches: saved.branches }, "", `?${saved.link}`);
}
