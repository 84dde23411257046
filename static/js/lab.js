// Fills in the lab. The page's own address answers with lines of JSON, each a set of fragments.
import { find, place } from "./dom.js";

let work = new AbortController();

async function run() {
  work = new AbortController();
  show(true);
  try {
    const reply = await fetch(location.href, { headers: { Accept: "application/json" }, signal: work.signal });
    const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = "", chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      const lines = (rest + chunk.value).split("\n");
      rest = lines.pop() ?? "";
      for (const line of lines) for (const [id, html] of Object.entries(JSON.parse(line))) place(id, html);
    }
  } catch {
    // Stopped or cut off: Continue goes on from here.
  }
  show(false);
  find("#progress small")?.replaceChildren();
  if (find("[data-done]")) find("#running")?.remove();
}

/** @type {(running: boolean) => void} */
function show(running) {
  const focused = find("#running :focus");
  find("#stop")?.toggleAttribute("hidden", !running);
  find("#resume")?.toggleAttribute("hidden", running);
  if (focused) find(running ? "#stop" : "#resume")?.focus();
}

find("#stop")?.addEventListener("click", () => work.abort());
find("#resume")?.addEventListener("click", (event) => {
  event.preventDefault();
  run();
});
// A page kept for the Back button would otherwise keep the server at work.
addEventListener("pagehide", () => work.abort());
addEventListener("pageshow", () => find("#running") && run());
