#!/usr/bin/env -S node --experimental-import-meta-resolve
import { library, serve, unsupported } from "./support.mjs";

/** @param {string} text The ends come here as matrix(). */
function entriesOf(text) {
  const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = text === "none" ? [] : text.slice("matrix(".length, -1).split(",").map(Number);
  return { a, b, c, d, e, f };
}

/** @param {string} text */
function shearOf(text) {
  const { a, b, c, d } = entriesOf(text);
  return (a * c + b * d) / (a * d - b * c);
}

// D3 has DOMMatrix read each end, and takes six numbers from it.
Reflect.set(globalThis, "DOMMatrix", function (/** @type {string} */ text) {
  return entriesOf(text);
});
const { interpolateTransformCss } = await library("d3-interpolate");

await serve(({ op, from, to, progress, fromComposite, toComposite, iteration, via }) => {
  if (op !== "interpolate" || !from || !to || fromComposite || toComposite || iteration || via) return unsupported("anything but a plain interpolation");
    if (Math.abs(shearOf(from) - shearOf(to)) > 1e-9) return unsupported("a change of skew, which it interpolates by the angle");
  return { css: interpolateTransformCss(from, to)(Number(progress)) || "scale(1)" };
});
