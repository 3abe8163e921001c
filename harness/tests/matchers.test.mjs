import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { isWellTyped, makeCorpus } from "./corpus.mjs";
import { STATUS, build, execute, file, folderOf, fresh, outcomesOfPage, pageServing, plumbline, project, succeed, toLines } from "./support.mjs";

const corpus = makeCorpus();
const folder = folderOf({ "package.json": "{}" });
const write = (name, text) => writeFileSync(join(folder, name), text);
const read = (name) => readFileSync(join(folder, name), "utf8");
const generate = (format, name, chosen = corpus.cases) => succeed(plumbline("generate", "--format", format, ...chosen, "-o", join(folder, name)));
// A runner that is started from within node:test must not take itself for its child.
const inFolder = (command, ...args) => execute(command, args, { cwd: folder, env: { ...process.env, NODE_TEST_CONTEXT: undefined } });
const bin = (name) => join(project, "node_modules/.bin", name);

generate("node-test", "cases.mjs");
const included = new Set(read("cases.mjs").match(/(?<=^"\{\\"id\\":\\")[\w-]+/gm));
const trials = corpus.trials.filter(({ id }) => included.has(id));
write("trials.json", JSON.stringify(trials));

/** `outcomes` has an id and a word for each trial, and `wanted` gives the word that is due for a run's verdict. */
function assertAgreement(some, outcomes, wanted = (verdict) => verdict) {
  const given = new Map(outcomes);
  const differences = some.filter(({ id, verdict }) => given.get(id) !== wanted(verdict)).map((each) => ({ ...each, given: given.get(each.id) }));
  assert.deepEqual(differences.slice(0, 3).map((each) => JSON.stringify(each)), [], `${differences.length} of ${some.length} differ`);
}
const assertStatuses = (some, outcomes) => assertAgreement(some, outcomes, (verdict) => STATUS[verdict]);
const wordsOf = (text) => text.trim().split("\n").map((line) => line.split(" "));

test("the corpus is large, and a run gives each sort of answer the verdicts that it must", () => {
  const verdictsOf = (sort) => [...new Set(trials.filter((each) => each.sort === sort).map((each) => each.verdict))].filter((verdict) => verdict !== "skip").sort();
  assert.ok(trials.length >= 3000, String(trials.length));
  assert.ok(trials.filter((each) => each.verdict === "skip").length > 100);
  assert.deepEqual(verdictsOf("a number off"), ["contested", "fail", "pass"]);
  for (const sort of ["empty", "nothing", "too short or long", "a member of another type", "a refusal"]) assert.deepEqual(verdictsOf(sort), ["error"], sort);
});

/** A test for each trial, and two whose loop meets a skip before its other cases. */
const SPEC = `
Error.stackTraceLimit = 0;
const byId = new Map(cases.map((each) => [each.id, each]));
const tryOut = ({ id, answer, precision }) => check(byId.get(id), answer, precision);
for (const each of trials) test(each.id, () => tryOut(each));
for (const verdict of ["pass", "fail"]) {
  test("skip-then-" + verdict, () => ["skip", verdict].forEach((wanted) => tryOut(trials.find((each) => each.verdict === wanted))));
}`;
const LOOPS = [{ id: "skip-then-pass", verdict: "skip" }, { id: "skip-then-fail", verdict: "fail" }];
const importing = (runner, name) => `import { readFileSync } from "node:fs"; import { test } from "${runner}"; import { cases, check, judge } from "./${name}";
const trials = JSON.parse(readFileSync("trials.json", "utf8"));`;
const jestStatuses = (name) => JSON.parse(read(name)).testResults[0].assertionResults.map(({ title, status }) => [title, status.replace("pending", "skipped")]);

test("under node:test, check and judge agree with a run", () => {
  assert.match(succeed(inFolder(process.execPath, "--test", "cases.mjs")), /pass 2/);
  write("node.mjs", importing("node:test", "cases.mjs") + SPEC);
  const lines = inFolder(process.execPath, "--test-reporter=tap", "node.mjs").stdout.matchAll(/^(not )?ok \d+ - (\S+)( # SKIP)?/gm);
  assertStatuses([...trials, ...LOOPS], [...lines].map(([, not, id, skip]) => [id, skip ? "skipped" : not ? "failed" : "passed"]));
  write("judge.mjs", `${importing("node:test", "cases.mjs")}
    for (const { id, answer, precision } of trials) console.error(id, judge(cases.find((each) => each.id === id), answer, precision).verdict);`);
  assertAgreement(trials, wordsOf(inFolder(process.execPath, "judge.mjs").stderr));
});

test("under Vitest, check agrees with a run", () => {
  generate("vitest", "vitest-cases.mjs");
  write("own.spec.mjs", importing("vitest", "vitest-cases.mjs") + SPEC);
  inFolder(bin("vitest"), "run", "own.spec", "--reporter=json", "--outputFile=vitest.json");
  const statuses = jestStatuses("vitest.json");
  assertStatuses([...trials, ...LOOPS], statuses);
  assert.deepEqual(statuses.slice(0, 2).map(([, status]) => status), ["passed", "passed"]);
});

test("under Jest, check agrees with a run", () => {
  generate("jest", "cases.cjs");
  write("own.test.cjs", `const { cases, check } = require("./cases.cjs"); const trials = require("./trials.json");${SPEC}`);
  inFolder(bin("jest"), "--testRegex", "own.test.cjs", "--cacheDirectory", fresh(), "--noStackTrace", "--transform={}", "--json", "--outputFile=jest.json");
  const statuses = jestStatuses("jest.json");
  assertStatuses([...trials, ...LOOPS], statuses);
  assert.deepEqual(statuses.slice(0, 2).map(([, status]) => status), ["passed", "passed"]);
});

test("under pytest, check and judge agree with a run", () => {
  generate("pytest", "test_cases.py");
  assert.match(succeed(inFolder("pytest-3", "test_cases.py")), /2 passed/);
  write("own.py", `import json, pytest
from test_cases import CASES, check, judge
BY_ID = {case["id"]: case for case in CASES}
TRIALS = json.load(open("trials.json"))
@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: trial["id"])
def test_each(trial):
    check(BY_ID[trial["id"]], trial["answer"], trial["precision"])
@pytest.mark.parametrize("verdict", ["pass", "fail"], ids="skip-then-{}".format)
def test_loop(verdict):
    for wanted in ("skip", verdict):
        test_each(next(trial for trial in TRIALS if trial["verdict"] == wanted))
open("verdicts.txt", "w").writelines(f'{t["id"]} {judge(BY_ID[t["id"]], t["answer"], t["precision"]).verdict}\\n' for t in TRIALS)
`);
  const lines = inFolder("pytest-3", "-v", "--tb=no", "own.py").stdout.matchAll(/^own.py::\w+\[(\S+)\] (\w+)/gm);
  assertStatuses([...trials, ...LOOPS], [...lines].map(([, id, status]) => [id, status.toLowerCase()]));
  assertAgreement(trials, wordsOf(read("verdicts.txt")));
});

function assertUnderGoogleTest(some, options, wanted) {
  write("trials.jsonl", toLines(some));
  succeed(inFolder("c++", "-I.", "-x", "c++", join(import.meta.dirname, "corpus_driver.cpp.in"), "-x", "none", ...options, "-lgtest", "-o", "driver"));
  inFolder("./driver", "--gtest_output=json:gtest.json");
  const tests = JSON.parse(read("gtest.json")).testsuites[0].testsuite;
  assertStatuses(some, tests.map(({ name, result, failures }) => [name, failures ? "failed" : result === "SKIPPED" ? "skipped" : "passed"]));
  assertAgreement(some, tests.map(({ name, verdict }) => [name, verdict]), wanted);
}

test("under Google Test, the generated header agrees with a run", () => {
  generate("gtest", "cases.hpp");
  assertUnderGoogleTest(trials.filter(isWellTyped), ["-std=c++17"]);
});

test("under Google Test, the library agrees with a run", () => {
  const plain = /^(id|op|property|box|value|from|to|progress|calls|numeric|\w*[fF]unctions)$/;
  const isPlain = ({ query }) => Object.keys(query).every((name) => plain.test(name)) && !["parse", "element"].includes(query.op) &&
    (query.op !== "interpolate" || (query.from && query.to)) && (query.op !== "svg-transform" || !query.calls);
  // The library knows nothing of the rule that a case is aimed at, and so of no member that the rule needs.
  const some = trials.filter((each) => isWellTyped(each) && isPlain(each) && each.rules[0] !== "api.three-dimensions");
  assert.ok(some.length > 1000, String(some.length));
  const library = [`-I${join(project, "oracle/include")}`, join(build, "oracle/libplumbline_oracle.a"), "-lmpfr", "-lgmp", "-lfmt"];
  assertUnderGoogleTest(some, ["-std=c++20", "-DLIBRARY", ...library], (verdict) => verdict.replace("error", "fail"));
});

test("under testharness.js, the exported pages agree with a run", async (t) => {
  const exported = fresh();
  succeed(plumbline("export", ...corpus.cases, "-o", exported));
  const answers = JSON.stringify(Object.fromEntries(corpus.trials.map(({ id, answer }) => [id, answer])));
  const page = await pageServing(t, exported, `window.plumbline = async (_, queries) => JSON.stringify(JSON.parse(queries).map(({ id }) => ANSWERS[id]));`);
  await page.addInitScript(`window.ANSWERS = JSON.parse(${JSON.stringify(answers)});`);
  const outcomes = new Map();
  for (const name of readdirSync(exported).filter((each) => each.endsWith(".html"))) {
    for (const [id, status] of await outcomesOfPage(page, name)) outcomes.set(id, status);
  }
  const some = corpus.trials.filter(({ id, precision }) => outcomes.has(id) && precision === "f32");
  assert.ok(some.length > 2000, String(some.length));
  assertStatuses(some, outcomes);
});

test("the manual's script gives a run's verdicts to answers that are matrices", () => {
  generate("jsonl", "expected.jsonl");
  const some = corpus.trials.filter(({ answer, precision }) => Object.keys(answer).join() === "matrix" && precision === "f32");
  const output = succeed(inFolder(process.execPath, join(project, "harness/adapters/check.mjs"), "expected.jsonl", corpus.answers, "f32"));
  assertAgreement(some, wordsOf(output).map(([id, verdict]) => [id, verdict.replace("error", "fail")]), (verdict) => verdict.replace("error", "fail"));
});

test("a failure names the entry, the tolerance and the likely cause, and a skip outside a test throws", () => {
  generate("node-test", "skew.mjs", ["--cases", file(toLines([{ op: "compute", value: "skew(45deg, 45deg)" }]))]);
  const { stdout, stderr } = inFolder(process.execPath, "--input-type=module", "-e", `import { cases, check, judge } from "./skew.mjs";
    console.log(judge(cases[0], { matrix: Float32Array.of(2, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1) }).message);
    try { check(cases[0], { unsupported: true }); } catch (error) { console.error(error.message); }`);
  assert.match(stdout, /m11 is 2, and should be 1 ± [\d.e-]+\. Likely cause: .*skew/);
  assert.match(stderr, /this proves nothing: unsupported/);
});
