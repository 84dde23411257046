// Lesson progress, kept in the browser as { v: 1, done: [lesson IDs] }.
import { all, find } from "./dom.js";

const name = "strong-adversary.progress";

/** @type {() => { v: number, done: string[] }} */
function load() {
  try {
    const progress = JSON.parse(localStorage.getItem(name) ?? "");
    if (Array.isArray(progress.done)) return progress;
  } catch {
    // Nothing is stored yet, or storage is switched off.
  }
  return { v: 1, done: [] };
}

export function noteWin() {
  const id = find("[data-won]")?.dataset.won;
  const progress = id && load();
  if (!progress || progress.done.includes(id)) return;
  progress.done.push(id);
  try {
    localStorage.setItem(name, JSON.stringify(progress));
  } catch {
    // The lesson is won all the same.
  }
}

addEventListener("pageshow", () => {
  const { done } = load();
  const lessons = all("[data-lesson]");
  const open = lessons.filter((card) =>
    find(".done", card)?.toggleAttribute("hidden", !done.includes(card.dataset.lesson ?? "")),
  );
  find("#done")?.replaceChildren(String(lessons.length - open.length));
  if (!open.length || open.length === lessons.length) return;
  find("#continue")?.setAttribute("href", open[0].getAttribute("href") ?? "");
  find("#continue")?.replaceChildren("Continue");
});
