// A presenter's pasted link is tried first, so that a bad one does not take the projector out of the room.
import { find } from "./dom.js";

const input = find("#other input");
if (input instanceof HTMLInputElement && input.form) {
  const form = input.form;
  input.addEventListener("input", () => input.setCustomValidity(""));
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const response = await fetch(`${form.action}?open=${encodeURIComponent(input.value)}`, {
      headers: { "Content-Type": "application/json" },
      redirect: "manual",
    }).catch(() => null);
    if (response?.type === "opaqueredirect") return form.submit();
    const refusal = await response?.json().catch(() => null);
    input.setCustomValidity(refusal ? `That cannot be opened: ${refusal.error}.` : "The server cannot be reached.");
    input.reportValidity();
    if (!refusal) input.setCustomValidity(""); // the same link may be tried again
  });
}
