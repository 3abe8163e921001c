import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { build, file, fresh, plumbline, project, run, toLines } from "./support.mjs";

const adapter = (name) => join(project, "harness/adapters", name);
const share = ({ counts }) => (counts.pass + counts.contested) / (counts.pass + counts.contested + counts.fail + counts.error);

test("GLM is a sound float engine", () => {
  const { counts } = run("exec", "--op", "compute", "--count", "3000", "--", join(build, "bin/glm-adapter"));
  assert.deepEqual([counts.fail, counts.error], [0, 0]);
  assert.ok(counts.pass > 1500);
});

test("the Node libraries answer lists and matrix interpolation", () => {
  const outcome = run("exec", "--rule", "matrix.translate", "--rule", "interpolate.slerp", "--count", "300", "--no-shrink", "--", "node", adapter("dommatrix.mjs"));
  assert.ok(outcome.counts.pass > 100 && outcome.counts.error === 0);
  assert.ok(outcome.results.some((each) => each.diagnosis === "shorter-arc"));
});

test("librsvg and WeasyPrint draw 2D scenes in attribute and CSS syntax", () => {
  const paths = ["{input}", "{output}"];
  const svg = run("renderer", "--rule", "paint.svg-*", "--subset", "2d", "--count", "40", "--no-shrink", "--", adapter("rsvg.sh"), ...paths);
  for (const rule of ["shape", "style", "gradient", "pattern", "clip"]) {
    assert.ok(svg.results.some((each) => each.rules[0] === `paint.svg-${rule}` && each.verdict === "pass"), rule);
  }
  const html = run("renderer", "--input", "html", "--rule", "paint.transform", "--count", "6", "--no-shrink", "--", adapter("weasyprint.sh"), ...paths);
  assert.ok(share(html) > 0.8, html.stdout);
});

test("a renderer at the wrong scale is refused, not failed", () => {
  const { status, stderr } = plumbline("run", "renderer", "--op", "scene", "-o", fresh(), "--", "rsvg-convert", "--zoom=2", "-o", "{output}", "{input}");
  assert.equal(status, 3);
  assert.match(stderr, /wrong size, place or colour/);
});

test("a renderer that floods its standard error is stopped", () => {
  const { status, stderr } = plumbline("run", "renderer", "--op", "scene", "-o", fresh(), "--", "sh", "-c", "yes >&2", "{input}", "{output}");
  assert.equal(status, 3);
  assert.match(stderr, /flooded its standard error/);
});

test("Lightning CSS and SVGO keep the meaning of most values", () => {
  const css = run("rewriter", "--rule", "matrix.product", "--rule", "interpolate.same-function", "--count", "200", "--no-shrink", "--", "node", adapter("lightningcss.mjs"));
  assert.ok(share(css) > 0.8 && css.counts.pass > 100, css.stdout);
  const svg = run("rewriter", "--input", "svg", "--printed-digits", "3", "--rule", "svg.syntax", "--count", "200", "--no-shrink", "--", "node", adapter("svgo.mjs"));
  assert.ok(share(svg) > 0.8 && svg.counts.pass > 100, svg.stdout);
});

test("a rewriter is failed for a change of meaning, in mid-animation too, but not for rounding", () => {
  const cases = file(toLines([
    { id: "turns", op: "interpolate", from: "rotate(0deg)", to: "rotate(405deg)", progress: 0.5 },
    { id: "still", op: "compute", value: "rotate(405deg)" },
    { id: "centre", op: "compute", value: "translate(-50%, -50%)" },
    { id: "digits", op: "compute", value: "rotate(33.333333deg) translate(123.456789px)" },
  ]));
  const failed = (script, ...options) => run("rewriter", "--cases", cases, "--no-shrink", ...options, "--", "sed", "-E", script).results.filter((each) => each.verdict !== "pass").map((each) => each.id);
  assert.deepEqual(failed("s/405deg/45deg/"), ["turns"]);
  assert.deepEqual(failed("s/-50%, -50%/-50%/"), ["centre"]);
  assert.deepEqual(failed("s/405deg/4e9deg/"), ["turns", "still"]);
  assert.deepEqual(failed("s/123.456789px/calc(9e8px - 9e8px)/"), ["digits"]);
  const rounding = "s/33.333333/33.33/; s/123.456789/123.5/";
  assert.deepEqual(failed(rounding, "--printed-digits", "4"), []);
  assert.deepEqual(failed(rounding), ["digits"]);
});
