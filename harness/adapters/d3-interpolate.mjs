#!/usr/bin/env -S node --experimental-import-meta-resolve
import { library, serve, unsupported } from "./support.mjs";

// D3 has DOMMatrix read each end, and takes six numbers from it. The ends come here as matrix().
Reflect.set(globalThis, "DOMMatrix", function (/** @type {string} */ text) {
  const [a, b, c, d, e, f] = text.slice("matrix(".length, -1).split(",").map(Number);
  return { a, b, c, d, e, f };
});
const { interpolateTransformCss } = await library("d3-interpolate");

await serve(({ op, from, to, progress, fromComposite, toComposite, iteration, via }) => {
  if (op !== "interpolate" || !from || !to || fromComposite || toComposite || iteration || via) return unsupported("anything but a plain interpolation");
  return { css: interpolateTransformCss(from, to)(Number(progress)) || "scale(1)" };
});
