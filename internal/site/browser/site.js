// Starts a page of the static site: gets the right one in place, and then runs its scripts.
import { fetchEngine, siteTop } from "./download.js";
import { answer, replaceNetwork } from "./network.js";
import { asFolder, leftByForm, showFile, showPage, submit } from "./page.js";
import { during, fail } from "./status.js";

const page = document.documentElement;
const loaded = new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));

/** A page that was drawn in advance could not know where the site would be. */
function fillAddresses() {
  for (const field of document.querySelectorAll("input[readonly]")) {
    field.setAttribute("value", field.getAttribute("value")?.replace("https://site.invalid/", () => siteTop) ?? "");
  }
}

async function arrive() {
  const left = leftByForm();
  if (left) return showPage(left, location.href);
  if (!("waiting" in page.dataset)) return fillAddresses();
  // 404.html passes on the address that the host did not know.
  const asked = location.href.replace(`${siteTop}lost/?`, () => siteTop);
  const { response, address } = await during("Loading the game…", answer(new Request(asFolder(asked))));
  if (response.headers.get("Content-Type")?.startsWith("text/html")) await showPage(await response.text(), address);
  else await showFile(response);
}

async function start() {
  replaceNetwork();
  await arrive();
  await loaded;
  const scripts = /** @type {NodeListOf<HTMLScriptElement>} */ (document.querySelectorAll("script[type=later]"));
  await Promise.all(Array.from(scripts, (script) => import(script.src)));
  addEventListener("submit", submit);
  dispatchEvent(new Event("pageshow")); // they have missed the browser's
  page.dataset.started = "";
  dispatchEvent(new Event("started"));
  await fetchEngine(); // for the next page, if this one has not asked
}

start().catch(fail);
