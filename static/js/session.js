// What this browser tab remembers from page to page. Storage may be switched off, and then it remembers nothing.
const prefix = "strong-adversary.";

/** @type {(name: string) => any} */
export function recall(name) {
  try {
    return JSON.parse(sessionStorage[prefix + name]);
  } catch {
    return undefined;
  }
}

/**
 * Reports whether the browser allowed it. A falsy value removes the entry.
 * @type {(name: string, value: unknown) => boolean}
 */
export function keep(name, value) {
  try {
    if (value) sessionStorage.setItem(prefix + name, JSON.stringify(value));
    else sessionStorage.removeItem(prefix + name);
    return true;
  } catch {
    return false;
  }
}
