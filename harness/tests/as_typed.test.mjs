import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { candidate, cases, execute, file, fresh, parseLines, plumbline, program, run, succeed, toLines, verdicts } from "./support.mjs";

const oracle = ["--", program, "eval"];

test("a member that would have no effect is refused, with its place and the nearest name", () => {
  const path = file(toLines([
    { op: "compute", value: "scale(2)" },
    { op: "interpolate", form: "scale(3)", to: "scale(5)", progress: 0.5 },
    { op: "compute", value: "translate(10%)", FontSize: 3 },
    { op: "scene", size: [40, 40], root: { rect: [0, 0, 40, 40], children: [{ rect: [5, 5, 20, 20], colour: "#ff0000" }] } },
    { op: "scene", size: [40, 40], root: { rect: [0, 0, 40, 40], animation: { to: "scale(1)", progress: 0, running: "true" } } },
    { op: "svg-transform", value: "scale(2)", style: { tranform: "none" } },
    { query: { op: "compute", value: "translate(10%)" }, box: [7, 7] },
    { op: "decompose", property: "scale", value: "none" },
    { op: "compute", value: "none", plumbline: 1 },
  ]) + '{"op":"compute","value":"scale(2)","value":"scale(3)"}\n');
  const { status, stdout, stderr } = plumbline("eval", path);
  assert.deepEqual([status, parseLines(stdout).filter((each) => !each.error).length], [2, 1]);
  assert.deepEqual([...stderr.matchAll(/jsonl:(\d+): "(\w+)"/g)].map((match) => match[1] + match[2]),
    ["2form", "3FontSize", "4colour", "5running", "6tranform", "7box", "8property", "9plumbline", "10value"]);
  assert.match(stderr, /"form".*nearest one is "from"[^]*"fontSize"[^]*"colour".*"color"[^]*"tranform".*"transform"/);

  for (const command of [["generate", "--cases"], ["export", "--cases"], ["render"], ["run", "chromium", "--cases"]]) {
    const refusal = plumbline(...command, path, "-o", fresh());
    assert.deepEqual([refusal.status, refusal.stderr], [2, `${stderr.split("\n")[0]}\n`]);
  }
  assert.equal(plumbline("explain", '{"op":"compute","value":"none","Viewport":[1,1]}').status, 2);
});

test("a member that starts with x- is the user's own, at any depth, and comes back untouched", () => {
  const own = { style: { note: "kept !important;" } };
  const query = { id: "q", op: "interpolate", keyframes: [{ offset: 1, value: "translateY(8px)", "x-why": 1 }], progress: 0.5, "x-ticket": own };
  assert.deepEqual(run("exec", "--cases", file(toLines([query])), "--no-shrink", "--", ...candidate, "flat").results[0].query, query);
});

test("what an earlier release stored with such a member still opens, and its baseline still holds", () => {
  const query = { id: "q", op: "compute", value: "translateY(8px)", note: "ours" };
  const expected = file(toLines([{ plumbline: 1, suiteVersion: 1, profile: "current" }, { id: "q", rules: ["matrix.translate"], query, accept: [] }]));
  assert.equal(run("exec", "--cases", expected, ...oracle).counts.pass, 1);
  succeed(plumbline("eval", expected));

  const flat = ["--no-shrink", "--", ...candidate, "flat"];
  const { directory, results } = run("exec", "--cases", expected, ...flat);
  writeFileSync(join(directory, "results.jsonl"), toLines([{ ...results[0], query }]));
  assert.equal(run("exec", "--failed-in", directory, ...oracle).counts.pass, 1);
  // This is the hash that the earlier release gave the query.
  const baseline = file("format 2\nsuite-version 1\nstandard f32\nfinding fail-other\n  query 276f5f5d8f78419f q\nran q\n", "baseline.txt");
  assert.equal(run("exec", "--cases", file(toLines([{ ...query, note: undefined, "x-note": "ours" }])), "--baseline", baseline, ...flat).status, 0);
});

test("no generated query has such a member", () => {
  assert.equal(execute(program, ["eval"], { input: succeed(plumbline("generate", "--count", "6000", "--queries-only", "-o", "-")) }).stderr, "");
});

test("a style value may end in ; or !important, for the oracle and the engine alike", () => {
  const styles = ['"transform":"scale(3)"', '"transform":"scale(3) ;"', '"transform":"scale(3)! IMPORTANT;"', '"transform":"scale(3) !important","transform":"scale(4)"'];
  for (const query of [(style) => `{"op":"element","style":{${style}}}`, (style) => `{"op":"scene","size":[40,40],"root":{"rect":[15,15,10,10],"color":"#ff0000","style":{${style}}}}`]) {
    const path = file(styles.map(query).join("\n"));
    assert.equal(new Set(succeed(plumbline("eval", path)).trim().split("\n")).size, 1);
    assert.doesNotMatch(succeed(plumbline("generate", "--cases", path, "--queries-only", "-o", "-")), /[;!]|scale\(4/);
  }
});

test("queries with no ids may share a line", () => {
  const { results } = run("exec", "--cases", file(JSON.stringify(["none", "scale(2)", "scale(3)"].map((value) => ({ op: "compute", value })))), ...oracle);
  assert.deepEqual(results.map((each) => `${each.id} ${each.verdict}`), ["line-1 pass", "line-1-2 pass", "line-1-3 pass"]);
});

test("an id in full is run beside a glob, once, whatever its seed", () => {
  const ids = ["api.inverse-1-1", "matrix.skew-9-4", "matrix.skew-1-99999", "api.inverse-1-[0-2]"].flatMap((id) => ["--id", id]);
  const written = parseLines(succeed(plumbline("generate", "--suite", "smoke", ...ids, "--queries-only", "-o", "-")));
  assert.deepEqual(written.map((each) => each.id), ["api.inverse-1-0", "api.inverse-1-1", "api.inverse-1-2", "matrix.skew-1-99999", "matrix.skew-9-4"]);
});

test("explain takes its options on top of a query, and takes a case's id", () => {
  const { stdout, stderr } = plumbline("explain", '{"op":"compute","value":"translate(50%, 1em)"}', "--box", "30x30", "--font-size", "7");
  assert.deepEqual([stdout.trim().split("\n").at(-1), stderr], ["Result: matrix(1, 0, 0, 1, 15, 7)", ""]);
  const [{ query, expect }] = parseLines(succeed(plumbline("generate", "--id", "matrix.product-3-8", "-o", "-"))).slice(1);
  const explained = succeed(plumbline("explain", "matrix.product-3-8"));
  assert.ok(explained.includes(`value: ${query.value}`) && explained.includes(`Result: ${expect.resolved}`));
  assert.match(succeed(plumbline("explain", "sort.cycle-1-0")), /context.establish[^]*stage: visible, matrix3d/);
});

test("a right picture passes however its alpha is stored, and otherwise its file's fault is named", () => {
  const cases = file(toLines([{ id: "p", op: "scene", size: [40, 30], root: { rect: [5, 5, 20, 10], color: "#3cb44b80" } }]));
  const judged = (name, color, ...steps) => {
    const path = fresh(name);
    succeed(execute("oiiotool", ["--pattern", "constant:color=0,0,0,0", "40x30", "4", `--fill:color=${color}`, "20x10+5+5", ...steps, "-d", "uint8", "-o", path]));
    const [{ verdict, reason }] = run("answers", "--cases", cases, "--file", file(toLines([{ id: "p", image: path }]))).results;
    return `${verdict} ${reason ?? ""}`;
  };
  const [red, green, blue] = [0x3c, 0xb4, 0x4b].map((value) => value / 255);
  const associated = [red / 2, green / 2, blue / 2, 0.5].join();
  assert.equal(judged("a.tif", associated), "pass ");
  assert.equal(judged("a?b=c.tif", associated, "--rotate90", "--attrib:type=int", "Orientation", "8"), "pass ");
  assert.equal(judged("a.tif", [red, green, blue, 0.5].join(), "--attrib:type=int", "oiio:UnassociatedAlpha", "1"), "pass ");
  assert.match(judged("a.tif", "0.5,0,0,0.5"), /^fail/);

  const overWhite = ["--pattern", "constant:color=1,1,1,1", "40x30", "4", "--over", "--ch", "R,G,B"];
  assert.match(judged("a.jpg", associated, ...overWhite, "--compression", "jpeg:50"), /^error .*lossy/);
  assert.match(judged("a.tif", associated, ...overWhite, "--colorconvert", "sRGB", "linear", "--eraseattrib", "oiio:ColorSpace"), /^error .*linear light/);
  const toP3 = ["--colorconvert", "sRGB", "linear", "--ccmatrix", "0.8225,0.0332,0.0171,0.1775,0.9668,0.0724,0,0,0.9105", "--colorconvert", "linear", "sRGB"];
  assert.match(judged("a.tif", associated, ...overWhite, ...toP3), /^error .*Display P3/);
});

test("the Google Test header skips a case that is no evidence", () => {
  const header = fresh("cases.hpp");
  succeed(plumbline("generate", "--format", "gtest", "--cases", file(toLines([{ op: "compute", value: "skewY(89.99995deg)" }])), "-o", header));
  const source = fresh("main.cpp");
  writeFileSync(source, `#define PLUMBLINE_NO_EXAMPLE\n${readFileSync(header, "utf8").replace("#pragma once", "")}
    using namespace plumbline_cases;
    TEST(Zeros, InFloats) { EXPECT_TRUE(accepts(table[0], {}, Precision::f32)); }
    TEST(Zeros, InDoubles) { EXPECT_FALSE(accepts(table[0], {}, Precision::f64)); }`);
  const binary = fresh("test");
  succeed(execute("c++", ["-std=c++17", source, "-lgtest", "-lgtest_main", "-o", binary]));
  assert.match(succeed(execute(binary, [])), /SKIPPED \] Zeros.InFloats[^]*OK \] Zeros.InDoubles/);
});

test("an answer in CSS is judged from a file as from a program, and hides no other value", () => {
  const query = (id) => ({ id, op: "compute", value: "rotate(90deg)" });
  const answers = file(toLines([{ id: "right", css: "rotate(0.25turn)" }, { id: "wrong", css: "none" }, { id: "both", css: "rotate(90deg)", resolved: "none" }]));
  const asked = cases(...["right", "wrong", "both"].map(query));
  assert.deepEqual(verdicts(run("answers", ...asked, "--file", answers)), ["pass", "fail", "error"]);
  assert.deepEqual(verdicts(run("exec", ...asked, "--no-shrink", "--", "cat", answers)), ["pass", "fail", "error"]);
});

test("render masks the whole of a picture that is no reference", () => {
  const scene = (id, transform, color) => ({ id, op: "scene", size: [20, 20], root: { rect: [2, 2, 9, 9], color, style: { transform } } });
  const folder = fresh();
  succeed(plumbline("render", file(toLines([scene("open", "skewX(90deg)", "red"), scene("blank", "none")])), "-o", folder));
  assert.ok(readFileSync(join(folder, "masks/open.png")).equals(readFileSync(join(folder, "blank.png"))));
});
