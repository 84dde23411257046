// Runs before the first paint: hides a page that is not the one asked for, and keeps clicks until its scripts can take them.
{
  const page = document.documentElement;
  const base = document.querySelector("base");
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  page.dataset.site = location.protocol === "file:" ? "file" : script.dataset.sizes;
  if (location.search || document.querySelector("meta[name=blank]")) {
    page.dataset.waiting = "";
  } else if (base && location.protocol !== "file:") {
    history.replaceState(history.state, "", base.href + location.hash);
    base.remove();
  }

  /** @type {HTMLButtonElement[]} */
  const clicked = [];
  /** @type {(event: Event) => void} */
  const keep = (event) => {
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    if (!button?.form || button.type !== "submit") return;
    event.preventDefault();
    button.toggleAttribute("data-pending", true);
    clicked.push(button);
  };
  addEventListener("click", keep, true);
  addEventListener("started", () => {
    removeEventListener("click", keep, true);
    for (const button of clicked) {
      button.removeAttribute("data-pending");
      button.click();
    }
  });
}
