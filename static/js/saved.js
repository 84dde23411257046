// The address bar holds the link, and the history entry what goes with it.
import "./resume.js"; // which may fill the history entry
import { all, field, find, form } from "./dom.js";
import { keep, recall } from "./session.js";

const shown = new URL(form.action).search.slice(1);
const kept = history.state?.v === 1 ? history.state : {};

/** @type {() => { saved?: Saved, waiting?: Command[] }} */
function leftByReload() {
  const left = recall("unsaved");
  const same = left?.address === location.href;
  if (!left || !(same || parent === window)) return {}; // it may be for another frame
  keep("unsaved", null);
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  // A reload loads the address that it began with, though a move may have changed that since.
  const outrun = arrival?.type === "reload" && new URL(left.address).pathname === location.pathname;
  return outrun || (same && arrival?.type === "back_forward") ? left : {};
}
const left = leftByReload();

/** @type {Saved} */
export const saved = left.saved ?? { link: shown, lens: kept.lens ?? field("view") ?? "", branches: kept.branches ?? [] };
export const unanswered = left.waiting ?? [];
let recorded = false;
let leaving = false;

/**
 * Keeps what the next page's address may lack: unanswered commands, and the newest moves.
 * @type {(waiting: Command[]) => void}
 */
export function keepForReload(waiting) {
  keep("unsaved", !leaving && { address: location.href, saved, waiting });
}

/** @type {(patch: Patch) => void} */
export function save({ link, lens, branches }) {
  if (link) saved.link = saved.link.slice(0, link.keep) + link.add;
  saved.lens = lens ?? saved.lens;
  saved.branches = branches ?? saved.branches;
  if (link || lens || branches) recorded = false;
}

/**
 * Reports whether the browser let the address change.
 * @type {(address: string) => boolean}
 */
function replaceAddress(address) {
  try {
    history.replaceState({ v: 1, lens: saved.lens, branches: saved.branches }, "", address);
    return true;
  } catch {
    return false;
  }
}

/** @type {(address: string) => void} */
export function leaveFor(address) {
  leaving = true;
  // A reload takes the branches along.
  if (replaceAddress(address)) location.reload();
  else location.replace(address);
}

/** @type {number[]} */
let recent = [];
let retry = 0;

export function record() {
  if (recorded || leaving) return;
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
  // A browser redraws its toolbar for a new address. Begun before the move is painted, that holds the move up.
  if (document.hidden) recordAddress();
  else requestAnimationFrame(() => setTimeout(recordAddress));
}

function recordAddress() {
  if (recorded || leaving) return;
  // Browsers allow about 100 changes of address in 10 seconds: past 60, slow down. Some allow fewer, and throw.
  clearTimeout(retry);
  const now = Date.now();
  recent = recent.filter((time) => time > now - 10000);
  if (recent.length < 60 || now - recent[recent.length - 1] >= 300) {
    recent.push(now);
    recorded = replaceAddress(`?${saved.link}`);
  }
  if (!recorded) retry = setTimeout(recordAddress, 300);
}
