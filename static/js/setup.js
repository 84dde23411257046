// The setup form works without this, but is tidier with it.
import { all, find } from "./dom.js";

const count = find("select[name=n]");

function showProposals() {
  if (!(count instanceof HTMLSelectElement)) return;
  for (const label of all("[data-process]")) label.hidden = Number(label.dataset.process) > count.selectedIndex;
}
count?.addEventListener("change", showProposals);
showProposals();

find("[name=seed]")?.addEventListener("input", () => find("[value=seed]")?.click());
