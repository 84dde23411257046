// An embed holds the keyboard once it is clicked. At its ends it gives the key, and the keyboard, back to the slides around it.
import "./game.js";
import { pastTheEnds } from "./ends.js";

pastTheEnds((direction, { key, code, keyCode }) => {
  if (parent === window) return;
  parent.focus();
  try {
    parent.document.body.dispatchEvent(new KeyboardEvent("keydown", { key, code, keyCode, bubbles: true, cancelable: true }));
  } catch {
    // Slides from another site can only be sent a message. reveal.js obeys this one as it is.
    parent.postMessage(JSON.stringify({ method: direction, key }), "*");
  }
});
