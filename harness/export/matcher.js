/* exported check, mismatchOf */

/** @typedef {"f32" | "f64"} Precision The arithmetic that an engine is held to. */
/** @typedef {Record<string, any>} Acceptable One acceptable answer, with its `reading` and its `tolerance` at each precision. */

/**
 * @typedef {object} EngineAnswer A matrix is 16 entries in the order of matrix3d().
 * @property {ArrayLike<number | string>} [matrix]
 * @property {ArrayLike<number | string>} [point]
 * @property {ArrayLike<number | string>} [translate]
 * @property {ArrayLike<number | string>} [scale]
 * @property {ArrayLike<number | string>} [skew]
 * @property {ArrayLike<number | string>} [perspective]
 * @property {ArrayLike<number | string>} [quaternion]
 * @property {boolean} [valid]
 * @property {boolean} [decomposable]
 * @property {boolean} [is2D]
 * @property {string} [throws] The name of the error.
 */

/**
 * @typedef {object} Case
 * @property {string} id
 * @property {string} rule
 * @property {Record<string, any>} query
 * @property {Acceptable[]} accept
 * @property {string[]} needs Members of which an answer needs one, beyond its value.
 * @property {{f32?: string, f64?: string}} skip
 * @property {{cause: string, matrix: number[]}[]} mistakes
 */

/** @typedef {{verdict: "pass" | "contested" | "fail" | "skip" | "error", message: string}} Judgement */

const NUMERIC_MEMBERS = /** @type {const} */ (["matrix", "point", "translate", "scale", "skew", "perspective", "quaternion"]);
const FLAG_MEMBERS = /** @type {const} */ (["valid", "decomposable", "is2D"]);

/**
 * @param {EngineAnswer} answer
 * @param {Acceptable} expected
 * @param {Precision} precision
 * @returns {string} The first thing that is wrong, or nothing.
 */
function mismatchOf(answer, expected, precision) {
  const givesValue = NUMERIC_MEMBERS.some((name) => answer[name]);
  const hasValue = [...NUMERIC_MEMBERS, "resolved", "serialized"].some((name) => name in expected);
  if (answer.throws !== expected.throws && (answer.throws || givesValue)) return expected.throws ? `it should throw ${expected.throws}` : "it should not throw";
  for (const flag of FLAG_MEMBERS.filter((name) => name in expected)) {
    if (answer[flag] === undefined ? givesValue && !hasValue : answer[flag] !== expected[flag]) return `${flag} should be ${expected[flag]}`;
  }
  if (answer.valid === false && expected.valid !== false && !expected.throws) return "valid should be true";
  let place = 0;
  for (const name of NUMERIC_MEMBERS.filter((each) => each in expected)) {
    const given = answer[name];
    for (const [index, wanted] of expected[name].map(Number).entries()) {
      const [actual, tolerance] = [Number(given?.[index] ?? NaN), expected.tolerance?.[precision][place++] ?? 0];
      if (!given || (Number.isNaN(wanted) ? Number.isNaN(actual) : Math.abs(actual - wanted) <= tolerance)) continue;
      return `${name === "matrix" ? `m${(index >> 2) + 1}${(index % 4) + 1}` : `${name}[${index}]`} is ${actual}, and should be ${wanted} ± ${tolerance}`;
    }
  }
  return "";
}

/**
 * @param {Case} testCase
 * @param {Acceptable} expected
 * @returns {string[]} The members that give the value which is asked for.
 */
function valueMembers({ query }, expected) {
  const numeric = query.op === "parse" ? [] : NUMERIC_MEMBERS.filter((name) => name in expected);
  return expected.throws ? ["throws"] : numeric.length > 0 ? numeric : FLAG_MEMBERS.filter((name) => name in expected);
}

/**
 * Gives the verdict that a run would.
 * @param {Case} testCase
 * @param {EngineAnswer} answer
 * @param {Precision} precision
 * @returns {Judgement}
 */
function judge(testCase, answer, precision = "f32") {
  const { accept, needs, skip, mistakes } = testCase;
  if (skip[precision]) return { verdict: "skip", message: skip[precision] };
  const misshapen = NUMERIC_MEMBERS.find((name) => answer[name] && name in accept[0] && answer[name].length !== accept[0][name].length);
  if (misshapen) return { verdict: "error", message: `${misshapen} must have ${accept[0][misshapen].length} numbers` };
  const isGiven = (/** @type {string} */ name) => Reflect.get(answer, name) !== undefined;
  const fitting = accept.filter((each) => (each.only ?? precision) === precision && !mismatchOf(answer, each, precision) && valueMembers(testCase, each).some(isGiven));
  const whole = fitting.filter((each) => valueMembers(testCase, each).every(isGiven) && (needs.length === 0 || !each.matrix || needs.some(isGiven)));
  if (whole.length > 0) return whole.some((each) => each.reading === "default") ? { verdict: "pass", message: "" } : { verdict: "contested", message: whole[0].reading };
  const lack = `the answer needs ${[...valueMembers(testCase, accept[0]), ...needs].join(", ")}`;
  if (fitting.length > 0) return { verdict: "skip", message: lack };
  const mismatch = mismatchOf(answer, accept[0], precision);
  const mistake = mistakes.find(({ matrix }) => matrix.every((entry, index) => Math.abs(Number(answer.matrix?.[index]) - entry) <= 1e-4 * (1 + Math.abs(entry))));
  return mismatch ? { verdict: "fail", message: mismatch + (mistake ? `. Likely cause: ${mistake.cause}` : "") } : { verdict: "error", message: lack };
}

/**
 * Throws unless the answer passes, follows another permitted reading, or is no evidence.
 * @param {Case} testCase
 * @param {EngineAnswer} answer
 * @param {Precision} precision
 */
function check(testCase, answer, precision = "f32") {
  const { verdict, message } = judge(testCase, answer, precision);
  if (verdict === "fail" || verdict === "error") throw new Error(`${testCase.id}: ${message}\n${JSON.stringify(testCase.query)}`);
}
