// Shows how far the engine has loaded, or why it has not.
const box = /** @type {HTMLElement} */ (document.getElementById("engine"));
const [text, bar, button] = /** @type {[HTMLElement, HTMLProgressElement, HTMLElement]} */ ([...box.children]);
let delay = 0;
let tasks = 0;
let failed = false;

button.addEventListener("click", () => location.reload());

/**
 * Shows that something is awaited, unless it comes quickly.
 * @type {<T>(label: string, task: Promise<T>) => Promise<T>}
 */
export async function during(label, task) {
  if (!tasks++ && !failed) {
    text.textContent = label;
    bar.removeAttribute("value");
    delay = setTimeout(() => box.toggleAttribute("hidden", false), 400);
  }
  try {
    return await task;
  } finally {
    if (!--tasks) clearTimeout(delay);
    if (!tasks && !failed) box.hidden = true;
  }
}

/** @type {(fraction: number) => void} */
export function showProgress(fraction) {
  if (fraction < 1) bar.value = fraction;
  else bar.removeAttribute("value");
}

/** @type {(cause: unknown) => void} */
export function fail(cause) {
  failed = true;
  text.textContent = `${cause instanceof Error ? cause.message : cause}`.replace(/\.?$/, ".");
  [box.hidden, bar.hidden, button.hidden] = [false, true, false];
}
