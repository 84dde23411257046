// Shows how far the engine has loaded, or why it has not.
const box = /** @type {HTMLElement} */ (document.getElementById("engine"));
const [text, bar, amount, button, why] = /** @type {[HTMLElement, HTMLProgressElement, ...HTMLElement[]]} */ ([...box.children]);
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
    showProgress(0, 0);
    delay = setTimeout(() => box.toggleAttribute("hidden", false), 400);
  }
  try {
    return await task;
  } finally {
    if (!--tasks) clearTimeout(delay);
    if (!tasks && !failed) box.hidden = true;
  }
}

/** @type {(bytes: number) => string} */
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

/** @type {(received: number, size: number) => void} */
export function showProgress(received, size) {
  amount.hidden = why.hidden = failed || received >= size;
  amount.textContent = `${megabytes(received)} of ${megabytes(size)} MB`;
  if (received < size) bar.value = received / size;
  else bar.removeAttribute("value");
}

/** @type {(cause: unknown) => void} */
export function fail(cause) {
  failed = true;
  text.textContent = `${cause instanceof Error ? cause.message : cause}`.replace(/\.?$/, ".");
  showProgress(0, 0);
  [box.hidden, bar.hidden, button.hidden] = [false, true, false];
}
