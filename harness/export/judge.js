/* exported fitOf, fitOfAny */
/* global mismatchOf */

const NUMBER = /(?<![a-z]-?)[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?/gi;

/** Layout may snap an origin, and a client rectangle, to this. */
const LAYOUT_UNIT = 1 / 60;
/** Layout holds no rectangle that reaches further from the origin, in px. */
const FURTHEST_LAID_OUT = 2 ** 23;

/**
 * What CSS text may lose of a number of this size, at six digits or six decimals.
 * @param {number} size
 */
function halfCssUnit(size) {
  return Math.max(0.5 * 10 ** (Math.floor(Math.log10(size)) - 5), 5e-7);
}

/**
 * @param {number[]} actual
 * @param {(string | number)[]} expected
 * @param {number[]} tolerance
 * @param {(size: number, index: number) => number} slack What printing may lose, by the expected number alone.
 */
function isNear(actual, expected, tolerance, slack) {
  return actual.length === expected.length && actual.every((value, i) => {
    const wanted = Number(expected[i]);
    if (Number.isNaN(wanted)) return Number.isNaN(value);
    return Math.abs(value - wanted) <= tolerance[i] + slack(Math.abs(wanted) + tolerance[i], i);
  });
}

/**
 * @param {number[][]} points
 * @param {number} spread
 * @returns {number} In how many independent directions they lie that far apart.
 */
function directionsSpanned(points, spread) {
  const dot = (/** @type {number[]} */ a, /** @type {number[]} */ b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  let rest = points.map((point) => point.map((value, axis) => value - points[0][axis]));
  for (let directions = 0; ; directions++) {
    const longest = rest.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a), [0, 0, 0]);
    if (directions === 3 || dot(longest, longest) < spread ** 2) return directions;
    rest = rest.map((point) => point.map((value, axis) => value - (dot(point, longest) / dot(longest, longest)) * longest[axis]));
  }
}

/**
 * @param {Query} query
 * @param {number[][]} points Each is a local x, y and z, and where the browser put it.
 * @param {number[]} matrix
 * @param {number[]} tolerance
 * @returns {Fit}
 */
function fitOfPoints(query, points, matrix, tolerance) {
  const needsDepth = !query.svg && (matrix[10] !== 1 || [2, 6, 8, 9, 11, 14].some((index) => matrix[index] !== 0));
  const [view, [width, height]] = [typeof query.svg === "object" && query.svg.viewBox, query.box ?? [100, 100]];
  const unitsPerPx = (view && Math.max(view[2] / width, view[3] / height)) || 1;
  const telling = [];
  for (const [x, y, z, ...seen] of points) {
    const [value, error] = [[0, 0, 0, 0], [0, 0, 0, 0]];
    matrix.forEach((entry, index) => {
      const coordinate = [x, y, z, 1][index >> 2];
      value[index % 4] += entry * coordinate;
      error[index % 4] += tolerance[index] * Math.abs(coordinate) + (index < 12 ? LAYOUT_UNIT * Math.abs(entry) : 0);
    });
    if (value[3] < 0.05 || Math.max(...value.slice(0, 3).map(Math.abs)) > FURTHEST_LAID_OUT * unitsPerPx * value[3]) continue;
    const isInPlace = (/** @type {number} */ given, /** @type {number} */ axis) => {
      const wanted = value[axis] / value[3];
      return Math.abs(given - wanted) <= (error[axis] + Math.abs(wanted) * error[3]) / value[3] + 2 * LAYOUT_UNIT * Math.max(unitsPerPx, 1);
    };
    if (!seen.every(isInPlace)) return "wrong";
    if (!needsDepth || seen.length === 3) telling.push([x, y, needsDepth ? z : 0]);
  }
  return directionsSpanned(telling, Math.max(10, unitsPerPx)) >= (needsDepth ? 3 : 2) ? "right" : "partial";
}

/**
 * The matrix of a resolved translate, rotate or scale.
 * @param {Query} query
 * @param {string} text
 * @returns {number[]}
 */
function matrixOfProperty(query, text) {
  if (text === "none") return [...new DOMMatrix().toFloat64Array()];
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
 * @param {string} text
 * @param {Record<string, any>} expected
 * @param {number[]} tolerance
 */
function textFits(query, text, expected, tolerance) {
  const numbers = (text.match(NUMBER) ?? []).map(Number);
  if (expected.numbers !== undefined) {
    const sameWords = text.replace(NUMBER, "#") === (expected.serialized ?? expected.resolved).replace(NUMBER, "#");
    return sameWords && isNear(numbers, expected.numbers, tolerance.slice(expected.matrix?.length ?? 0), halfCssUnit);
  }
  const isWronglyNone = text === "none" && expected.form !== "none" && expected.resolved !== undefined;
  if (isWronglyNone || !text.startsWith(expected.form ?? "")) return false;
  if (expected.slack === undefined) {
    const isMatrix = /^(none|matrix(3d)?\([^a-df-z()]*\))$/.test(text) && CSS.supports("transform", text);
    // DOMMatrix may round what it parses to floats, so it is given the numbers themselves.
    return isMatrix && isNear([...new DOMMatrix(text === "none" ? undefined : numbers).toFloat64Array()], expected.matrix, tolerance, halfCssUnit);
  }
  if (!CSS.supports(String(query.property), text) || /^(initial|inherit|unset|revert)/.test(text)) return false;
  // The browser works out what the text means, so the result has been rounded to floats and printed once more.
  return isNear(matrixOfProperty(query, text), expected.matrix, tolerance, (size, index) => expected.slack[index] + tolerance[index] + halfCssUnit(size));
}

/** @typedef {"right" | "wrong" | "partial"} Fit A partial answer is right as far as it goes, but does not show the rule. */

/**
 * @param {TestCase} testCase
 * @param {Record<string, any>} answer
 * @param {Record<string, any>} expected One entry of an expected-value file's `accept`.
 * @returns {Fit}
 */
function fitOf({ query, needs, precision = "f32" }, answer, expected) {
  if ((expected.only ?? precision) !== precision || answer.error !== undefined || answer.throws !== expected.throws) return "wrong";
  if (mismatchOf(answer, expected, precision)) return "wrong";
  if (expected.throws !== undefined) return "right";
  if (expected.point !== undefined) return answer.point === undefined ? "wrong" : "right";
  const text = query.op === "parse" ? answer.serialized : answer.resolved;
  if ((expected.matrix ?? expected.numbers) === undefined) return "valid" in answer ? "right" : "wrong";

  /** @type {Fit} */
  let fit = "wrong";
  if (answer.matrix !== undefined && expected.matrix !== undefined) {
    fit = "right";
  } else if (answer.points !== undefined && expected.matrix !== undefined) {
    fit = fitOfPoints(query, answer.points, expected.matrix.map(Number), expected.tolerance[precision]);
  } else if (text !== undefined ? textFits(query, text, expected, expected.tolerance[precision]) : query.op === "parse" && "valid" in answer) {
    fit = "right";
  }
  return fit === "right" && needs.length > 0 && !needs.some((member) => member in answer) ? "partial" : fit;
}

/** @typedef {{query: Query & {id: string}, accept: Record<string, any>[], needs: string[], precision?: Precision}} TestCase */

/**
 * @param {TestCase} testCase
 * @param {Record<string, any>} answer
 * @returns {Fit} The best fit to any acceptable answer.
 */
function fitOfAny(testCase, answer) {
  const fits = testCase.accept.map((expected) => fitOf(testCase, answer, expected));
  return fits.includes("right") ? "right" : fits.includes("partial") ? "partial" : "wrong";
}
