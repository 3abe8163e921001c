import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { candidate, execute, file, fresh, plumbline, program, project, readRun, run, succeed, toLines } from "./support.mjs";

const oracle = ["--", program, "eval"];
const flat = ["--", ...candidate, "flat"];

test("the standard suite catches every deviation, fails no sound engine, passes no lazy one and notices small errors", () => {
  const report = succeed(plumbline("self-check"));
  assert.ok(Number(/\(([\d.]+)%\) are no evidence/.exec(report)[1]) < 2);
  assert.match(report, /False passes: 0 in \d{7} answers of lazy engines/);
  const shares = [...report.matchAll(/off by \S+ +([\d.]+)%/g)].map((match) => Number(match[1]));
  assert.ok(shares.length === 12 && shares.every((share) => share >= 95), report);
  const [, caught, known] = /caught: (\d+) of (\d+)/.exec(plumbline("self-check", "--suite", "smoke").stdout);
  assert.ok(known >= 30 && caught >= 0.9 * known);
});

test("a failure is diagnosed, and shrinks to a smaller one with the same diagnosis", () => {
  const query = { id: "long", op: "compute", value: "translate(17.25px, -3.5px) scale(2.75, 1.31)", box: [120, 80] };
  const { directory, byId, stdout } = run("exec", "--cases", file(toLines([query])), "--", ...candidate, "backwards");
  assert.equal(byId.long.diagnosis, "list-reversed");
  assert.match(stdout, /1 finding:\n +1 +list-reversed/);

  const [smallest, , ...paths] = succeed(plumbline("shrink", directory, "long")).trim().split("\n");
  assert.match(JSON.parse(smallest).value, /^translate[XY]\(-?\d0px\) scale[XY]\(\d\)$/);
  assert.equal(JSON.parse(smallest).box, undefined);
  assert.ok(paths.length === 3 && paths.every(existsSync));
  assert.match(readFileSync(paths[2], "utf8"), /in the wrong order[^]*## Expected[^]*## Actual/);
  assert.equal(plumbline("shrink", directory, "absent").status, 2);
});

test("another reading is contested, unless --strict or --reading rules it out", () => {
  const wavering = (...options) => run("exec", "--rule", "interpolate.matrix-2d", "--count", "80", "--no-shrink", ...options, "--", ...candidate, "wavering");
  const { counts } = wavering();
  assert.ok(counts.contested > 5 && counts.fail === 0);
  assert.equal(wavering("--strict").counts.fail, counts.contested);
  assert.ok(wavering("--reading", "matrix-2d=shear").counts.fail >= counts.contested);
});

test("an engine that follows an erratum is not failed, and the text is blamed only if it does so as a rule", () => {
  const selection = ["--rule", "decompose.half-turn", "--op", "interpolate", "--count", "40"];
  const letter = run("exec", ...selection, ...oracle, "--reading", "half-turn=letter");
  assert.deepEqual([letter.status, letter.counts.contested > 5], [0, true]);
  assert.match(letter.stdout, /Faults of the text.*\n +\d+ {2}half-turn: /);

  const queries = [0.2, 0.3, 0.4].map((progress) => ({ id: `at-${progress}`, op: "interpolate", from: "scale(1)", to: "rotateX(60deg) translateZ(1px)", progress }));
  const answered = (some, ...options) => succeed(plumbline("eval", file(toLines(some)), ...options));
  const answers = file(answered(queries.slice(0, 1), "--reading", "recomposition-3d=letter") + answered(queries.slice(1)));
  const { stdout } = run("answers", "--cases", file(toLines(queries)), "--file", answers);
  assert.doesNotMatch(stdout, /Faults of the text/);
  assert.match(stdout, /recomposition-3d=mended \(but not in 1 of 3\)/);
});

test("an engine on a reading that the run rules out has one finding, which names it", () => {
  const { summary } = run("exec", "--op", "interpolate", "--count", "600", "--no-shrink", "--reading", "matrix-2d=shear", ...oracle, "--reading", "matrix-2d=residual");
  assert.deepEqual(summary.findings.map((each) => each.key), ["matrix-2d=residual"]);
});

test("a pass on the far side of a close branch is counted and named, and fails under --strict", () => {
  const query = { id: "close", op: "interpolate", from: "scale(1)", to: "rotateY(179.999999deg)", progress: 0.5 };
  const given = ["--reading", "recomposition-3d=mended", "--cases", file(toLines([query])), "--file", file(toLines([{ id: "close", matrix: [0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 0, 1] }]))];
  const { status, stdout, summary } = run("answers", ...given);
  assert.deepEqual([status, summary.farSides], [0, [{ branch: "which way a half turn goes", cases: 1, example: "close" }]]);
  assert.match(stdout, /far side[^]* 1 {2}which way a half turn goes/);
  assert.equal(run("answers", ...given, "--strict").counts.fail, 1);
});

test("--failed-in holds the failures to the standard that failed them", () => {
  const rounding = [...oracle, "--digits", "9"];
  const tight = run("exec", "--rule", "matrix.rotate3d", "--count", "20", "--precision", "f64", "--no-shrink", ...rounding);
  assert.ok(tight.counts.fail > 10);
  assert.equal(run("exec", "--failed-in", tight.directory, "--no-shrink", ...rounding).counts.fail, tight.counts.fail);
  assert.equal(run("exec", "--failed-in", tight.directory, "--precision", "f32", ...rounding).status, 0);

  const own = Array.from({ length: 8 }, (_, index) => ({ op: "interpolate", from: `skewX(${10 + index}deg)`, to: "rotate(50deg) scale(2, 1)", progress: 0.5 }));
  const strict = run("exec", "--cases", file(toLines(own)), "--strict", "--no-shrink", "--", ...candidate, "wavering");
  assert.deepEqual(strict.summary.findings.map(({ key, cases }) => [key, cases]), [["matrix-2d=residual", 2]]);
  assert.equal(run("exec", "--failed-in", strict.directory, "--no-shrink", ...oracle, "--reading", "matrix-2d=residual").counts.fail, 2);
});

test("shrink runs only what a run of this user's has started, or what follows --", () => {
  const { directory, summary } = run("exec", "--cases", file(toLines([{ id: "y", op: "compute", value: "translateY(5px)" }])), "--no-shrink", ...flat);
  succeed(plumbline("shrink", directory, "y"));
  assert.equal(execute(program, ["shrink", directory, "y"], { cwd: directory }).status, 2);

  const trace = fresh();
  const script = file(`#!/bin/sh\ntouch ${trace}\n`, "stranger");
  chmodSync(script, 0o755);
  for (const launch of [{ kind: "exec", command: [script] }, { kind: "chromium", driver: script }, { kind: "firefox", binary: script }]) {
    writeFileSync(join(directory, "summary.json"), JSON.stringify({ ...summary, launch }));
    // Naming a command of one's own once must not make the directory's trusted.
    assert.equal(plumbline("shrink", directory, "y", ...flat).status, launch.command ? 0 : 2);
    for (const id of [[], ["y"]]) {
      const { status, stderr } = execute(program, ["shrink", directory, ...id], { input: "y\n" });
      assert.deepEqual([status, existsSync(trace)], [2, false]);
      assert.match(stderr, /summary.json: nothing was run.*stranger.*To go on/);
    }
  }
});

test("--bisect gives git the statuses that it understands", () => {
  const status = (...args) => plumbline("run", "exec", "--bisect", "--rule", "matrix.product", "--count", "5", "--no-shrink", "-o", fresh(), ...args).status;
  assert.deepEqual([status(...oracle), status(...flat), status("--", "false"), status("--seed", "x", ...oracle)], [0, 1, 125, 128]);
});

const results = (directory) => readFileSync(join(directory, "results.jsonl"), "utf8");
const sharded = ["--count", "250", "--no-shrink"];

test("merged shards are exactly the unsharded run", () => {
  const whole = run("exec", ...sharded, ...flat);
  const shards = [1, 2, 3].map((index) => run("exec", ...sharded, "--shard", `${index}/3`, ...flat).directory);
  const merged = fresh();
  assert.equal(plumbline("merge", ...shards.toReversed(), "-o", merged).status, 1);
  assert.equal(results(merged), results(whole.directory));
  assert.deepEqual(readRun(merged).summary.findings, whole.summary.findings);

  const refusal = (...directories) => plumbline("merge", ...directories, "-o", fresh()).stderr;
  assert.match(refusal(shards[0], shards[2]), /missing: 2/);
  assert.match(refusal(...shards, shards[1]), /shard 2 is repeated/);
  assert.match(refusal(shards[0], shards[1], run("exec", ...sharded, "--seed", "2", "--shard", "3/3", ...flat).directory), /another run/);
});

test("a run goes through Slurm, and a lost shard can be submitted again", () => {
  const directory = fresh("slurm run");
  const submit = () =>
    succeed(execute(join(project, "scripts/with-slurm"), ["sh", "-c", '"$@" && while [ -n "$(squeue -h)" ]; do sleep 0.5; done', "sh",
      program, "submit", "exec", ...sharded, "--shards", "3", "-o", directory, ...flat], { timeout: 200_000 }));
  assert.match(submit(), /3 of 3 shards/);
  const merged = results(directory);
  assert.equal(merged, results(run("exec", ...sharded, ...flat).directory));

  for (const lost of ["shards/2", "summary.json", "results.jsonl", "index.html", "report"]) rmSync(join(directory, lost), { recursive: true });
  assert.match(submit(), /1 of 3 shards/);
  assert.equal(results(directory), merged);
});
