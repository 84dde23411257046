// The colours behind the editor's field. They come from the server, and so a little after the keys: until then,
// what has not changed keeps its colours and the rest has none.
import { all, find } from "./dom.js";

/** The server's text, with the class and the row of each character. */
let known = { text: "", classes: [""], rows: /** @type {HTMLElement[]} */ ([]) };

/** @type {(ink: HTMLElement) => void} */
function learn(ink) {
  known = { text: "", classes: [], rows: [] };
  for (const row of all(":scope > div", ink)) {
    const copy = /** @type {HTMLElement} */ (row.cloneNode(true));
    for (const { textContent, className } of [...all("code > span", row), { textContent: "\n", className: "" }]) {
      known.text += textContent;
      while (known.classes.length < known.text.length) {
        known.classes.push(className);
        known.rows.push(copy);
      }
    }
  }
}

/**
 * Makes the ink show exactly this text.
 * @type {(typed: string) => void}
 */
export function paint(typed) {
  const ink = find("#ink");
  if (!ink) return;
  const text = `${typed}\n`;
  if (ink.hasAttribute("data-fresh")) {
    ink.removeAttribute("data-fresh");
    learn(ink);
    if (text === known.text) return;
  }
  const shorter = Math.min(text.length, known.text.length);
  let [head, tail] = [0, 0];
  while (head < shorter && text[head] === known.text[head]) head++;
  while (head + tail < shorter && text.at(-1 - tail) === known.text.at(-1 - tail)) tail++;
  /** @type {(i: number) => number} where a character was in the server's text, or -1 */
  const was = (i) => (i < head ? i : i >= text.length - tail ? i - text.length + known.text.length : -1);

  const used = new Set();
  let start = 0;
  ink.replaceChildren(
    ...typed.split("\n").map((line) => {
      const model = known.rows[was(start)] ?? known.rows[was(start + line.length)];
      const row = model && !used.has(model) ? /** @type {HTMLElement} */ (model.cloneNode(true)) : document.createElement("div");
      used.add(model);
      const code = find("code", row) ?? row.appendChild(document.createElement("code"));
      code.replaceChildren();
      for (const character of line) {
        const className = known.classes[was(start)] ?? "";
        if (code.lastElementChild?.className !== className)
          code.append(Object.assign(document.createElement("span"), { className }));
        code.lastElementChild?.append(character);
        start += character.length;
      }
      code.normalize();
      start++;
      return row;
    }),
  );
}
