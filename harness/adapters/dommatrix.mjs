// @thednp/dommatrix and mat4-interpolate as an engine:
//   plumbline run exec -o results -- node dommatrix.mjs
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import CSSMatrix from "@thednp/dommatrix";

/** @type {(out: number[], from: number[], to: number[], progress: number) => boolean} */
const interpolate = createRequire(import.meta.url)("mat4-interpolate");

/** @typedef {{name: string, args: number[]}} Resolved A transform function in px and degrees. */

/**
 * @param {Resolved[]} functions
 * @returns {number[]}
 */
function matrixOf(functions) {
  const text = functions.map(({ name, args }) => `${name}(${args})`).join(" ");
  return [...new CSSMatrix(text || "none").toFloat64Array()];
}

/**
 * mat4-interpolate knows only matrices, so it gets the lists that CSS, too, interpolates as a whole.
 * @param {Resolved[]} from
 * @param {Resolved[]} to
 */
function goAsMatrices(from, to) {
  const family = (/** @type {Resolved} */ { name }) => /^(translate|scale|rotate)/.exec(name)?.[0] ?? name;
  return from.length > 0 && to.length > 0 && family(from[0]) !== family(to[0]);
}

/** @param {Record<string, any>} query */
function answer({ op, functions, fromFunctions: from, toFunctions: to, progress, underlying, iteration }) {
  if (op === "compute" && functions) return { matrix: matrixOf(functions) };
  if (op === "interpolate" && from && to && !underlying && !iteration && goAsMatrices(from, to)) {
    const [start, end, matrix] = [matrixOf(from), matrixOf(to), Array(16).fill(0)];
    return { matrix: interpolate(matrix, start, end, progress) ? matrix : progress < 0.5 ? start : end };
  }
  return { unsupported: true };
}

for await (const line of createInterface({ input: process.stdin })) {
  const query = JSON.parse(line);
  try {
    console.log(JSON.stringify({ id: query.id, ...answer(query) }));
  } catch {
    // The library throws for a list that it takes to be invalid.
    console.log(JSON.stringify({ id: query.id, valid: false }));
  }
}
