/* exported probeMatrix */

/**
 * @param {DOMMatrix} matrix
 * @param {string} method
 * @param {(string | number)[]} values
 * @returns {any} A matrix, or the point, text or flag that a last call gives.
 */
function callMethod(matrix, method, values) {
  if (method === "set") return Object.assign(matrix, { [values[0]]: Number(values[1]) });
  if (method === "isIdentity") return matrix.isIdentity;
  if (method === "setMatrixValue") return matrix.setMatrixValue(String(values[0]));
  const numbers = values.map(Number);
  const given = /multiply/i.test(method) ? [new DOMMatrix(String(values[0]))] : method === "transformPoint" ? [new DOMPoint(...numbers)] : numbers;
  return Reflect.get(matrix, method).apply(matrix, given);
}

/**
 * @param {Stage} _stage
 * @param {Query} query
 * @returns {Reader}
 */
function probeMatrix(_stage, query) {
  return () => {
    try {
      let matrix = new DOMMatrix(query.value ?? "none");
      let receiver = matrix;
      for (const [method, ...values] of query.calls ?? []) [receiver, matrix] = method === "receiver" ? [receiver, receiver] : [matrix, callMethod(matrix, method, values)];
      if (typeof matrix !== "object") return typeof matrix === "string" ? { resolved: matrix } : { isIdentity: matrix };
      // JSON has no NaN.
      if (matrix instanceof DOMPoint) return { point: [matrix.x, matrix.y, matrix.z, matrix.w].map(String) };
      return { matrix: [...matrix.toFloat64Array()].map(String), is2D: matrix.is2D };
    } catch (error) {
      return { throws: /** @type {Error} */ (error).name };
    }
  };
}
