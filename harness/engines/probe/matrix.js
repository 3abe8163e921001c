/* exported probeMatrix */

/**
 * @param {DOMMatrix} matrix
 * @param {string} method
 * @param {(string | number)[]} values
 * @returns {DOMMatrix}
 */
function callMethod(matrix, method, values) {
  if (method === "set") return Object.assign(matrix, { [values[0]]: Number(values[1]) });
  if (method === "setMatrixValue") return matrix.setMatrixValue(String(values[0]));
  const takesMatrix = /multiply/i.test(method);
  const given = takesMatrix ? [new DOMMatrix(String(values[0]))] : values.map(Number);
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
      for (const [method, ...values] of query.calls ?? []) matrix = callMethod(matrix, method, values);
      // JSON has no NaN.
      return { matrix: [...matrix.toFloat64Array()].map(String), is2D: matrix.is2D };
    } catch (error) {
      return { throws: /** @type {Error} */ (error).name };
    }
  };
}
