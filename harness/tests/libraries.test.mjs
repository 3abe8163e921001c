import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { cases, execute, file, folderOf, fresh, parseLines, plumbline, program, project, readRun, run, succeed, verdicts } from "./support.mjs";

// The libraries are found from the working directory.
process.chdir(project);

test("engines lists each name, and one that is missing says how to install it", () => {
  const cwd = folderOf();
  const installed = (folder) => Object.fromEntries(parseLines(succeed(execute(program, ["engines", "--json"], { cwd: folder }))).map((each) => [each.name, each.installed]));
  const [here, there] = [installed(project), installed(cwd)];
  assert.ok(Object.keys(here).length >= 25);
  assert.deepEqual([here.chromium, here.svgo, there.chromium, there.svgo], [true, true, true, false]);
  const { status, stderr } = execute(program, ["run", "resvg", "--count", "1", "-o", fresh()], { cwd });
  assert.equal(status, 3);
  assert.match(stderr, /npm install @resvg\/resvg-js/);
});

test("every entry leaves out only rules that exist", () => {
  for (const { name, without = [] } of JSON.parse(readFileSync(join(project, "harness/adapters/engines.json"), "utf8"))) {
    assert.equal(plumbline("generate", "--count", "1", "-o", "-", ...without.flatMap((glob) => ["--without", glob])).stderr, "", name);
  }
});

test("a maintainer's checkout is the copy that is run, and is asked again by name", () => {
  const cwd = folderOf();
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ name: "csso", version: "9.8.7-dev", type: "module", exports: "./index.js" }));
  writeFileSync(join(cwd, "index.js"), 'export const minify = (css) => ({ css: css.replaceAll("skewY", "skewX") });');
  const directory = fresh();
  assert.equal(execute(program, ["run", "csso", "--no-shrink", "-o", directory, ...cases({ id: "a", op: "compute", value: "scale(2) skewY(9deg)" })], { cwd }).status, 1);
  assert.deepEqual(readRun(directory).summary.engine, { name: "csso", version: "9.8.7-dev" });
  execute(program, ["shrink", directory], { cwd });
  const { key } = readRun(directory).summary.findings[0];
  assert.match(readFileSync(join(directory, "shrunk", key, "bug.md"), "utf8"), /plumbline run csso /);
});

const known = {
  lightningcss: { op: "element", style: { translate: "10px 0", transform: "rotate(90deg)" } },
  svgo: { op: "element", svg: { path: "M20 20h10v10z", rect: [20, 20, 10, 10], attributes: { transform: "scale(2)", "transform-origin": "20 20" } } },
  "happy-dom": { op: "compute", value: "scale(1, 2)" },
  resvg: { op: "svg-transform", value: "scale(2)," },
  "web-animations-js": { op: "interpolate", from: "matrix(2, 0, 0, 2, 10, 0)", to: "none", progress: 0.5 },
};

for (const [name, query] of Object.entries(known)) {
  test(`${name} runs a short suite by its name, and is failed for its known fault`, () => {
    const { counts } = run(name, "--count", "300", "--no-shrink");
    assert.ok(counts.pass > 10 && 2 * counts.pass > counts.fail && counts.error === 0, JSON.stringify(counts));
    assert.deepEqual(verdicts(run(name, "--no-shrink", ...cases(query))), ["fail"]);
  });
}

test("a library is not failed for what its manual leaves out, and is still asked the rest", () => {
  const shape = (more) => ({ op: "scene", size: [90, 90], root: { rect: [0, 0, 90, 90], svg: [{ rect: [9, 9, 30, 30], color: "red", ...more }] } });
  const plain = shape({ attributes: { transform: "rotate(20)" } });
  const unclaimed = {
    resvg: [shape({ attributes: { transform: "scale(2)", "transform-origin": "20 0" } }), shape({ style: { transform: "translate(30px, 0px)" } })],
    librsvg: [shape({ style: { transform: "scale(2)", "transform-origin": "20px 0" } }), { op: "compute", value: "scale(50%)" }],
  };
  for (const [name, queries] of Object.entries(unclaimed)) {
    const { counts, summary } = run(name, "--no-shrink", ...cases(plain, ...queries));
    assert.deepEqual([counts.pass, counts.fail, summary.engine.name], [1, 0, name === "resvg" ? "resvg-js" : name]);
  }
});

test("--without leaves out each case that runs the rule, and the report says so", () => {
  const queries = cases({ id: "plain", op: "compute", value: "scale(2)" }, { id: "sum", op: "compute", value: "scale(calc(1 + 1))" });
  const { results, stdout, directory } = run("exec", ...queries, "--without", "compute.calc*", "--", program, "eval");
  assert.deepEqual(results.map((each) => each.id), ["plain"]);
  for (const text of [stdout, readFileSync(join(directory, "index.html"), "utf8")]) assert.match(text, /Left out: compute\.calc\*/);
});

const serving = (answer, before = "") => ["--", process.execPath, "--input-type=module", "-e",
  `import { serve } from ${JSON.stringify(join(project, "harness/adapters/support.mjs"))}; ${before}; await serve(${answer});`];

test("one persistent process serves every batch, and is started again after a crash", () => {
  const starts = file("");
  const count = `(await import("node:fs")).appendFileSync(${JSON.stringify(starts)}, "+")`;
  const queries = cases(...Array.from({ length: 2500 }, (_, index) => ({ id: `q${index}`, op: "compute", value: `scale(${index})` })));
  const engine = (fatal) => serving(`({ id, value }) => id === "${fatal}" ? process.exit(7) : { css: value }`, count);
  assert.equal(run("exec", "--persistent", ...queries, ...engine("")).counts.pass, 2500);
  assert.equal(readFileSync(starts, "utf8"), "+");
  const { counts, byId } = run("exec", "--persistent", "--no-shrink", ...queries, ...engine("q1500"));
  assert.deepEqual([counts.pass, byId.q1500.verdict], [2499, "error"]);
});

test("an engine that parses only matrix() gets what that can ask, and nothing else", () => {
  const halfWay = (from, to) => ({ op: "interpolate", from, to, progress: 0.5 });
  const queries = cases({ op: "matrix-api", value: "translate(1in)", calls: [["multiply", "scaleZ(2)"]] }, halfWay("scale(2)", "rotate(90deg)"), halfWay("rotate(0deg)", "rotate(360deg)"));
  const heard = fresh();
  const outcome = run("exec", "--syntax", "matrix", ...queries, "--", "sh", "-c", 'tee "$0" | "$1" eval', heard, program);
  assert.deepEqual(verdicts(outcome), ["pass", "pass", "skip"]);
  const [calls, animation] = parseLines(readFileSync(heard, "utf8"));
  assert.deepEqual([calls.value, animation.to], ["matrix(1, 0, 0, 1, 96, 0)", "matrix(0, 1, -1, 0, 0, 0)"]);
  assert.match(calls.calls[0][1], /^matrix3d\(/);
});

test("every op comes in px and degrees too", () => {
  const numeric = (query) => parseLines(succeed(plumbline("generate", "--queries-only", "-o", "-", ...cases(query))))[0].numeric;
  assert.deepEqual(numeric({ op: "compute", property: "translate", value: "50% 1in" }).value, [{ name: "translate3d", args: [50, 96, 0] }]);
  assert.deepEqual(numeric({ op: "interpolate", property: "transform-origin", from: "left 1em", to: "right", progress: 0.5 }), { from: [0, 16], to: [100, 50] });
  assert.deepEqual(numeric({ op: "svg-transform", value: "rotate(9 1,2)" }).value, [{ name: "rotate", args: [9, 1, 2] }]);
  const { origin, rotate, transform } = numeric({ op: "element", box: [40, 20], style: { rotate: "x 0.5turn" } });
  assert.deepEqual({ origin, rotate, transform }, { origin: [20, 10, 0], rotate: [{ name: "rotate3d", args: [1, 0, 0, 180] }], transform: [] });
  const [box] = numeric({ op: "scene", size: [9, 9], root: { rect: [1, 2, 4, 4], style: { scale: "2" } } }).boxes;
  assert.deepEqual([box.offset, box.transform[0], box.transform[12]], [[1, 2], 2, -2]);
});
