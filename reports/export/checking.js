/* exported check */
/* global examine, skipRunningTest */

/**
 * @typedef {object} Extras
 * @property {string} rule
 * @property {string[]} needs Members of which an answer needs one, beyond its value.
 * @property {{cause: string, matrix: number[]}[]} mistakes
 */
/** @typedef {PortableCase & Extras} Case */

/**
 * Gives the verdict that a run would.
 * @param {Case} testCase
 * @param {EngineAnswer} answer
 * @param {Precision} precision
 * @returns {Judgement}
 */
function judge(testCase, answer, precision = "f32") {
  const { verdict, message } = examine(testCase, answer, precision);
  const explains = (/** @type {{matrix: number[]}} */ { matrix }) => matrix.every((entry, index) => Math.abs(Number(answer.matrix?.[index]) - entry) <= 1e-4 * (1 + Math.abs(entry)));
  const mistake = verdict === "fail" ? testCase.mistakes.find(explains) : undefined;
  return { verdict, message: message + (mistake ? `. Likely cause: ${mistake.cause}` : "") };
}

/**
 * Throws if the answer is wrong. If it proves nothing, the running test goes on, and ends as skipped unless it fails.
 * Where no test is running, that throws too.
 * @param {Case} testCase
 * @param {EngineAnswer} answer
 * @param {Precision} precision
 */
function check(testCase, answer, precision = "f32") {
  const { verdict, message } = judge(testCase, answer, precision);
  if (verdict === "pass" || verdict === "contested" || (verdict === "skip" && skipRunningTest(`${testCase.id}: ${message}`))) return;
  throw new Error(`${testCase.id}: ${verdict === "skip" ? "this proves nothing: " : ""}${message}\n${JSON.stringify(testCase.query)}`);
}
