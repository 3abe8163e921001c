import assert from "node:assert/strict";
import { appendFileSync, cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { candidate, file, fresh, plumbline, program, project, readLines, readRun, run, succeed, toLines } from "./support.mjs";

const cases = ["--rule", "matrix.product", "--count", "60", "--no-shrink"];
const oracle = ["--", program, "eval"];
const flat = ["--", ...candidate, "flat"];
const computing = (...values) => ["--no-shrink", "--cases", file(toLines(values.map((value) => ({ op: "compute", value }))))];

/** A run's directory, and its baseline as text. */
function baselinesOf(...args) {
  const { directory } = run("exec", ...args);
  const text = fresh("baseline.txt");
  succeed(plumbline("baseline", directory, "-o", text));
  return [directory, text];
}

test("a baseline fails only on what is new, and lists what is fixed", () => {
  const baselines = baselinesOf(...cases, ...flat);
  const known = readRun(baselines[0]);
  const idOf = (verdict) => known.results.find((each) => each.verdict === verdict).id;
  for (const baseline of baselines) {
    const against = (...engine) => run("exec", ...cases, "--baseline", baseline, ...engine);
    assert.equal(against(...flat).status, 0);
    assert.equal(against(...oracle).summary.baseline.fixes, known.counts.fail);
    for (const verdict of ["pass", "fail"]) assert.equal(against("--", ...candidate, "crash", idOf(verdict)).status, 1);
    assert.equal(against("--", ...candidate, "refuse").status, 1);
  }
  assert.equal(run("exec", "--failed-in", known.directory, ...oracle).counts.pass, known.counts.fail);
});

test("a known finding that grows is a regression, but one in cases that the baseline never had is only listed", () => {
  const [slightly, badly] = ["100", "1"].map((px) => ["--", ...candidate, "far", px]);
  const shrunk = cases.filter((each) => each !== "--no-shrink");
  const baselines = baselinesOf(...shrunk, ...slightly);
  for (const baseline of baselines) {
    const grown = run("exec", ...cases, "--baseline", baseline, ...badly);
    assert.deepEqual([grown.status, grown.summary.baseline.regressions], [1, grown.counts.fail - readRun(baselines[0]).counts.fail]);
    // Without experiments, nothing shows that they have its cause.
    assert.equal(run("exec", ...cases, "--seed", "2", "--baseline", baseline, ...slightly).status, 1);
    const reseeded = run("exec", ...shrunk, "--seed", "2", "--baseline", baseline, ...slightly);
    assert.deepEqual([reseeded.status, reseeded.summary.baseline.newerCases], [0, reseeded.counts.fail]);
    assert.match(reseeded.stdout, /cases that its run did not have/);
  }
});

test("a known failure does not use up --max-failures", () => {
  const selection = computing("translateY(3px)", "translateY(4px)", "rotate(9deg)", "rotate(8deg)");
  for (const baseline of baselinesOf(...selection, ...flat)) {
    const { status, results } = run("exec", ...selection, "--baseline", baseline, "--max-failures", "1", "--", ...candidate, "identity");
    assert.deepEqual([status, results.length], [1, 3]);
  }
});

test("a failure is known by its query, not by its id", () => {
  for (const baseline of baselinesOf(...computing("translateY(3px)", "rotate(9deg)"), ...flat)) {
    const status = (...values) => run("exec", ...computing(...values), "--baseline", baseline, ...flat).status;
    assert.equal(status("translateY(4px)", "rotate(9deg)"), 1);
    assert.equal(status("rotate(9deg)", "translateY(3px)"), 0);
  }
  const [directory, text] = baselinesOf(...cases, ...flat);
  const { id } = readRun(directory).results.find((each) => each.verdict === "fail");
  const impostor = file(toLines([{ id, op: "compute", value: "translateY(3px)" }]));
  assert.equal(run("exec", "--cases", impostor, "--no-shrink", "--baseline", text, ...flat).status, 1);
});

test("a query of the user's own that the baseline does not list is new, whatever its id", () => {
  const sheet = (text) => ["--no-shrink", "--cases", file(text, "site.css")];
  for (const baseline of baselinesOf(...sheet(".a { transform: translateY(3px) }\n.b { transform: translateX(3px) }"), ...flat)) {
    const status = (text) => run("exec", ...sheet(text), "--baseline", baseline, ...flat).status;
    assert.equal(status("\n.b { transform: translateX(5px) }\n.a { transform: translateY(3px) }"), 0);
    assert.equal(status(".a { transform: translateY(3px) }\n.b { transform: translateY(5px) }"), 1);
  }
});

test("a baseline that has lost lines is refused, and can be written again", () => {
  const [directory, text] = baselinesOf(...cases, "--rule", "matrix.translate", ...flat);
  const whole = readFileSync(text, "utf8");
  const released = readFileSync(join(project, "harness/tests/fixtures/format-2/baseline.txt"), "utf8");
  const without = (lines, pattern) => lines.replace(pattern, "");
  for (const [damaged, cause] of [
    [without(whole, /^ran .*\n/gm), /baseline.txt:5: .*damaged.*60 cases/],
    [without(whole, /^ran .*\n/m), /baseline.txt:5: .*damaged/],
    [whole.slice(0, -3), /baseline.txt:\d+: /],
    [without(whole, /^(ran|size) .*\n/gm), /damaged.*'size'/],
    [without(whole, /^format .*\n/m), /damaged.*'format'/],
    [without(whole, /^ {2}cases .*\n/gm), /baseline.txt:7: no case stands under .*'cases \*'/],
    [without(released, /^ran .*\n/gm), /damaged.*no 'ran' line/],
    [without(released, /^ran matrix.product.*\n/m), /damaged.*matrix.product-1-/],
  ]) {
    writeFileSync(text, damaged);
    const { status, stderr } = plumbline("run", "exec", ...cases, "-o", fresh(), "--baseline", text, ...flat);
    assert.equal(status, 2, damaged);
    assert.match(stderr, cause);
  }
  succeed(plumbline("baseline", directory, "-o", text));
  assert.equal(run("exec", ...cases, "--rule", "matrix.translate", "--baseline", text, ...flat).status, 0);
  writeFileSync(text, whole.replace(/^ {2}cases .*$/gm, "  cases *"));
  assert.equal(run("exec", ...cases, "--rule", "matrix.translate", "--baseline", text, ...flat).status, 0);
});

test("a baseline in format 2 opens whole", () => {
  const text = join(project, "harness/tests/fixtures/format-2/baseline.txt");
  const { status, summary } = run("exec", ...cases, "--rule", "matrix.translate", "--baseline", text, ...flat);
  assert.deepEqual([status, summary.baseline.newerCases, summary.baseline.fixes, summary.baseline.unused], [0, 0, 0, []]);
  assert.equal(run("exec", ...cases, "--baseline", text, "--", ...candidate, "identity").status, 1);
});

test("what was written about a finding follows its failures to their new key", () => {
  const released = readFileSync(join(project, "harness/tests/fixtures/format-2/baseline.txt"), "utf8");
  const text = file(released.replace(/^finding fail-percent/m, "$& https://bugs.example/7"), "baseline.txt");
  const { directory, summary } = run("exec", ...cases, "--rule", "matrix.translate", "--baseline", text, ...flat);
  assert.ok(!summary.findings.some(({ key }) => key === "fail-percent"));
  succeed(plumbline("baseline", directory, "-o", text));
  assert.match(readFileSync(text, "utf8"), /^finding \S+ https:\/\/bugs.example\/7/m);
});

test("a baseline records a flaky engine, and fails one that has become far more so", () => {
  const selection = ["--rule", "matrix.product", "--count", "120", "--no-shrink"];
  const dying = (period) => ["--", ...candidate, "die-every", period];
  const baselines = baselinesOf(...selection, ...dying("50"));
  assert.match(readFileSync(baselines[1], "utf8"), /^flaky error 2 in 120$/m);
  for (const baseline of baselines) {
    const status = (...engine) => run("exec", ...selection, "--baseline", baseline, ...engine).status;
    assert.deepEqual([status(...dying("31")), status(...oracle), status(...dying("4"))], [0, 0, 1]);
    assert.equal(status("--", ...candidate, "crash", "matrix.product-1-9"), 1);
    assert.equal(status("--", ...candidate, "err-every", "50"), 1);
  }
  const steady = baselinesOf(...selection, ...oracle);
  assert.equal(run("exec", ...selection, "--baseline", steady[1], ...dying("50")).status, 1);
  succeed(plumbline("baseline", steady[0], "-o", baselines[1]));
  assert.match(readFileSync(baselines[1], "utf8"), /^flaky error 2 in 120$/m);
});

test("a change of reading is a regression, also in a few cases", () => {
  const selection = ["--rule", "interpolate.matrix-2d", "--count", "80", "--no-shrink"];
  const wavering = ["--", ...candidate, "wavering"];
  for (const baseline of baselinesOf(...selection, ...oracle)) {
    const { status, stdout } = run("exec", ...selection, "--baseline", baseline, ...oracle, "--reading", "matrix-2d=residual");
    assert.equal(status, 1);
    assert.match(stdout, /follows matrix-2d=residual, and the baseline has matrix-2d=(as-3d,)?shear/);
    assert.equal(run("exec", ...selection, "--baseline", baseline, ...wavering).status, 1);
  }
  for (const baseline of baselinesOf(...selection, ...wavering)) assert.equal(run("exec", ...selection, "--baseline", baseline, ...wavering).status, 0);
});

test("any id survives the text form", () => {
  const ids = ["two words", "100%", "#7", "é\n", "007", "12", "a-01", "x9"];
  const selection = ["--no-shrink", "--cases", file(toLines(ids.map((id, index) => ({ id, op: "compute", value: index % 2 ? "translateY(1px)" : "rotateX(9deg)" }))))];
  for (const fault of ["flat", "refuse"]) {
    const [, text] = baselinesOf(...selection, "--", ...candidate, fault);
    const against = (each) => run("exec", ...selection, "--baseline", text, "--", ...candidate, each).summary.baseline;
    assert.deepEqual([against(fault).regressions, against(fault).newerCases, against(fault === "flat" ? "refuse" : "flat").regressions], [0, 0, 4]);
  }
});

test("a text baseline keeps its links, reasons and comments, and names a bad line or another version", () => {
  const text = file("\uFEFFsuite-version 0\r\n# Ask the layout team.\r\nfinding fail-matrix.product https://bugs.example/1 y is lost\r\nrule matrix.*\r\n", "baseline.txt");
  const { stdout, summary, directory } = run("exec", ...cases, "--baseline", text, ...flat);
  assert.match(stdout, /from suite version 0/);
  // The first release gave every one of these failures that key.
  assert.ok(summary.findings.length > 0);
  for (const { key } of summary.findings) assert.deepEqual(summary.baseline.known[key], { bug: "https://bugs.example/1", reason: "y is lost" });
  succeed(plumbline("baseline", directory, "-o", text));
  const written = readFileSync(text, "utf8");
  assert.match(written, /# Ask the layout team.\n[^]*finding fail-\S+ https:\/\/bugs.example\/1 y is lost\n {2}cases matrix.product-1- \d[^]*\nrule matrix.\*\n/);
  succeed(plumbline("baseline", directory, "-o", text));
  assert.equal(readFileSync(text, "utf8"), written);
  for (const line of ["findings x", "cases a- 1", "witness {}", "ran a- 9-2", "ran a-1 3", "reading matrix-2d=other", "format 4", "suite-version one", "flaky crash", "flaky error 3 of 9"]) {
    for (const end of ["\n", "\r\n", "\r"]) {
      writeFileSync(text, `# fine${end}${line}${end}`);
      assert.match(plumbline("run", "exec", "-o", fresh(), "--baseline", text, ...oracle).stderr, /baseline.txt:2: /, line);
    }
  }
});

test("a finding that has been given a name keeps its old key for baselines", () => {
  const text = file("format 1\nfinding fail-interpolate.matrix-2d https://bugs.example/2\nfinding reflection-*\n", "baseline.txt");
  const { status, summary } = run("exec", "--rule", "interpolate.matrix-2d", "--count", "30", "--no-shrink", "--reading", "matrix-2d=shear", "--baseline", text, ...oracle, "--reading", "matrix-2d=residual");
  assert.deepEqual([status, summary.baseline.known["matrix-2d=residual"].bug], [0, "https://bugs.example/2"]);
  
});

const fixtures = join(project, "harness/tests/fixtures/format-1");

for (const [release, count] of [["format-1", 16], ["format-2", 12]]) {
  test(`the expected values of ${release} open whole`, () => {
    const folder = join(fixtures, "..", release);
    const expected = join(folder, "expected.jsonl");
    const stored = readLines(expected).slice(1);
    const answers = stored.map(({ id, expect, accept }) => (accept[0].image ? { id, image: join(folder, accept[0].image) } : expect));
    const { counts, stderr } = run("answers", "--cases", expected, "--file", file(toLines(answers)));
    assert.deepEqual([stored.length, counts.pass, stderr], [count, count, ""]);
  });
}

test("the second release's results open whole, with their finding's title and shrunk case", () => {
  const directory = fresh();
  cpSync(join(fixtures, "../format-2/results"), directory, { recursive: true });
  const [{ key, title }] = readRun(directory).summary.findings;
  succeed(plumbline("report", directory, "-o", directory));
  assert.ok(readFileSync(join(directory, `report/findings/${key}.html`), "utf8").includes(title));
  assert.equal(run("exec", "--failed-in", directory, "--baseline", directory, ...flat).status, 0);
  succeed(plumbline("shrink", directory, ...flat));
  assert.deepEqual(readRun(directory).summary.findings.map((each) => [each.witness.value, each.shrunk]), [["translateY(20px)", true]]);
});

test("the first release's results open whole, and count as Plumbline's own files", () => {
  const directory = fresh();
  cpSync(join(fixtures, "results"), directory, { recursive: true });
  succeed(plumbline("report", directory, "-o", directory));
  assert.match(readFileSync(join(directory, "index.html"), "utf8"), /16 of 16 cases[^]*fail-matrix.translate/);
  assert.equal(succeed(plumbline("report", directory, "--format", "junit", "-o", "-")).match(/<testcase /g).length, 16);
  assert.match(succeed(plumbline("export", directory, "-o", fresh())), /Exported 1 case/);
  assert.equal(run("exec", "--failed-in", directory, ...oracle).counts.pass, 1);
  succeed(plumbline("shrink", directory, "matrix.translate-1-0", ...flat));

  succeed(plumbline("run", "exec", ...cases, "--overwrite", "-o", directory, ...oracle));
  assert.ok(!existsSync(join(directory, "shrunk")));
});

test("the first release's baselines keep their meaning, and say how to tighten them", () => {
  const stored = ["--cases", join(fixtures, "expected.jsonl"), "--no-shrink"];
  const text = fresh("baseline.txt");
  cpSync(join(fixtures, "baseline.txt"), text);
  for (const baseline of [text, join(fixtures, "results")]) {
    assert.equal(run("exec", ...stored, "--baseline", baseline, ...flat).status, 0);
    assert.equal(run("exec", ...stored, "--baseline", baseline, "--", ...candidate, "identity").status, 1);
  }
  const grown = run("exec", "--rule", "matrix.translate", "--count", "9", "--no-shrink", "--baseline", text, ...flat);
  assert.deepEqual([grown.status, grown.counts.fail > 1], [0, true]);
  assert.match(grown.stdout, /format 1.*To tighten it.*plumbline baseline/);

  appendFileSync(text, "rule svg.* No SVG yet.\n");
  succeed(plumbline("baseline", grown.directory, "-o", text));
  assert.match(readFileSync(text, "utf8"), /^# Known[^\n]*\nformat 3[^]*rule svg.\* No SVG yet/);
});
