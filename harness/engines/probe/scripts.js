/* exported loadScripts, SCRIPT_FAILURE */
/* global SCRIPTS */

/**
 * Runs the user's scripts in a document. Each frame has prototypes of its own, so each needs its own polyfills.
 * @param {Document} page
 * @returns {{index: number, line: number, message: string} | undefined} What the first one to throw threw.
 */
function loadScripts(page) {
  const view = /** @type {Window} */ (page.defaultView);
  let failure;
  for (const [index, text] of SCRIPTS.entries()) {
    const note = (/** @type {ErrorEvent} */ event) => (failure = { index, line: event.lineno, message: event.message });
    view.addEventListener("error", note);
    page.documentElement.appendChild(Object.assign(page.createElement("script"), { text })).remove();
    view.removeEventListener("error", note);
    if (failure) break;
  }
  return failure;
}

const SCRIPT_FAILURE = loadScripts(document);
