import assert from "node:assert/strict";
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { candidate, execute, file, fresh, plumbline, program, readLines, readRun, run, start, succeed, toLines, until } from "./support.mjs";

const cases = ["--rule", "matrix.product", "--count", "20"];
const flat = ["--", ...candidate, "flat"];
const square = (color, id) => ({ id, op: "scene", size: [32, 32], root: { rect: [4, 4, 20, 20], color } });
const read = (...parts) => readFileSync(join(...parts), "utf8");

function plant(folder, ...names) {
  for (const name of names) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), `<!doctype html>\n<title>CSS Transforms: my notes on Plumbline</title>${name}`);
  }
  return () => names.forEach((name) => assert.ok(read(folder, name).endsWith(`</title>${name}`), name));
}

function refused(outcome, name) {
  assert.equal(outcome.status, 2);
  assert.ok(outcome.stderr.includes(`${name}: this would be overwritten, and `), outcome.stderr);
}

test("report refuses a file that is in its way, and leaves the user's other files alone", () => {
  const { directory, summary } = run("exec", ...cases, ...flat);
  for (const name of ["index.html", "report/site.js", "report/rules/matrix.product.html"]) {
    const folder = fresh();
    const survives = plant(folder, name);
    refused(plumbline("report", directory, "-o", folder), name);
    survives();
    assert.equal(readdirSync(folder, { recursive: true }).filter((each) => statSync(join(folder, each)).isFile()).length, 1);
  }

  const site = fresh();
  const survive = plant(site, "report/2025.html", "report/findings/mine.html", "about.html");
  succeed(plumbline("report", directory, "-o", site));
  assert.ok(existsSync(join(site, `report/findings/${summary.findings[0].key}.html`)));
  succeed(plumbline("report", run("exec", ...cases, "--", program, "eval").directory, "-o", site));
  assert.ok(!existsSync(join(site, `report/findings/${summary.findings[0].key}.html`)));
  survive();

  appendFileSync(join(site, "index.html"), "<p>Our comments</p>");
  assert.match(plumbline("report", directory, "-o", site).stderr, /edited after Plumbline wrote it/);
});

test("run --overwrite replaces its own files and no others", () => {
  const { directory } = run("exec", ...cases, ...flat);
  const survive = plant(directory, "images/diagram.png", "shrunk/notes.md", "shrunk/fail-matrix.product/mine.html", "report/extra.html");
  const report = join(directory, "shrunk/fail-matrix.product/bug.md");
  appendFileSync(report, "Seen on our fork too.\n");
  const again = () => plumbline("run", "exec", ...cases, "-o", directory, "--overwrite", "--", program, "eval");
  succeed(again());
  survive();
  assert.deepEqual(readdirSync(dirname(report)).sort(), ["bug.md", "mine.html"]);

  const page = plant(directory, "index.html");
  refused(again(), "index.html");
  page();
  assert.equal(readRun(directory).counts.pass, 20);

  const foreign = fresh();
  mkdirSync(foreign);
  writeFileSync(join(foreign, "summary.json"), '{"format":1,"total":7}');
  assert.equal(plumbline("run", "exec", ...cases, "-o", foreign, "--overwrite", "--", program, "eval").status, 2);
  assert.equal(read(foreign, "summary.json"), '{"format":1,"total":7}');
});

test("export and render replace their own files and no others", () => {
  const scenes = file(toLines([square("#ff0000", "logo")]));
  for (const [command, names] of [
    [["render", scenes], ["logo.png", "masks/logo.png"]],
    [["export", ...cases], ["matrix-product-001.html", "support/plumbline.js"]],
    [["export", "--cases", scenes], ["cases-001.html", "support/cases-001-1.png", "reference/cases-001-1-ref.html"]],
  ]) {
    const own = fresh();
    for (let round = 0; round < 2; ++round) succeed(plumbline(...command, "-o", own));
    for (const name of names) {
      const folder = fresh();
      const survives = plant(folder, name);
      refused(plumbline(...command, "-o", folder), name);
      survives();
    }
  }
});

test("a command that writes one file replaces only an empty one, or its own", () => {
  const { directory } = run("exec", ...cases, "--no-shrink", ...flat);
  const mine = toLines([{ id: "mine", op: "compute", value: "scale(2)" }]);
  for (const command of [
    ["generate", ...cases],
    ["generate", ...cases, "--queries-only"],
    ["generate", "--cases", file(mine), "--queries-only"],
    ["generate", "--cases", file(toLines([square("#ff0000", "a")])), "--queries-only"],
    ["generate", ...cases, "--format", "csv"],
    ["generate", ...cases, "--format", "gtest"],
    ["report", directory, "--format", "junit"],
    ["report", directory, "--format", "wptreport"],
    ["baseline", directory],
  ]) {
    const own = file("", "output");
    for (let round = 0; round < 2; ++round) succeed(plumbline(...command, "-o", own));
    const theirs = file(mine);
    assert.equal(plumbline(...command, "-o", theirs).status, 2, command.join(" "));
    assert.equal(read(theirs), mine);
  }
});

test("two files of scenes keep their pictures in one folder", () => {
  const folder = fresh();
  const pictures = ["#ff0000", "#0000ff"].map((color, index) => {
    const path = join(folder, `${index}.jsonl`);
    succeed(plumbline("generate", "--cases", file(toLines([square(color)])), "-o", path));
    return join(folder, readLines(path)[1].accept[0].image);
  });
  assert.notDeepEqual(readFileSync(pictures[0]), readFileSync(pictures[1]));
});

test("of two writers to one file, one wins whole; a second report is refused", async () => {
  const generating = (seed) => ["generate", "--op", "compute", "--count", "4000", "--seed", seed, "-o"];
  const path = fresh();
  const writers = ["1", "2"].map((seed) => start(...generating(seed), path));
  assert.deepEqual(await Promise.all(writers.map((each) => each.exit)), [0, 0]);
  assert.ok(["1", "2"].some((seed) => succeed(plumbline(...generating(seed), "-")) === read(path)));

  const site = fresh();
  mkdirSync(site);
  const { status, stderr } = execute("flock", [site, program, "report", run("exec", ...cases, "--", program, "eval").directory, "-o", site]);
  assert.deepEqual([status, readdirSync(site)], [2, []]);
  assert.match(stderr, /another run or report/);
});

test("a write that fails gives its true cause", () => {
  const { directory } = run("exec", ...cases, "--", program, "eval");
  assert.match(plumbline("report", directory, "--format", "junit", "-o", join(file("x"), "a/b.xml")).stderr, /Not a directory/);
  for (const command of ["explain 'scale(2)'", "rules", "--version"]) {
    const { status, stderr } = execute("sh", ["-c", `"$0" ${command} >/dev/full`, program]);
    assert.equal(status, 2, command);
    assert.match(stderr, /No space left/);
  }
});

test("every reader names a results.jsonl that disagrees with its summary", () => {
  const whole = run("exec", ...cases, "--no-shrink", ...flat);
  const lines = read(whole.directory, "results.jsonl").split(/(?<=\n)/);
  for (const changed of [lines.slice(0, 12), lines.toSpliced(3, 1), lines.map((line) => line.replace('"fail"', '"pass"')), []]) {
    const directory = fresh();
    cpSync(whole.directory, directory, { recursive: true });
    writeFileSync(join(directory, "results.jsonl"), changed.join(""));
    const oracle = ["--", program, "eval"];
    for (const [command, engine = []] of [
      [["report", directory]],
      [["report", directory, "--format", "junit"]],
      [["report", directory, "--format", "wptreport"]],
      [["baseline", directory]],
      [["export", directory]],
      [["merge", directory]],
      [["run", "exec", "--failed-in", directory], oracle],
      [["run", "exec", ...cases, "--baseline", directory], oracle],
    ]) {
      const output = fresh();
      const { status, stderr } = plumbline(...command, "-o", output, ...engine);
      assert.deepEqual([status, existsSync(output)], [2, false], command.join(" "));
      assert.match(stderr, /results\.jsonl: it has been cut or changed/);
    }
    if (changed.length === 19) assert.match(plumbline("run", "exec", ...cases, "--no-shrink", "--resume", "-o", directory, ...flat).stderr, /no longer the start of this run/);
  }
});

test("Ctrl-C while shrinking leaves a whole directory", async () => {
  const directory = fresh();
  const started = start("run", "exec", ...cases, "-o", directory, "--", ...candidate, "stall");
  await until(() => JSON.parse(read(directory, "summary.json")).complete, "the last result");
  started.child.kill("SIGINT");
  assert.equal(await started.exit, 130);
  const { summary, counts, results } = readRun(directory);
  assert.deepEqual([summary.complete, counts.pass + counts.fail, results.length, summary.findings.length], [true, 20, 20, 1]);
  assert.match(read(directory, "index.html"), /fail-matrix.product/);
});

test("Ctrl-C while a crash is shrunk keeps the other findings, in run and in shrink", async () => {
  const both = file(toLines(["skewX(9.125deg)", "translateY(9px)"].map((value) => ({ op: "compute", value }))));
  const unshrunk = run("exec", "--cases", both, "--no-shrink", "--", ...candidate, "brittle").directory;
  for (const [directory, ...command] of [[fresh(), "run", "exec", "--cases", both, "-o"], [unshrunk, "shrink"]]) {
    const stalled = fresh();
    const started = start(...command, directory, "--", ...candidate, "brittle", stalled);
    await until(() => existsSync(stalled), "an experiment on the crash");
    started.child.kill("SIGINT");
    assert.equal(await started.exit, 130);
    const { findings } = readRun(directory).summary;
    assert.deepEqual(Object.fromEntries(findings.map(({ key, shrunk }) => [key.split("-")[0], shrunk])), { fail: true, error: false }, command[0]);
  }
});

test("whatever is made from an incomplete run says so", () => {
  const { directory } = run("exec", ...cases, "--max-failures", "2", "--no-shrink", "--name", "e", ...flat);
  assert.match(read(directory, "report/badges/e.svg"), /incomplete/);
  for (const command of [["report", "--format", "junit"], ["report", "--format", "wptreport"], ["baseline"]]) {
    assert.match(succeed(plumbline(...command, directory, "-o", "-")), /incomplete/, command.join(" "));
  }
});
