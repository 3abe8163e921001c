import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import Ajv from "ajv/dist/2020.js";
import { candidate, execute, file, fresh, parseLines, plumbline, program, project, readLines, run, succeed, toLines } from "./support.mjs";

const queries = [
  { id: "a", op: "compute", value: "rotate(30deg)" },
  { id: "é😀", op: "interpolate", from: "scale(1)", to: "scale(2)", progress: 0.5, box: [10, 20] },
];

function savedForms(values) {
  const text = toLines(values);
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  return [
    `\uFEFF${text}`,
    text.replaceAll("\n", "\r\n\r\n"),
    text.trimEnd(),
    utf16,
    utf16.subarray(2),
    Buffer.from(utf16).swap16(),
    JSON.stringify(values),
    JSON.stringify(values, null, 2),
    values.map((each) => JSON.stringify(each, null, "\t")).join("\n"),
  ];
}

const generate = (...options) => {
  const path = fresh("expected");
  succeed(plumbline("generate", "-o", path, ...options));
  return path;
};

test("queries and answers read the same however they were saved", () => {
  const cases = file(toLines(queries));
  const clean = succeed(plumbline("eval", cases));
  for (const form of savedForms(queries)) assert.equal(succeed(plumbline("eval", file(form))), clean);
  for (const form of savedForms(parseLines(clean).reverse())) assert.equal(run("answers", "--cases", cases, "--file", file(form)).counts.pass, 2);
});

test("eval answers a bad line with its place and cause, and goes on", () => {
  const path = file(`{"id":"cut","op":\nnonsense\n{"id":"b","op":"compute"}\n${toLines(queries)}`);
  const { stdout, status } = plumbline("eval", path);
  const answers = parseLines(stdout);
  assert.equal(status, 2);
  assert.deepEqual(answers.map((each) => each.id), ["cut", null, "b", "a", "é😀"]);
  assert.equal(answers[2].error, `${path}:3: "value" is missing`);
  assert.equal(answers[4].resolved, "matrix(1.5, 0, 0, 1.5, 0, 0)");
});

test("duplicate, unknown and missing ids are reported", () => {
  const cases = file(toLines(queries));
  const [first] = parseLines(succeed(plumbline("eval", cases)));
  const refusal = (...args) => plumbline("run", "answers", "-o", fresh(), ...args).stderr;
  assert.match(refusal("--cases", cases, "--file", file(toLines([first, first]))), /:2: the id 'a' is a duplicate of line 1/);
  assert.match(refusal("--cases", file(toLines([...queries, queries[0]])), "--file", cases), /:3: the id 'a' is a duplicate/);
  const { byId, stdout } = run("answers", "--cases", cases, "--file", file(toLines([first, { ...first, id: "stranger" }])));
  assert.match(byId["é😀"].reason, /missing/);
  assert.match(stdout, /unknown id: 1.*stranger/);
});

test("the same arguments give the same bytes, whatever --jobs is", () => {
  const [one, three] = ["1", "3"].map((jobs) => readFileSync(generate("--count", "700", "--jobs", jobs), "utf8"));
  assert.equal(one, three);
});

test("every file validates against its schema", () => {
  const schemas = readdirSync(join(project, "schemas")).map((name) => JSON.parse(readFileSync(join(project, "schemas", name), "utf8")));
  const ajv = new Ajv({ schemas, strict: false });
  const check = (kind, values) => {
    assert.ok(values.length > 0);
    for (const value of values) assert.ok(ajv.validate(`${kind}.schema.json`, value), `${ajv.errorsText()} in ${JSON.stringify(value)}`);
  };
  const expected = generate("--count", "1200");
  check("expected", readLines(expected));
  const { image, mask } = readLines(expected).find((each) => each.query?.op === "scene").accept[0];
  assert.ok([image, mask].every((name) => existsSync(join(dirname(expected), name))));

  const { results, summary, directory } = run("exec", "--cases", expected, "--rule", "interpolate.p*", "--rule", "sort.*", "--", ...candidate, "flat");
  check("result", results);
  check("summary", [summary]);
  check("result", readdirSync(join(directory, "shrunk")).flatMap((key) => readLines(join(directory, "shrunk", key, "result.json"))));
  assert.equal(ajv.validate("query.schema.json", { op: "interpolate" }), false);
});

test("the documented checker gives run's verdicts", () => {
  const checker = join(project, "harness/adapters/check.mjs");
  assert.ok(readFileSync(join(project, "docs/formats.md"), "utf8").includes(readFileSync(checker, "utf8")));
  const expected = generate("--op", "interpolate", "--rule", "interpolate.m*", "--rule", "decompose.*", "--count", "600");
  const answers = parseLines(succeed(plumbline("eval", expected, "--reading", "matrix-2d=residual", "--digits", "7")));
  const given = file(toLines(answers.map(({ id, matrix }, index) => ({ id, matrix: index % 3 ? matrix : matrix.with(0, matrix[0] * 1.001) }))));
  for (const precision of ["f32", "f64"]) {
    const { results, counts } = run("answers", "--cases", expected, "--file", given, "--precision", precision);
    assert.equal(succeed(execute("node", [checker, expected, given, precision])), results.map((each) => `${each.id} ${each.verdict}\n`).join(""));
    assert.ok(counts.fail > 0 && (precision === "f64" || (counts.pass > 0 && counts.contested > 0)));
  }
});

const hostile = ['=cmd|"/c"!A1', "@x\n+y", '*/ "); exit(1); //\\', "../../escape", "??/"].map((id) => ({ id, op: "compute", value: `scale(2)/*${id.replace("*/", "")}*/` }));

test("the Google Test header compiles and passes alone, whatever the ids hold", () => {
  const generated = readLines(generate("--count", "500", "--queries-only"));
  const header = generate("--format", "gtest", "--cases", file(toLines([...generated, ...hostile])));
  const binary = fresh("test");
  succeed(execute("c++", ["-std=c++17", "-Wall", "-Werror", file(`#include "${header}"\n`, "main.cpp"), "-lgtest", "-lgtest_main", "-o", binary]));
  assert.match(succeed(execute(binary, [])), /PASSED {2}\] \d\d+ tests/);
});

test("no CSV cell is a formula, and no id is a path", () => {
  const csv = readFileSync(generate("--format", "csv", "--cases", file(toLines(hostile))), "utf8");
  const cells = [...csv.matchAll(/"((?:[^"]|"")*)"|([^,\r\n]+)/g)].map((match) => match[1] ?? match[2]);
  assert.deepEqual(cells.filter((cell) => /^[=+@-]/.test(cell) && Number.isNaN(Number(cell))), []);
  assert.ok(cells.includes("'@x\n+y"));

  const folder = join(fresh(), "a/b");
  const scene = { id: "../../escape", op: "scene", size: [8, 8], root: { rect: [0, 0, 4, 4], color: "#ff0000" } };
  succeed(plumbline("render", file(toLines([scene])), "-o", folder));
  assert.deepEqual(readdirSync(join(folder, "../..")), ["a"]);
  const [image] = readdirSync(folder).filter((name) => name.endsWith(".png"));
  const larger = file(toLines([{ ...scene, size: [64, 64] }]));
  assert.match(run("answers", "--cases", larger, "--file", file(toLines([{ id: scene.id, image: join(folder, image) }]))).results[0].reason, /8×8/);
});

test("a rendered reference passes as an image answer", () => {
  const cases = generate("--op", "scene", "--count", "40", "--queries-only");
  const folder = fresh();
  succeed(plumbline("render", cases, "-o", folder));
  const answers = file(toLines(readLines(cases).map(({ id }) => ({ id, image: join(folder, `${id}.png`) }))));
  const others = run("answers", "--cases", cases, "--file", answers).results.filter((each) => each.verdict !== "pass");
  assert.deepEqual(others.map((each) => [each.rules[0], each.verdict, /needs "(\w+)"/.exec(each.reason)[1]]), [["paint.overflow", "skip", "scrollSize"], ["paint.hit-testing", "skip", "hits"]]);
});

test("the commands for people say what they should", () => {
  assert.match(succeed(plumbline("explain", "scale(2)", "--to", "rotateX(90deg)", "--at", "0.25")), /quaternion[^]*interpolate\.slerp[^]*Result: matrix3d/);
  assert.ok(parseLines(succeed(plumbline("rules", "--json"))).every(({ id, title, spec }) => id && title && spec.includes("#")));
  for (const args of [["run"], ["eval", "--digits", "0"], ["generate", "-o", "-", "--rule", "nope"], ["eval", "--reading", "x"], ["eval", fresh()]]) {
    assert.equal(plumbline(...args).status, 2, args.join(" "));
  }
  const complete = 'source "$1"; COMP_WORDS=(p run --suite s); COMP_CWORD=3; _plumbline "$2"; echo "${COMPREPLY[@]}"';
  assert.equal(succeed(execute("bash", ["-c", complete, "-", join(project, "packaging/completion.bash"), program])), "smoke standard\n");
});
