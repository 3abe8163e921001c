import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { rareFaults } from "./rare_faults.mjs";
import { fresh, hunt, planted, plumbline, program, readRun, run, start, succeed, until } from "./support.mjs";

const failures = ({ results }) => results.filter((each) => each.verdict === "fail");

test("a hunt finds nothing in the oracle itself, and most of its cases are bred", () => {
  const { status, counts, results, summary } = hunt("exec", "--minutes", "50", "--seed", "1", "--count", "4000", "--", program, "eval");
  assert.deepEqual([status, counts.fail, counts.error, summary.complete], [0, 0, 0, true]);
  assert.equal(new Set(results.map((each) => each.id)).size, 4000);
  assert.ok(counts.pass > 3000, JSON.stringify(counts));
  assert.ok(results.filter((each) => each.id.startsWith("mutant-")).length > 500);
});

test("a count and a seed give the same cases and findings, whatever the pace and the number of copies", () => {
  const outcome = (...options) => {
    const { results } = hunt("exec", "--op", "interpolate", "--minutes", "50", "--seed", "7", "--count", "11000", ...options, ...planted("skew-negated"));
    return results.map(({ id, verdict, finding }) => [id, verdict, finding].join());
  };
  assert.deepEqual(outcome("--jobs", "3"), outcome("--jobs", "1"));
});

test("a fault that needs four features to meet is one finding, whose cases can be run again", () => {
  const fault = "skewX+scaleZ+turn+add";
  const rare = ["--", process.execPath, join(import.meta.dirname, "rare_engine.mjs"), program, fault];
  const found = hunt("exec", "--minutes", "50", "--max-failures", "3", "--seed", "1", ...rare);
  // Now and then the wrong progress has no defined value, and an answer with none is an error, not a failure.
  const findings = found.summary.findings.filter((each) => !each.key.startsWith("error-"));
  assert.equal(findings.length, 1, found.stdout);
  const [{ key, features, shrunk }] = findings;
  for (const feature of ["function:skewX", "function:scaleZ", "unit:turn", "route:add"]) assert.ok(features.includes(feature), features.join());
  assert.ok(shrunk && rareFaults[fault](JSON.parse(readFileSync(join(found.directory, "shrunk", key, "query.json"), "utf8"))));
  assert.match(found.stderr, new RegExp(`found ${key}`));

  const ids = failures(found).map((each) => each.id).sort();
  assert.deepEqual(failures(run("exec", "--failed-in", found.directory, "--no-shrink", ...rare)).map((each) => each.id).sort(), ids);
  assert.equal(run("exec", "--failed-in", found.directory, "--id", ids[0], "--", program, "eval").counts.pass, 1);
});

test("a hunt keeps away from the causes in its baseline, and is not failed for them", () => {
  const selection = ["--op", "interpolate", "--count", "4000"];
  const known = run("exec", "--rule", "mixed.*", ...selection, ...planted("skew-negated"));
  const baseline = fresh("baseline.txt");
  succeed(plumbline("baseline", known.directory, "-o", baseline));
  const steered = hunt("exec", "--minutes", "50", "--seed", "2", "--baseline", baseline, ...selection, ...planted("skew-negated"));
  assert.equal(steered.status, 0, steered.stdout);
  assert.ok(steered.counts.fail < known.counts.fail / 3, `${steered.counts.fail} against ${known.counts.fail}`);
});

test("Ctrl-C leaves a whole result directory, to which --resume adds", async () => {
  const directory = fresh();
  const command = ["hunt", "exec", "--op", "interpolate", "--seed", "1", "--minutes", "50", "-o", directory];
  const engine = planted("skew-negated");
  const started = start(...command, ...engine);
  await until(() => started.output.includes("found fail-skewY-negated"), "the first finding");
  started.child.kill("SIGINT");
  assert.equal(await started.exit, 130);
  const { summary, results } = readRun(directory);
  assert.equal(Object.values(summary.counts).reduce((sum, count) => sum + count), results.length);
  assert.ok(failures({ results }).every((each) => summary.findings.some(({ key }) => key === each.finding)));
  for (const path of ["index.html", "shrunk/fail-skewY-negated/bug.md"]) assert.ok(existsSync(join(directory, path)), path);

  assert.equal(plumbline(...command, "--resume", "--count", "500", ...engine).status, 1);
  const longer = readRun(directory);
  assert.equal(new Set(longer.results.map((each) => each.id)).size, results.length + 500);
  assert.ok(longer.summary.findings.some(({ key, shrunk }) => key === "fail-skewY-negated" && shrunk));
});

test("a hunt refuses what it cannot do, and says why", () => {
  for (const [args, cause] of [
    [["exec", "--", program, "eval"], /--minutes is required/],
    [["exec", "--minutes", "soon", "--", program, "eval"], /--minutes takes a number above 0/],
    [["exec", "--minutes", "1", "--shard", "1/2", "--", program, "eval"], /no shards/],
    [["answers", "--minutes", "1", "--file", import.meta.filename], /file of answers/],
  ]) {
    const { status, stderr } = plumbline("hunt", "-o", fresh(), ...args);
    assert.equal(status, 2);
    assert.match(stderr, cause);
  }
});
