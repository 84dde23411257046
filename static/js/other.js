// A form with data-try is tried first, so that a refusal shows beside its field and the page stays.
import { all, find } from "./dom.js";

for (const form of all("form[data-try]")) {
  const [field, message] = [find("input,textarea", form), find("[role=alert]", form)];
  if (!(form instanceof HTMLFormElement && field && message)) continue;
  let accepted = false;

  /** @type {(problem?: string) => void} */
  const show = (problem = "") => {
    message.textContent = problem.charAt(0).toUpperCase() + problem.slice(1);
    message.hidden = !problem;
    field.setAttribute("aria-invalid", String(!!problem));
    if (problem) field.focus();
  };
  field.addEventListener("input", () => show());
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    find("button", form)?.click();
  });
  form.addEventListener("submit", async (event) => {
    if (accepted) return;
    event.preventDefault();
    const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
    const body = new URLSearchParams(/** @type {string[][]} */ ([...new FormData(form)]));
    if (button?.name) body.set(button.name, button.value);
    const posts = form.method === "post";
    const response = await fetch(posts ? form.action : `${form.action}?${body}`, {
      method: form.method,
      body: posts ? body : null,
      headers: { Accept: "application/json" },
      redirect: "manual",
    }).catch(() => null);
    if (response?.ok || response?.type === "opaqueredirect") {
      show();
      accepted = true;
      form.requestSubmit(button);
      accepted = false;
    } else {
      const refusal = await response?.json().catch(() => null);
      show(`${refusal?.error ?? "the server cannot be reached"}.`);
    }
  });
}
