// Does with the engine's answers what a browser does with a server's: shows a page, saves a file, or moves on.
import { ask } from "./network.js";
import { during, fail } from "./status.js";

const answered = "strong-adversary.answered";

/**
 * Returns the address at which a file server has a page.
 * @type {(address: string) => string}
 */
export function asFolder(address) {
  const url = new URL(address);
  url.pathname = url.pathname.replace(/\/index\.html$|\/?$/, "/");
  return url.href;
}

/** @type {(link: Element) => string | undefined} */
const assetName = (link) => link.getAttribute("href")?.split("static/")[1];

/** @type {(html: string, address: string) => Promise<void>} */
export async function showPage(html, address) {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  history.replaceState(history.state, "", address.split("#")[0] + (new URL(address).hash || location.hash));
  for (const old of document.querySelectorAll("base, script[type=later]")) old.remove();
  for (const noscript of fresh.querySelectorAll("noscript")) noscript.replaceChildren();
  for (const script of fresh.querySelectorAll("script[type=module]")) script.setAttribute("type", "later");

  const present = Array.from(document.querySelectorAll("link[rel=stylesheet]"), assetName);
  const sheets = [...fresh.querySelectorAll("link[rel=stylesheet]")].filter((link) => !present.includes(assetName(link)));
  const loads = sheets.map((link) => new Promise((done) => Object.assign(link, { onload: done, onerror: done })));
  document.head.append(...sheets, ...fresh.head.querySelectorAll("script"));
  await Promise.all(loads);

  document.title = fresh.title;
  document.documentElement.className = fresh.documentElement.className;
  reveal([...fresh.body.childNodes], ":not(#engine)");
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
}

/** @type {(content: Node[], replaced: string) => void} */
function reveal(content, replaced) {
  for (const old of document.querySelectorAll(`body > ${replaced}`)) old.remove();
  document.body.append(...content);
  delete document.documentElement.dataset.waiting;
}

/** @type {(tag: string, properties: object) => HTMLElement} */
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** @type {(response: Response) => Promise<HTMLElement>} */
async function linkTo(response) {
  if (!response.ok) throw new Error(await response.json().then(({ error }) => `That did not work: ${error}`));
  const [, encoded, plain] = response.headers.get("Content-Disposition")?.match(/\*=utf-8''(.*)|="?([^"]*)/) ?? [];
  const download = encoded ? decodeURIComponent(encoded) : (plain ?? "");
  const href = URL.createObjectURL(await response.blob());
  return element("a", { href, download, className: "button primary", textContent: "Save this file" });
}

/** @type {(response: Response) => Promise<void>} */
export async function showFile(response) {
  const link = await linkTo(response);
  const [main, row] = [element("main", {}), element("p", { className: "row" })];
  document.title = link.getAttribute("download") || document.title;
  row.append(link);
  main.append(element("h1", { textContent: document.title }), row);
  if (response.headers.get("Content-Type")?.startsWith("image/")) {
    main.append(element("img", { src: link.getAttribute("href"), alt: "The exported run", className: "export" }));
  }
  reveal([main], "main");
}

/**
 * A file server takes no POST.
 * @type {(event: SubmitEvent) => void}
 */
export function submit(event) {
  const form = /** @type {HTMLFormElement} */ (event.target);
  if (event.defaultPrevented || form.method !== "post") return;
  event.preventDefault();
  const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
  const fields = new FormData(form);
  if (button?.name) fields.append(button.name, button.value);
  const body = new URLSearchParams(/** @type {string[][]} */ ([...fields]));
  const action = new URL(button?.getAttribute("formaction") ?? form.getAttribute("action") ?? "", location.href);
  during("Working…", post(action, body)).catch(fail);
}

/** @type {(action: URL, body: BodyInit) => Promise<void>} */
async function post(action, body) {
  const address = asFolder(action.href);
  const response = await ask(new Request(address, { method: "POST", body }));
  const next = response.headers.get("Location");
  if (next) return location.assign(new URL(next, address));
  const type = response.headers.get("Content-Type");
  if (response.headers.has("Content-Disposition") || !type?.startsWith("text/html")) return (await linkTo(response)).click();
  // The answer gets a load of its own, so that its scripts start afresh and Back works.
  sessionStorage.setItem(answered, JSON.stringify({ address, html: await response.text() }));
  action.pathname = action.pathname.replace(/\/$/, ""); // or a change of the fragment alone would load nothing
  location.assign(action);
}

/**
 * Returns the page that answered the form of the page before, once.
 * @type {() => string | undefined}
 */
export function leftByForm() {
  try {
    const left = JSON.parse(sessionStorage.getItem(answered) ?? "{}");
    sessionStorage.removeItem(answered);
    return left.address === location.href ? left.html : undefined;
  } catch {
    return undefined; // storage is switched off
  }
}
