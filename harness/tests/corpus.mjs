// Answers of every sort to generated cases, with the verdicts that a run gives them.
import { file, fresh, plumbline, readLines, run, succeed, toLines } from "./support.mjs";

const NUMERIC = ["matrix", "point", "translate", "scale", "skew", "perspective", "quaternion"];
const FLAGS = ["valid", "decomposable", "is2D", "isIdentity"];
const TEXTS = ["resolved", "serialized"];

const only = (answer, names) => Object.fromEntries(Object.entries(answer).filter(([name]) => names.includes(name)));
const first = (answer, names) => names.find((name) => name in answer);

/** Where the matrix puts four points, with the last moved by `error`. */
function pointsOf({ matrix }, error = 0) {
  const rows = [[0, 0, 0], [40, 0, 0], [0, 0, 40], [0, 40, 0]].map((point) => {
    const [x, y, z, w] = [0, 1, 2, 3].map((row) => [...point, 1].reduce((sum, each, column) => sum + each * matrix[4 * column + row], 0));
    return [...point, x / w, y / w, z / w];
  });
  return rows.with(3, rows[3].with(3, rows[3][3] + error));
}

/** Changes one number of a text. */
function retold(text, index, change) {
  const numbers = [...text.matchAll(/(?<![a-z])-?[\d.]+/g)];
  if (numbers.length === 0) return `${text}x`;
  const { 0: digits, index: start } = numbers[index % numbers.length];
  return text.slice(0, start) + (Number(digits) + change).toFixed(7) + text.slice(start + digits.length);
}

/** Each takes an acceptable answer, and gives nothing if it does not apply to that. */
const SORTS = {
  whole: (right) => right,
  "numbers alone": (right) => only(right, NUMERIC),
  "text alone": (right) => first(right, TEXTS) && only(right, TEXTS),
  "flags alone": (right) => only(right, [...FLAGS, "throws"]),
  "a member left out": (right, index) => only(right, Object.keys(right).toSpliced(index % Object.keys(right).length, 1)),
  "a number off": (right, index) => {
    const name = NUMERIC.findLast((each) => each in right);
    const place = name && index % right[name].length;
    return name && { ...only(right, NUMERIC), [name]: right[name].with(place, String((Number(right[name][place]) || 0) + 10 ** -(index % 17))) };
  },
  "a number of the text off": (right, index) => {
    const name = first(right, TEXTS);
    return name && { ...(index % 2 ? right : {}), [name]: retold(right[name], index, 3 * 10 ** -(index % 8)) };
  },
  "another text": (right, index) => ({ ...right, [first(right, TEXTS) ?? "resolved"]: ["banana", "none", "", "initial"][index % 4] }),
  "a flag turned round": (right) => first(right, FLAGS) && { ...right, [first(right, FLAGS)]: !right[first(right, FLAGS)] },
  "an exception": (right, index) => ({ ...(index % 2 ? right : {}), throws: "SyntaxError" }),
  points: (right, index) => right.matrix && { points: pointsOf(right, [0, 0.01, 3][index % 3]).slice(0, 2 + (index % 4)) },
  "a matrix and wrong points": (right) => right.matrix && { matrix: right.matrix, points: pointsOf(right, 9) },
  "not a number": (right, index) => ({ matrix: Array(16).fill(["NaN", null, "-inf", "Infinity"][index % 4]) }),
  empty: (right, index) => ({ [first(right, NUMERIC) ?? "matrix"]: [null, 0, false, "", [], {}][index % 6] }),
  nothing: () => ({}),
  "too short or long": (right, index) => right.matrix && { matrix: index % 2 ? right.matrix.slice(1) : [...right.matrix, "0"] },
  "entries of another type": (right, index) => right.matrix && { matrix: right.matrix.map((each) => (each === "0" ? [false, "", [], "zero"][index % 4] : each)) },
  "a member of another type": (right, index) => ({ ...right, ...[{ valid: "true" }, { throws: 7 }, { resolved: 1, serialized: 1 }, { points: 0 }, { unsupported: 1 }][index % 5] }),
  "a refusal": (right, index) => [{ unsupported: true }, { ...right, error: "out of memory" }][index % 2],
};

/** A trial is a case of its own, with one answer, the precision that it is held to, and its verdict. */
export function makeCorpus() {
  const expected = fresh("expected.jsonl");
  const ops = ["parse", "compute", "interpolate", "decompose", "element", "svg-transform", "matrix-api"].flatMap((op) => ["--op", op]);
  succeed(plumbline("generate", ...ops, "--count", "1100", "--seed", "5", "-o", expected));
  const sorts = Object.entries(SORTS);
  const trials = readLines(expected).slice(1).filter(({ accept }) => accept.length > 0).flatMap(({ rules, query, accept }, place) =>
    [0, 1, 2, 3, 4].flatMap((round) => {
      const [sort, answerFrom] = sorts[(5 * place + round) % sorts.length];
      const id = `t${place}-${round}`;
      const answer = answerFrom(only(accept[place % accept.length], [...NUMERIC, ...FLAGS, ...TEXTS, "throws"]), place);
      // JSON turns a point at infinity into null, so every judge gets the answer as a file would hold it.
      return answer ? [{ id, sort, rules, query: { ...query, id }, answer: JSON.parse(JSON.stringify(answer)), precision: place % 3 ? "f32" : "f64" }] : [];
    }));
  const cases = ["--cases", file(toLines(trials.map(({ rules, query }) => ({ rules, query }))))];
  const answers = file(toLines(trials.map(({ id, answer }) => ({ id, ...answer }))));
  const runs = Object.fromEntries(["f32", "f64"].map((precision) => [precision, run("answers", ...cases, "--precision", precision, "--file", answers).byId]));
  return { cases, answers, trials: trials.map((each) => ({ ...each, verdict: runs[each.precision][each.id].verdict })) };
}

/** Says whether C++'s types can hold the answer. */
export function isWellTyped({ query, answer }) {
  const isNumber = (item) => typeof item === "string" && /^-?(\d|nan|inf)/i.test(item);
  return Object.entries(answer).every(([name, value]) => {
    if (NUMERIC.includes(name)) return Array.isArray(value) && value.every(isNumber);
    if (FLAGS.includes(name)) return typeof value === "boolean";
    return typeof value === "string" && (name === "throws" || name === (query.op === "parse" ? "serialized" : "resolved"));
  });
}
