import { find, hit } from "./dom.js";

addEventListener("click", (event) => {
  const input = find(`#${hit(event, "[data-copy]")?.dataset.copy}`);
  if (!(input instanceof HTMLInputElement)) return;
  // The same click may be opening the dialog that holds the field.
  setTimeout(async () => {
    input.select();
    // navigator.clipboard is missing on plain http, as in a lecture hall.
    const modern = navigator.clipboard?.writeText(input.value).then(
      () => true,
      () => false,
    );
    const copied = (await modern) || document.execCommand("copy");
    find(input.dataset.status ?? "#copied")?.replaceChildren(copied ? "Copied." : "Press Ctrl+C to copy the selected text.");
  });
});
