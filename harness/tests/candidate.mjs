// A candidate that is right, except in the way that its arguments name:  PLUMBLINE FAULT [ID-OR-FILE]
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync, writeSync } from "node:fs";

const [program, fault, target] = process.argv.slice(2);
const input = readFileSync(0, "utf8");
const oracle = (queries, ...options) =>
  execFileSync(program, ["eval", ...options], { input: queries, encoding: "utf8", maxBuffer: 1 << 28 }).split("\n").filter(Boolean);
const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

function print(text, descriptor = 1) {
  for (let rest = Buffer.from(`${text}\n`); rest.length > 0; ) rest = rest.subarray(writeSync(descriptor, rest));
}

function functionsOf(list) {
  const functions = [""];
  let depth = 0;
  for (const character of list) {
    functions[functions.length - 1] += character;
    if (character === "(") depth += 1;
    if (character === ")" && --depth === 0) functions.push("");
  }
  return functions.map((each) => each.trim()).filter(Boolean);
}

const mistakes = {
  // Loses every translation along y.
  flat: () => oracle(input).map(JSON.parse).map(({ id, matrix, ...rest }) => JSON.stringify(matrix ? { id, matrix: matrix.with(13, 0) } : { id, ...rest })),
  // Applies each list of functions from its end.
  backwards: () => oracle(input.replace(/(?<="(?:value|from|to|underlying|transform)":")[^"]*/g, (list) => functionsOf(list).reverse().join(" "))),
  // Loses it only beyond the number of px that it is given.
  far: () => oracle(input).map(JSON.parse).map(({ id, matrix }) => JSON.stringify({ id, matrix: Math.abs(matrix[13]) > target ? matrix.with(13, 0) : matrix })),
  // Takes one reading for half of the cases, and another for the rest.
  wavering: () => {
    const other = oracle(input, "--reading", "matrix-2d=residual");
    return oracle(input).map((line, index) => (index % 4 === 0 ? other[index] : line));
  },
};

// The shrinker's first question gets no answer.
if (fault === "stall" && input.includes('"candidate-0"')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
mistakes.stall = mistakes.flat;
// It crashes on one angle, and never answers an experiment on that.
if (fault === "brittle" && input.includes("9.125deg")) {
  if (input.includes('"candidate-')) {
    writeFileSync(target, "");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
  process.exit(1);
}
mistakes.brittle = mistakes.flat;

const lines = mistakes[fault]?.() ?? oracle(input);
const held = [];
for (const [index, line] of lines.entries()) {
  const { id } = JSON.parse(line);
  const isDue = (index + 1) % target === 0;
  if (isDue && (fault === "die-every" || fault === "buffer-die-every")) process.kill(process.pid, "SIGKILL");
  if (fault === "die-once" && index === 5 && !existsSync(target)) {
    writeFileSync(target, "");
    process.exit(1);
  }
  const isTarget = id === target;
  if (isTarget && (fault === "crash" || fault === "buffer-crash")) process.kill(process.pid, "SIGKILL");
  if (isTarget && fault === "quit") process.exit(0);
  while (isTarget && fault === "flood") print("x".repeat(1 << 16));
  while (isTarget && fault === "complain") print("x".repeat(1 << 16), 2);

  if (fault === "log") print(`[debug] working on {${id}`);
  if (fault.startsWith("buffer")) held.unshift(line);
  else if (isTarget && fault === "nan") print(`{"id":"${id}","matrix":[${Array(16).fill("NaN")}]}`);
  else if (isTarget && fault === "garble") print(line.slice(0, -20));
  else if (isTarget && fault === "omit") continue;
  else if (fault === "identity" || (isDue && fault === "err-every") || (fault === "once" && !existsSync(target))) print(JSON.stringify({ id, matrix: identity }));
  else if (fault === "nonsense") print(JSON.stringify({ id, matrix: "banana", resolved: 7 }));
  else if (fault === "empty") print(JSON.stringify({ id, valid: true }));
  else if (fault === "refuse") print(JSON.stringify(line.includes("matrix3d") ? { id, unsupported: true } : JSON.parse(line)));
  else if (fault === "markup") print(JSON.stringify({ id, resolved: target }));
  else print(line);
}
if (held.length > 0) print(held.join("\n"));
if (fault === "once") writeFileSync(target, "");
