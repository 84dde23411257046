// The work that this tab was last sent to, and its answer, which a restarted server needs again.
const name = "strong-adversary.work";

/** @type {() => Work} */
export function work() {
  try {
    return JSON.parse(sessionStorage.getItem(name) ?? "{}");
  } catch {
    return {}; // storage is switched off
  }
}

/**
 * Reports whether the browser let it be kept.
 * @type {(work: Work) => boolean}
 */
export function keepWork(work) {
  try {
    sessionStorage.setItem(name, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}
