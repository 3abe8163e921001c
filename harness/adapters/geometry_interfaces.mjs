#!/usr/bin/env -S node --experimental-import-meta-resolve
// Any library that has a DOMMatrix as an engine. The argument is its package, and further ones say where its manual departs:
// --no-is2D leaves that flag out, --whole-points gives a point all four coordinates, and --no-origins never scales about a point.
import { library, serve, unsupported } from "./support.mjs";

// A polyfill puts its classes on the window.
Reflect.set(globalThis, "window", globalThis);
const module = await library(process.argv[2]);
const Matrix = (module.Window ? new module.Window() : module).DOMMatrix ?? globalThis.DOMMatrix ?? module.default;
const ENTRIES = [1, 2, 3, 4].flatMap((column) => [1, 2, 3, 4].map((row) => `m${column}${row}`));

/**
 * @param {any} matrix
 * @param {[string, ...any[]]} call
 */
function resultOf(matrix, [method, ...values]) {
  if (method === "set") return Object.assign(matrix, { [values[0]]: Number(values[1]) });
  if (method === "isIdentity") return matrix.isIdentity;
  if (method === "setMatrixValue") return matrix.setMatrixValue(values[0]);
  if (/multiply/i.test(method)) return matrix[method](new Matrix(values[0]));
    if (method === "transformPoint" && process.argv.includes("--whole-points")) values = [0, 0, 0, 1].map((usual, index) => values[index] ?? usual);
  if (method === "transformPoint") return matrix.transformPoint(Object.fromEntries(values.map((value, index) => ["xyzw"[index], Number(value)])));
  return matrix[method](...values.map(Number));
}

/** @param {import("./support.mjs").Message} query */
function answerTo({ value = "none", calls = [] }) {
  const lacking = calls.find((/** @type {string[]} */ [method]) => !["set", "receiver"].includes(method) && !(method in new Matrix() && new Matrix()[method] !== Reflect.get({}, method)));
  if (lacking) return unsupported(`${lacking[0]}()`);
    const hasOrigin = (/** @type {string[]} */ [method, ...values]) => method.startsWith("scale") && values.length > (method.startsWith("scale3d") ? 1 : 3);
  if (process.argv.includes("--no-origins") && calls.some(hasOrigin)) return unsupported("a scale about a point");
  try {
    let result = new Matrix(value);
    let receiver = result;
    for (const call of calls) [receiver, result] = call[0] === "receiver" ? [receiver, receiver] : [result, resultOf(result, call)];
        if (typeof result === "string") return { resolved: result };
    if (typeof result === "boolean") return { isIdentity: result };
    if (calls.at(-1)?.[0] === "transformPoint") return { point: [..."xyzw"].map((axis) => String(Number(result[axis]))) };
    return { matrix: ENTRIES.map((entry) => String(Number(result[entry]))), is2D: process.argv.includes("--no-is2D") ? undefined : result.is2D };
  } catch (error) {
    return { throws: /** @type {Error} */ (error).name };
  }
}

await serve((query) => {
  if (query.op === "matrix-api") return answerTo(query);
  // The constructor takes the syntax of the transform property, and an empty text as well.
  const isList = query.op === "compute" && (query.property ?? "transform") === "transform" && !query.via && !query.style && query.value.trim();
  if (!isList) return unsupported("anything but a matrix's constructor and methods");
  const { matrix, throws } = /** @type {import("./support.mjs").Message} */ (answerTo(query));
  return { valid: !throws, matrix };
});
