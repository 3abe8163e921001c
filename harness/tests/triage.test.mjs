import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { candidate, execute, file, fresh, plumbline, program, project, readRun, run, succeed, toLines } from "./support.mjs";

const cases = ["--rule", "matrix.product", "--count", "60", "--no-shrink"];
const oracle = ["--", program, "eval"];
const flat = ["--", ...candidate, "flat"];

test("the standard suite catches every deviation, fails no sound engine and notices small errors", () => {
  const report = succeed(plumbline("self-check"));
  assert.ok(Number(/\(([\d.]+)%\) are no evidence/.exec(report)[1]) < 2);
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
  assert.match(JSON.parse(smallest).value, /^translate\(-?\dpx, -?\dpx\) scale\(\d, \d\)$/);
  assert.equal(JSON.parse(smallest).box, undefined);
  assert.ok(paths.length === 3 && paths.every(existsSync));
  assert.match(readFileSync(paths[2], "utf8"), /right to left[^]*## Expected[^]*## Actual/);
  assert.equal(plumbline("shrink", directory, "absent").status, 2);
});

test("a baseline fails only on what is new, and lists what is fixed", () => {
  const known = run("exec", ...cases, ...flat);
  const text = fresh("baseline.txt");
  succeed(plumbline("baseline", known.directory, "-o", text));
  for (const baseline of [known.directory, text]) {
    const against = (...engine) => run("exec", ...cases, "--baseline", baseline, ...engine);
    assert.equal(against(...flat).status, 0);
    assert.match(against(...oracle).stdout, /0 new[^]*fixed[^:]*: /);
    assert.equal(against("--", ...candidate, "crash", known.results.find((each) => each.verdict === "pass").id).status, 1);
    assert.equal(against("--", ...candidate, "refuse").status, 1);
  }
  assert.equal(run("exec", "--failed-in", known.directory, ...oracle).counts.pass, known.counts.fail);
});

test("a text baseline keeps its links and reasons, and names a bad line or another version", () => {
  const text = file("\uFEFFsuite-version 0\r\nfinding fail-matrix.product https://bugs.example/1 y is lost\r\nrule matrix.*\r\n", "baseline.txt");
  const { stdout, summary, directory } = run("exec", ...cases, "--baseline", text, ...flat);
  assert.match(stdout, /from suite version 0/);
  assert.deepEqual(summary.baseline.known["fail-matrix.product"], { bug: "https://bugs.example/1", reason: "y is lost" });
  succeed(plumbline("baseline", directory, "-o", text));
  assert.match(readFileSync(text, "utf8"), /finding fail-matrix.product https:\/\/bugs.example\/1 y is lost\n/);
  writeFileSync(text, "# fine\nfindings x\n");
  assert.match(plumbline("run", "exec", "-o", fresh(), "--baseline", text, ...oracle).stderr, /baseline.txt:2: /);
});

test("another reading is contested, unless --strict or --reading rules it out", () => {
  const wavering = (...options) => run("exec", "--rule", "interpolate.matrix-2d", "--count", "80", "--no-shrink", ...options, "--", ...candidate, "wavering");
  const { counts } = wavering();
  assert.ok(counts.contested > 5 && counts.fail === 0);
  assert.equal(wavering("--strict").counts.fail, counts.contested);
  assert.ok(wavering("--reading", "matrix-2d=shear").counts.fail >= counts.contested);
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
