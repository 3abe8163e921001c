import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { execute, file, fresh, parseLines, plumbline, project, run, succeed, toLines } from "./support.mjs";

const folder = fresh();
mkdirSync(folder);
const selection = ["--count", "3400"];
const generated = (format, name, chosen = selection) => (succeed(plumbline("generate", "--format", format, ...chosen, "-o", join(folder, name))), join(folder, name));
// A runner that is started from within node:test must not take itself for its child.
const inFolder = (command, ...args) => succeed(execute(command, args, { cwd: folder, env: { ...process.env, NODE_TEST_CONTEXT: undefined } }));

const NUMERIC = ["matrix", "point", "translate", "scale", "skew", "perspective", "quaternion"];
const MEMBERS = [...NUMERIC, "valid", "decomposable", "is2D", "throws"];

/** Some acceptable answer, in the members that a matcher takes. */
function rightAnswer({ id, accept }, index) {
  const chosen = accept[index % accept.length];
  const members = MEMBERS.filter((name) => name in chosen);
  return { id, ...Object.fromEntries(members.map((name) => [name, NUMERIC.includes(name) ? chosen[name].map((each) => String(Number(each))) : chosen[name]])) };
}

/** The same, a little or far off, with a flag turned round, or with a member left out. */
function spoiledAnswer(each, index) {
  const answer = rightAnswer(each, 0);
  const [numeric, last] = [NUMERIC.findLast((name) => name in answer), Object.keys(answer).at(-1)];
  const flag = ["is2D", "valid", "decomposable"].find((name) => name in answer);
  if (index % 7 === 0) return { ...answer, [last]: undefined };
  if (flag && (index % 7 === 1 || !numeric)) return { ...answer, [flag]: !answer[flag] };
  if (!numeric) return { id: answer.id, matrix: Array(16).fill("1") };
  const place = index % answer[numeric].length;
  return { ...answer, [numeric]: answer[numeric].with(place, String((Number(answer[numeric][place]) || 0) + 10 ** -(index % 9))) };
}

const script = generated("node-test", "cases.mjs");
const cases = parseLines(readFileSync(script, "utf8").match(/^"\{.*"(?=,$)/gm).join("\n")).map((line) => JSON.parse(line));
const trials = [rightAnswer, spoiledAnswer].flatMap((answerTo) => {
  const answers = cases.map(answerTo);
  const { byId } = run("answers", ...selection, "--no-shrink", "--file", file(toLines(answers)));
  return answers.map((answer) => ({ answer, verdict: byId[answer.id].verdict }));
});
writeFileSync(join(folder, "answers.jsonl"), toLines(trials.map((each) => each.answer)));

function assertAgreement(output) {
  const verdicts = output.match(/^(pass|contested|fail|skip|error)$/gm);
  assert.deepEqual(trials.filter(({ verdict }, index) => verdicts[index] !== verdict).slice(0, 3), []);
}

test("the answers are many, and get every verdict", () => {
  assert.ok(trials.length >= 5000, String(trials.length));
  assert.equal(new Set(trials.map((each) => each.verdict)).size, 5);
});

test("the JavaScript file runs as it stands under three runners, and agrees with a run", () => {
  assert.match(inFolder(process.execPath, "--test", script), /pass 2/);
  const few = ["--count", "300"];
  generated("jest", "cases.test.cjs", few);
  writeFileSync(join(folder, "package.json"), "{}");
  inFolder(join(project, "node_modules/.bin/jest"), "--testRegex", "test.cjs", "--cacheDirectory", fresh());
  generated("vitest", "cases.spec.mjs", few);
  assert.match(inFolder(join(project, "node_modules/.bin/vitest"), "run", "spec"), /2 passed/);
  assertAgreement(inFolder(process.execPath, file(`import { readFileSync } from "node:fs"; import { cases, judge } from ${JSON.stringify(script)};
    const answers = readFileSync("answers.jsonl", "utf8").trim().split("\\n");
    console.log(answers.map((line, index) => judge(cases[index % cases.length], JSON.parse(line)).verdict).join("\\n"));`, "verdicts.mjs")));
});

test("the pytest file runs as it stands, and agrees with a run", () => {
  generated("pytest", "test_cases.py");
  assert.match(inFolder("pytest-3", "test_cases.py"), /2 passed/);
  assertAgreement(inFolder("python3", "-c", `import json; from test_cases import CASES, judge
for case, line in zip(CASES * 2, open("answers.jsonl")): print(judge(case, json.loads(line)).verdict)`));
});

test("the Google Test header agrees with a run", () => {
  const source = file(`#define PLUMBLINE_NO_EXAMPLE
    #include "${generated("gtest", "cases.hpp")}"
    #include <fstream>
    #include <nlohmann/json.hpp>
    using namespace plumbline_cases;
    int main() {
      std::map<std::string, Case> by_id;
      for (const Case& each : all_cases_where([](const Case&) { return true; })) by_id.emplace(each.id, each);
      std::ifstream lines("answers.jsonl");
      for (std::string line; std::getline(lines, line);) {
        const auto json = nlohmann::json::parse(line);
        Answer answer;
        for (const auto& [name, value] : json.items()) {
          if (value.is_boolean()) (name == "valid" ? answer.valid : name == "is2D" ? answer.is_2d : answer.decomposable) = value.get<bool>();
          if (value.is_array()) for (const std::string number : value) answer.numbers[name].push_back(std::strtod(number.c_str(), nullptr));
        }
        answer.throws = json.value("throws", "");
        std::puts(std::array{"pass", "contested", "fail", "skip", "error"}[int(judge(by_id.at(json["id"]), answer, Precision::f32).verdict)]);
      }
    }`, "verdicts.cpp");
  inFolder("c++", "-std=c++17", source, "-lgtest", "-o", "verdicts");
  assertAgreement(inFolder("./verdicts"));
});

test("a failure names the entry, the tolerance and the likely cause", () => {
  generated("node-test", "skew.mjs", ["--cases", file(toLines([{ op: "compute", value: "skew(45deg, 45deg)" }]))]);
  const message = inFolder(process.execPath, "--input-type=module", "-e",
    'import { cases, judge } from "./skew.mjs"; console.log(judge(cases[0], { matrix: [2, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }).message)');
  assert.match(message, /m11 is 2, and should be 1 ± [\d.e-]+\. Likely cause: .*skew/);
});
