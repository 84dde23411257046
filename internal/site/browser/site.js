// Starts a page of the static site: gets the right one in place, and then runs its scripts.
import { fetchEngine } from "./download.js";
import { answer, replaceNetwork } from "./network.js";
import { asFolder, leftByForm, showFile, showPage, submit } from "./page.js";
import { fail } from "./status.js";

const page = document.documentElement;
const loaded = new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));

async function arrive() {
  const left = leftByForm();
  if (left) return showPage(left, location.href);
  if (!("waiting" in page.dataset)) return;
  const { response, address } = await answer(new Request(asFolder(location.href)));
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
