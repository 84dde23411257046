// The work that this tab was last sent to, and its answer, which a restarted server needs again.
import { keep, recall } from "./session.js";

/** @type {() => Work} */
export const work = () => recall("work") ?? {};

/**
 * Reports whether the browser let it be kept.
 * @type {(work: Work) => boolean}
 */
export const keepWork = (work) => keep("work", work);

/**
 * Sends the answer, if there is one, and reports whether it counts.
 * @type {(room: string) => Promise<boolean>}
 */
export async function handIn(room) {
  const { id, answer } = work();
  if (!answer) return false;
  const response = await fetch(room, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ do: "solved", link: answer }),
  }).catch(() => null);
  if (!response || response.status >= 500) return new Promise((done) => setTimeout(() => done(handIn(room)), 3000));
  if (response.ok && id === work().id) keepWork({ id, answer, counted: true });
  return response.ok;
}
