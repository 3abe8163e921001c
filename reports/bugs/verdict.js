/* exported showVerdict, showMeasurement */
/* global examineInPage */

/**
 * @param {string} id
 * @param {string} text
 */
function show(id, text) {
  // A browser would break a line after the minus sign of an exponent.
  const pieces = text.split(/([\d.]+e-\d+)/).map((piece, index) => Object.assign(document.createElement("span"), { textContent: piece, className: index % 2 ? "number" : "" }));
  document.getElementById(id)?.replaceChildren(...pieces);
}

/**
 * @param {"pass" | "contested" | "fail" | "skip"} verdict
 * @param {string} sentence
 */
function conclude(verdict, sentence) {
  show("verdict", sentence);
  document.getElementById("verdict")?.setAttribute("data-verdict", verdict);
}

/** @param {(number | string)[]} numbers */
function rounded(numbers) {
  return numbers.map((each) => Number(Number(Number(each).toFixed(6)).toPrecision(6))).join(", ");
}

/**
 * @param {(number | string)[]} matrix
 * @param {number[]} point
 * @returns {number[]} Where the matrix puts the point.
 */
function placed(matrix, point) {
  const [x, y, z, w] = [0, 1, 2, 3].map((row) => [...point, 1].reduce((sum, each, column) => sum + each * Number(matrix[4 * column + row]), 0));
  return [x / w, y / w, z / w];
}

/**
 * Writes an answer with the members that the browser's has, so that like stands beside like.
 * @param {Record<string, any>} answer
 * @param {Record<string, any>} browsers
 */
function inWords(answer, browsers) {
  if (answer.throws ?? answer.error) return `throws ${answer.throws ?? answer.error}`;
  if (answer.valid === false) return "invalid";
  if ("isIdentity" in answer) return `isIdentity: ${answer.isIdentity}`;
  if (browsers.points && (answer.points ?? answer.matrix)) {
    const line = (/** @type {number[]} */ row) => `(${row.slice(0, 3).join(", ")}) goes to (${rounded(answer.points ? row.slice(3) : placed(answer.matrix, row.slice(0, 3)).slice(0, row.length - 3))})`;
    return browsers.points.map(line).join("\n");
  }
  const text = answer.serialized ?? answer.resolved;
  if (text !== undefined && !(browsers.matrix && answer.matrix)) return text;
  if (!answer.matrix) return answer.point ? `(${rounded(answer.point)})` : "valid";
  const isFlat = [2, 3, 6, 7, 8, 9, 10, 11, 14, 15].every((index) => Number(answer.matrix[index]) === Number(index % 5 === 0));
  const matrix = isFlat ? `matrix(${rounded([0, 1, 4, 5, 12, 13].map((index) => answer.matrix[index]))})` : `matrix3d(${rounded(answer.matrix)})`;
  return "is2D" in answer ? `${matrix}\nis2D: ${answer.is2D}` : matrix;
}

/**
 * @param {PortableCase} testCase
 * @param {Precision} precision
 */
async function showVerdict(testCase, precision) {
  const [answer] = JSON.parse(await window.plumbline("answer", JSON.stringify([testCase.query])));
  // The probe answers in frames of its own, which would cover the page.
  for (const frame of document.querySelectorAll("iframe")) frame.remove();
  if (answer.unsupported) return conclude("skip", `No verdict: this browser lacks ${answer.reason}.`);
  const { verdict, message, nearest = testCase.accept[0] ?? {} } = examineInPage(testCase, answer, precision);
  show("expected", inWords(nearest, answer));
  show("actual", inWords(answer, answer));
  if (verdict === "skip") return conclude("skip", `No verdict: ${message}.`);
  if (verdict === "fail" || verdict === "error") return conclude("fail", "This browser gets it wrong.");
  if (verdict === "contested") return conclude("contested", `This browser gets it right, by another interpretation that the specification permits (${message}).`);
  conclude("pass", inWords(nearest, answer) === inWords(answer, answer) ? "This browser gets it right." : "This browser gets it right: the two mean the same, to within rounding.");
}

/**
 * @param {number[]} actual
 * @param {{ranges: number[][], isSettled: boolean, boxes: string[]}} wanted It has `boxes` if the number is the index of one.
 */
function showMeasurement(actual, { ranges, isSettled, boxes }) {
  show("actual", boxes.length > 0 ? (boxes[actual[0]] ?? "no box") : rounded(actual));
  if (ranges.every(([least, most], index) => actual[index] >= Number(least) && actual[index] <= Number(most))) return conclude("pass", "This browser gets it right.");
  if (isSettled) return conclude("fail", "This browser gets it wrong.");
  conclude("skip", "No verdict: this browser differs, but the specification permits more than one result.");
}
