// The one-file demo holds a copy of this file, so it imports nothing.

/**
 * A frame holds the keyboard once it is clicked. This gives a key, and the keyboard, back to the slides around it.
 * @type {(direction: "next" | "prev", event: KeyboardEvent) => void}
 */
export function passToSlides(direction, { key, code, keyCode }) {
  if (parent === window) return;
  parent.focus();
  try {
    parent.document.body.dispatchEvent(new KeyboardEvent("keydown", { key, code, keyCode, bubbles: true, cancelable: true }));
  } catch {
    // Slides from another site can only be sent a message. reveal.js obeys this one as it is.
    parent.postMessage(JSON.stringify({ method: direction, key }), "*");
  }
}
