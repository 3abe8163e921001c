#!/usr/bin/env -S node --experimental-import-meta-resolve
import { library, serve, unsupported } from "./support.mjs";

const { mat4, glMatrix: { toRadian } } = await library("gl-matrix");

/**
 * @param {import("./support.mjs").Resolved} resolved
 * @returns {Float32Array | undefined} Nothing for a function that the library has no call for.
 */
function matrixOf({ name, args }) {
  const [out, axis] = [mat4.create(), "XYZ".indexOf(name.slice(-1))];
  const vector = (/** @type {number} */ rest) => [0, 1, 2].map((index) => args[index - Math.max(axis, 0)] ?? rest);
  if (name === "matrix3d") return mat4.fromValues(...args);
  if (name === "rotate3d") return mat4.fromRotation(out, toRadian(args[3]), args.slice(0, 3)) ?? out;
  if (name.startsWith("rotate")) return mat4[`from${"XYZ"[axis] ?? "Z"}Rotation`](out, toRadian(args[0]));
  if (name.startsWith("translate")) return mat4.fromTranslation(out, vector(0));
  if (name.startsWith("scale")) return mat4.fromScaling(out, name === "scale" ? [args[0], args.at(-1), 1] : vector(1));
}

await serve(({ op, functions }) => {
  const matrices = op === "compute" ? functions?.map(matrixOf) : undefined;
  if (!matrices?.every(Boolean)) return unsupported("anything but products of translations, scales, rotations and matrix3d()");
  return { matrix: [...matrices.reduce((/** @type {Float32Array} */ product, /** @type {Float32Array} */ each) => mat4.multiply(product, product, each), mat4.create())] };
});
