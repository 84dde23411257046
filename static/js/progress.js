// Lesson progress, kept in the browser as { v: 1, done, par, unaided }: lists of lesson IDs that only grow.
import "./copy.js";
import { all, find, form } from "./dom.js";

const name = "strong-adversary.progress";
const marks = { done: "✓ done", par: "at par", unaided: "no hints" };
const lists = /** @type {(keyof typeof marks)[]} */ (Object.keys(marks));

/** @typedef {{ v: number } & Partial<Record<keyof typeof marks, string[]>>} Progress */

/**
 * Stands in for storage where that is switched off.
 * @type {Progress}
 */
let unsaved = { v: 1, done: [] };

/** @type {() => Progress} */
function load() {
  try {
    const progress = JSON.parse(localStorage.getItem(name) ?? "");
    if (Array.isArray(progress.done)) return progress;
  } catch {
    // Nothing is stored yet, or storage is switched off.
  }
  return unsaved;
}

/** @type {(progress: Progress, list: keyof typeof marks) => string[]} */
const listed = (progress, list) => (Array.isArray(progress[list]) ? progress[list] : []);

/**
 * Adds to each list, keeps every other field, and returns how many more lessons are done.
 * @type {(more: (list: keyof typeof marks) => string[]) => number}
 */
function merge(more) {
  const progress = load();
  const [before, done] = [JSON.stringify(progress), listed(progress, "done").length];
  for (const list of lists) {
    if (more(list).length) progress[list] = [...new Set([...listed(progress, list), ...more(list)])];
  }
  unsaved = progress;
  try {
    if (JSON.stringify(progress) !== before) localStorage.setItem(name, JSON.stringify(progress));
  } catch {
    // The lesson is won all the same.
  }
  return listed(progress, "done").length - done;
}

function noteWin() {
  const win = find("[data-won]")?.dataset;
  if (win) merge((list) => (list === "done" || list in win ? [win.won ?? ""] : []));
}

// A link carries progress after its #, which no server sees.
function takeFromLink() {
  const carried = new URLSearchParams(location.hash.slice(1));
  if (!carried.has("done")) return;
  const added = merge((list) => carried.get(list)?.match(/[a-z0-9-]+/g) ?? []);
  history.replaceState(null, "", location.pathname);
  const note = find("#merged");
  note?.removeAttribute("hidden");
  note?.replaceChildren(`The link’s progress is added to yours: ${added} more ${added === 1 ? "lesson" : "lessons"} done.`);
}

function show() {
  const progress = load();
  /** @type {(list: keyof typeof marks, card: HTMLElement) => boolean} */
  const has = (list, card) => listed(progress, list).includes(card.dataset.lesson ?? "");
  for (const card of all("[data-lesson]")) {
    const earned = lists.filter((list) => has(list, card)).map((list) => marks[list]);
    find(".done", card)?.replaceChildren(earned.join(" · "));
    find(".done", card)?.toggleAttribute("hidden", !has("done", card));
  }
  for (const chapter of all("[data-chapter]")) {
    const finished = all("[data-lesson]", chapter).every((card) => has("done", card));
    find(`#recap-${chapter.dataset.chapter}`)?.classList.toggle("earned", finished);
  }
  const path = all("[data-chapter] [data-lesson]");
  const count = (/** @type {keyof typeof marks} */ list) => path.filter((card) => has(list, card)).length;
  const next = path.find((card) => !has("done", card));
  find("#done")?.replaceChildren(String(count("done")));
  find("#marks")?.replaceChildren(count("done") ? `: ${count("par")} at par, ${count("unaided")} without hints` : "");
  find("#finale")?.classList.toggle("earned", !next);
  find("#continue")?.toggleAttribute("hidden", !next);
  find("#continue")?.setAttribute("href", next?.getAttribute("href") ?? "");
  if (count("done")) find("#continue")?.replaceChildren("Continue");

  const carried = lists.filter((list) => listed(progress, list).length);
  const address = `${location.href.replace(/[?#].*/, "")}#${carried.map((list) => `${list}=${listed(progress, list)}`).join("&")}`;
  find("#link")?.setAttribute("value", address);
  find("#carry")?.toggleAttribute("hidden", !carried.length);
}

if (form) {
  new MutationObserver(noteWin).observe(form, { subtree: true, childList: true, attributeFilter: ["data-won"] });
  noteWin();
} else {
  const refresh = () => {
    takeFromLink();
    show();
  };
  for (const event of ["pageshow", "storage", "hashchange"]) addEventListener(event, refresh);
  refresh();
  // Recaps that have just opened may have pushed the one in the address away.
  find(":target")?.scrollIntoView();
}
