/** @type {(selector: string, root?: ParentNode) => HTMLElement | null} */
export const find = (selector, root = document) => root.querySelector(selector);

/** @type {(selector: string, root?: ParentNode) => HTMLElement[]} */
export const all = (selector, root = document) => Array.from(root.querySelectorAll(selector));

/** @type {(event: Event, selector: string) => HTMLElement | null} */
export const hit = (event, selector) => (event.target instanceof Element ? event.target.closest(selector) : null);

export const form = /** @type {HTMLFormElement} */ (find("#game"));

/** @type {(name: string) => string | undefined} */
export const field = (name) => /** @type {HTMLInputElement | null} */ (form.elements.namedItem(name))?.value;

/**
 * Puts a fragment in place of the element with its id.
 * @type {(id: string, html: string) => void}
 */
export function place(id, html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  const old = document.getElementById(id);
  if (old && template.content.firstChild) morph(old, template.content.firstChild);
}

/** @type {(node: Node) => string} */
const key = (node) => node.nodeName + (node instanceof Element ? node.id : "");

/**
 * Changes old into fresh. Keeping nodes keeps focus, scrolling, open menus and typed text.
 * @type {(old: ChildNode, fresh: ChildNode) => void}
 */
function morph(old, fresh) {
  if (old.isEqualNode(fresh)) return;
  if (key(old) !== key(fresh)) return old.replaceWith(fresh);
  if (!(old instanceof Element && fresh instanceof Element)) {
    old.nodeValue = fresh.nodeValue;
    return;
  }
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const name of fresh.getAttributeNames()) {
    const value = fresh.getAttribute(name) ?? "";
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }

  const wanted = new Set(Array.from(fresh.children, (child) => child.id));
  for (const child of [...old.children]) if (child.id && !wanted.has(child.id)) child.remove();
  let cursor = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    if (cursor && key(cursor) === key(child)) {
      morph(cursor, child);
      cursor = cursor.nextSibling;
    } else if (cursor && !(cursor instanceof Element && cursor.id) && !(child instanceof Element && child.id)) {
      cursor.replaceWith(child);
      cursor = child.nextSibling;
    } else {
      old.insertBefore(child, cursor);
    }
  }
  while (cursor?.nextSibling) cursor.nextSibling.remove();
  cursor?.remove();
  const isField = old instanceof HTMLInputElement || old instanceof HTMLTextAreaElement;
  if (isField && !old.matches(":focus:not([type=range]),:active,[data-kept]")) old.value = old.defaultValue;
}
