// Prints each case's verdict from an expected-value file alone:  node check.mjs EXPECTED ANSWERS f32|f64
import { readFileSync } from "node:fs";

const [expectedFile, answerFile, precision] = process.argv.slice(2);
const read = (/** @type {string} */ path) => readFileSync(path, "utf8").trim().split("\n").map((line) => JSON.parse(line));
const answers = new Map(read(answerFile).map((answer) => [answer.id, answer]));

for (const { id, accept, needs, skip } of read(expectedFile).slice(1)) {
  const { matrix, unsupported } = answers.get(id) ?? {};
  const entries = matrix?.length === 16 ? matrix.map((/** @type {unknown} */ entry) => parseFloat(String(entry))) : [];
  /** @param {{only?: string, matrix?: string[], tolerance?: Record<string, number[]>}} each */
  const fits = ({ only = precision, matrix: wanted, tolerance }) =>
    only === precision && wanted?.every((value, i) => (tolerance ? Math.abs(entries[i] - Number(value)) <= tolerance[precision][i] : /nan|null/i.test(String(matrix?.[i]))));
  const readings = accept.filter(fits).map((/** @type {{reading: string}} */ each) => each.reading);
  const verdict = readings.includes("default") ? "pass" : readings.length > 0 ? "contested" : matrix ? "fail" : "error";
  const showsTooLittle = needs && readings.length > 0;
  console.log(id, unsupported || skip?.[precision] || showsTooLittle ? "skip" : verdict);
}
