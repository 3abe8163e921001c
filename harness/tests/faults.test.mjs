import assert from "node:assert/strict";
import { appendFileSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { candidate, descendants, execute, fresh, plumbline, program, readRun, run, start, until } from "./support.mjs";

const cases = ["--rule", "matrix.product", "--count", "40"];
const victim = "matrix.product-1-17";

test("the oracle passes every case that is judged", () => {
  // Much of what a free-form case may hold is undefined in the 2012 text.
  for (const [options, leastJudged] of [[[], 1900], [["--precision", "f64"], 1900], [["--profile", "2012"], 1750]]) {
    const { counts, status, results } = run("exec", "--suite", "smoke", ...options, "--", program, "eval", ...(options[0] === "--profile" ? options : []));
    assert.deepEqual([status, counts.fail, counts.error, counts.contested], [0, 0, 0, 0]);
    // Its answer to a scene has no picture, which some rules need.
    const scenes = results.filter((each) => each.verdict === "skip" && /^partial answer.*needs "(image|scrollSize)"/.test(each.reason));
    assert.ok(scenes.length < 160 && counts.pass + scenes.length > leastJudged, JSON.stringify(counts));
  }
});

test("the identity, nonsense and empty answers pass nothing", () => {
  for (const [fault, verdict] of [["identity", "fail"], ["nonsense", "error"], ["empty", "error"]]) {
    const { counts, status } = run("exec", ...cases, "--no-shrink", "--", ...candidate, fault);
    assert.deepEqual([status, counts[verdict]], [1, 40], fault);
  }
});

for (const [fault, verdict, reason] of [
  ["crash", "error", /killed by signal 9/],
  ["buffer-crash", "error", /killed by signal 9/],
  ["quit", "error", /no answer/],
  ["omit", "error", /no answer/],
  ["flood", "error", /flooded|hung/],
  ["complain", "error", /flooded its standard error/],
  ["garble", "error", /unreadable/],
  ["nan", "fail", /nan/i],
]) {
  test(`a candidate's ${fault} costs that one case alone`, () => {
    const { counts, byId } = run("exec", ...cases,  "--no-shrink", "--", ...candidate, fault, victim);
    assert.equal(counts.pass, 39);
    assert.equal(byId[victim].verdict, verdict);
    assert.match(byId[victim].reason, reason);
  });
}

test("log lines and buffered answers in any order do no harm", () => {
  assert.equal(run("exec", ...cases, "--", ...candidate, "buffer").counts.pass, 40);
  const { counts, stdout } = run("exec", ...cases, "--", ...candidate, "log");
  assert.equal(counts.pass, 40);
  assert.match(stdout, /not answers: 40/);
});

test("a candidate that exits at once, or does not exist, cannot be run", () => {
  for (const command of ["true", "false", "no-such-program"]) {
    const { status, stderr } = plumbline("run", "exec", "-o", fresh(), "--", command);
    assert.equal(status, 3);
    assert.match(stderr, /answers no case|not on PATH/);
  }
});

test("a candidate that never answers is said to hang", () => {
  const { byId } = run("exec", "--id", victim, "--timeout", "0.1", "--no-shrink", "--", "sleep", "1000");
  assert.deepEqual([byId[victim].verdict, byId[victim].reason], ["error", "the program hung: no answer within 0.1 s"]);
});

const flaky =  ({ results }) => results.filter((each) => each.flaky);

function assertNoCauseInvented({ status, summary, stdout }, key) {
  assert.equal(status, 1);
  assert.deepEqual(summary.findings.map((each) => [each.key, each.rule, each.shrunk, each.features]), [[key, "", false, undefined]]);
  assert.match(stdout, /Now and then[^]*depends on what came before it, or on chance/);
}

test("an engine that dies on every seventh query has that many errors, which come again after the same queries", () => {
  const outcome = run("exec", ...cases, "--", ...candidate, "die-every", "7");
  // Each new process is owed the query that the last one died on.
  assert.deepEqual(flaky(outcome).map((each) => each.id), [6, 13, 20, 27, 34].map((index) => `matrix.product-1-${index}`));
  assert.ok(flaky(outcome).every((each) => each.verdict === "error" && each.recurs && /signal 9/.test(each.reason)));
  assertNoCauseInvented(outcome, "error-flaky");
  assertNoCauseInvented(run("exec", ...cases, "--", ...candidate, "buffer-die-every", "7"), "error-flaky");
});

test("a crash counts although it never comes again", () => {
  const once = run("exec", ...cases, "--", ...candidate, "die-once", fresh());
  assert.deepEqual(flaky(once).map((each) => [each.id, each.recurs]), [["matrix.product-1-5", false]]);
  assertNoCauseInvented(once, "error-flaky");
  assert.match(plumbline("shrink", once.directory, "matrix.product-1-5").stderr, /is flaky.*on chance/);
});

test("a wrong answer that does not repeat fails, and is given no cause even if it comes twice", () => {
  const once = run("exec", ...cases, "--", ...candidate, "once", fresh());
  assert.ok(once.results.every((each) => each.verdict === "fail" && each.flaky && each.recurs === false));
  assertNoCauseInvented(once, "fail-flaky");
  const periodic = run("exec", ...cases, "--", ...candidate, "err-every", "2");
  assert.deepEqual([periodic.counts.fail, flaky(periodic).filter((each) => each.recurs).length], [20, 20]);
  assertNoCauseInvented(periodic, "fail-flaky");
});

test("results are never overwritten or mixed unasked", () => {
  const { directory } = run("exec", ...cases, "--", program, "eval");
  const before = readFileSync(join(directory, "results.jsonl"), "utf8");
  const again = (...options) => plumbline("run", "exec", ...cases, "-o", directory, ...options, "--", program, "eval");
  assert.equal(again().status, 2);
  assert.match(again("--resume", "--seed", "2").stderr, /another run/);
  assert.equal(again("--resume").status, 0);
  assert.equal(readFileSync(join(directory, "results.jsonl"), "utf8"), before);
  assert.equal(again("--overwrite", "--seed", "2").status, 0);
});

test("a run of a suite with another schedule is neither resumed nor merged", () => {
  const [older, newer] = ["1/2", "2/2"].map((shard) => run("exec", ...cases, "--shard", shard, "--", program, "eval"));
  delete older.summary.selection.schedule;
  writeFileSync(join(older.directory, "summary.json"), JSON.stringify(older.summary));
  for (const { status, stderr } of [
    plumbline("run", "exec", ...cases, "--shard", "1/2", "-o", older.directory, "--resume", "--", program, "eval"),
    plumbline("merge", older.directory, newer.directory, "-o", fresh()),
  ]) {
    assert.equal(status, 2);
    assert.match(stderr, /schedules differ/);
  }
});

const long = ["--op", "compute", "--count", "12000", "--no-shrink"];
const verdicts = (directory) => readFileSync(join(directory, "results.jsonl"), "utf8");

test("a run that is killed, or fills the disk, resumes to the same results", async () => {
  const engine = ["--", ...candidate, "flat"];
  const whole = run("exec", ...long, ...engine);

  const killed = fresh();
  const { child, exit, folder } = start("run", "exec", ...long, "-o", killed, ...engine);
  await until(() => statSync(join(killed, "results.jsonl")).size > 0, "the first results");
  child.kill("SIGKILL");
  await exit;
  appendFileSync(join(killed, "results.jsonl"), '{"id":"half a li');
  await until(() => descendants(folder).length === 0 && readdirSync(folder).length === 0, "the clean-up");

  // A limit on file size makes writes fail as they do on a full disk.
  const full = fresh();
  const limited = execute("sh", ["-c", 'ulimit -f 2000; exec "$@"', "sh", program, "run", "exec", ...long, "-o", full, ...engine]);
  assert.match(limited.stderr, /results\.jsonl: File too large/);
  assert.ok(readRun(full).results.length > 0);

  for (const directory of [killed, full]) {
    assert.equal(plumbline("run", "exec", ...long, "-o", directory, "--resume", ...engine).status, 1);
    assert.equal(verdicts(directory), verdicts(whole.directory));
  }
});

test("--max-failures stops at that many", () => {
  const { counts, summary } = run("exec", ...cases, "--max-failures", "3", "--no-shrink", "--", ...candidate, "identity");
  assert.deepEqual([counts.fail, summary.complete], [3, false]);
});
