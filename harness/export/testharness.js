/* exported testCases */
/* global assert_implements_optional, assert_true, promise_test */

const NUMBER = /(?<![a-z]-?)[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?/gi;

/**
 * @param {number[]} actual
 * @param {(string | number)[]} expected
 * @param {number[]} tolerance
 * @param {(value: number) => number} slack What printing may have lost.
 */
function isNear(actual, expected, tolerance, slack) {
  return actual.every((value, i) =>
    expected[i] === "NaN" ? Number.isNaN(value) : Math.abs(value - Number(expected[i])) <= tolerance[i] + slack(value),
  );
}

/**
 * The matrix of a resolved translate, rotate or scale.
 * @param {Query} query
 * @param {string} text
 * @returns {number[]}
 */
function matrixOfProperty(query, text) {
  const parts = text.match(/(?:[^\s(]|\((?:[^()]|\([^()]*\))*\))+/g) ?? [];
  const box = document.body.appendChild(document.createElement("div"));
  const [width, height] = query.box ?? [100, 100];
  const axes = /** @type {Record<string, string>} */ ({ x: "1, 0, 0", y: "0, 1, 0" });
  const [x, y, z] = parts;
  const functions = /** @type {Record<string, string>} */ ({
    translate: `translate3d(${x}, ${y ?? 0}, ${z ?? 0})`,
    scale: `scale3d(${x}, ${y ?? x}, ${z ?? 1})`,
    rotate: parts.length === 1 ? `rotate(${x})` : `rotate3d(${axes[String(x)] ?? parts.slice(0, 3)}, ${parts.at(-1)})`,
  });
  box.style.cssText = `width: ${width}px; height: ${height}px; transform: ${functions[String(query.property)]}`;
  const matrix = new DOMMatrix(getComputedStyle(box).transform);
  box.remove();
  return [...matrix.toFloat64Array()];
}

/**
 * @param {Query} query
 * @param {Record<string, any>} answer
 * @param {Record<string, any>} expected One entry of an expected-value file's `accept`.
 */
function fits(query, answer, expected) {
  if (expected.only === "f64" || answer.error !== undefined || answer.throws !== expected.throws) return false;
  if (["valid", "is2D"].some((flag) => flag in answer && flag in expected && answer[flag] !== expected[flag])) return false;
  const tolerance = expected.tolerance?.f32 ?? [];
  const printing = (/** @type {number} */ value) => Math.max(5e-6 * Math.abs(value), 5e-7);
  if (answer.matrix !== undefined) return isNear(answer.matrix.map(Number), expected.matrix, tolerance, () => 0);
  if (answer.points !== undefined) {
    return answer.points.every((/** @type {number[]} */ [x, y, z, ...seen]) => {
      const point = new DOMMatrix(expected.matrix.map(Number)).transformPoint({ x, y, z });
      const wanted = [point.x, point.y, point.z].map((each) => each / point.w);
      return point.w < 0.2 || isNear(seen, wanted, [0, 0, 0], (value) => (0.5 + Math.abs(value) / 500) / point.w ** 2);
    });
  }
  const text = answer.serialized ?? answer.resolved;
  if (text === undefined) return true;
  if (expected.numbers !== undefined) {
    const sameWords = text.replace(NUMBER, "#") === (expected.serialized ?? expected.resolved).replace(NUMBER, "#");
    const numbers = (text.match(NUMBER) ?? []).map(Number);
    return sameWords && isNear(numbers, expected.numbers, tolerance.slice(expected.matrix?.length ?? 0), printing);
  }
  if (!text.startsWith(expected.form ?? "")) return false;
  if ((query.property ?? "transform") === "transform") {
    return isNear([...new DOMMatrix(text).toFloat64Array()], expected.matrix, tolerance, printing);
  }
  // These numbers have been printed twice, and a sum of a length and a percentage can cancel.
  return isNear(matrixOfProperty(query, text), expected.matrix, tolerance, () => (query.property === "translate" ? 0.02 : 2e-4));
}

/** @param {{query: Query & {id: string}, accept: Record<string, any>[]}[]} cases */
function testCases(cases) {
  const answers = window.plumbline("answer", JSON.stringify(cases.map((each) => each.query))).then(JSON.parse);
  cases.forEach(({ query, accept }, index) => {
    promise_test(async () => {
      const answer = (await answers)[index];
      assert_implements_optional(!answer.unsupported, answer.reason);
      const wanted = accept[0].serialized ?? accept[0].resolved ?? accept[0].matrix ?? accept[0];
      assert_true(
        accept.some((expected) => fits(query, answer, expected)),
        `got ${JSON.stringify(answer)}, expected ${JSON.stringify(wanted)}`,
      );
    }, JSON.stringify(query));
  });
}
