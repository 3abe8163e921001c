import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { cases, fresh, run, verdicts } from "./support.mjs";

const rulesJudged = ({ results }) => new Set(results.filter((each) => each.verdict !== "skip").map((each) => each.rules[0]));
const scene = (root) => ({ op: "scene", size: [128, 128], root });

test("a rewriter that changes nothing fails nothing, and meets most rules", () => {
  for (const [input, least] of [["css", 155], ["svg", 70]]) {
    const outcome = run("rewriter", "--input", input, "--suite", "smoke", "--", "cat");
    assert.equal(outcome.counts.fail + outcome.counts.error, 0, outcome.stdout);
    assert.ok(rulesJudged(outcome).size >= least, `${input}: ${rulesJudged(outcome).size}`);
  }
});

test("a rewriter is failed for a change to a scene's planes, to a composition and to an SVG animation", () => {
  const edited = (script, query, ...options) => verdicts(run("rewriter", "--no-shrink", ...options, ...cases(query), "--", "sed", script))[0];
  const under = (style) => scene({ rect: [0, 0, 99, 99], style, children: [{ rect: [9, 9, 40, 40], color: "red", style: { transform: "translateZ(0px)" } }] });
    const inContext = (...options) => edited("s/translateZ/translateX/", under({ "transform-style": "preserve-3d" }), ...options);
  assert.deepEqual([inContext("--reading", "plane-2d=parent"), inContext(), inContext("--reading", "plane-2d=own")], ["fail", "contested", "pass"]);
  assert.equal(edited("s/translateZ/translateX/", under({})), "pass");
  assert.equal(edited("s/translateZ(0px)/none/", under({})), "fail");
  assert.equal(edited("s/99px/98px/", under({ perspective: "99px" })), "fail");
  assert.equal(edited("s/animation-composition: add;//", { op: "interpolate", from: "scale(1)", to: "scale(2)", toComposite: "add", underlying: "scale(3)", progress: 0.5 }), "fail");
  assert.equal(edited('s/ additive="sum"//', { op: "svg-transform", value: "scale(2)", animate: { type: "rotate", from: "0", to: "90", additive: "sum", progress: 0.5 } }, "--input", "svg"), "fail");
});

/** librsvg, after a script of sed has had the document. */
const editingRenderer = (script) => ["--", "sh", "-c", 'sed -E "$0" "$1" | rsvg-convert -o "$2"', script, "{input}", "{output}"];

test("a renderer is given a value as a marker, whose place shows the matrix", () => {
  const queries = cases(...["skewX(30deg)", "translate(900px, 70px) scale(9)", "scale(-1, 1)"].map((value) => ({ op: "compute", value })));
  assert.deepEqual(verdicts(run("renderer", ...queries, ...editingRenderer(""))), ["pass", "pass", "pass"]);
  const wrong = run("renderer",  ...queries, ...editingRenderer("s/30deg/26deg/; s/900px/880px/; s/-1, 1/1, -1/"));
  assert.deepEqual(verdicts(wrong), ["fail", "fail", "fail"]);
  assert.equal(wrong.results[0].askedAs.op, "scene");
  assert.match(readFileSync(join(wrong.directory, "shrunk", wrong.summary.findings.find((each) => each.shrunk).key, "bug.md"), "utf8"), /Draw this file/);
});

test("a renderer whose pictures go wrong now and then, or from some point on, is failed", () => {
  const queries = cases(...Array.from({ length: 12 }, (_, index) => ({ op: "compute", value: `rotate(${index + 20}deg)` })));
  const counting = (condition) => ["--", "sh", "-c", `echo >>"$0"; n=$(wc -l <"$0"); sed "$([ ${condition} ] && echo 's/<rect /<rect opacity="0" /g')" "$1" | rsvg-convert -o "$2"`, fresh(), "{input}", "{output}"];
  const periodic = run("renderer", ...queries, ...counting("$((n % 5)) = 0"));
  assert.deepEqual([periodic.status, periodic.counts.skip, periodic.summary.findings.map((each) => each.key)], [1, 0, ["fail-flaky"]]);
  assert.ok(periodic.results.find((each) => each.flaky).images.actual);
  const broken = run("renderer", "--no-shrink", ...queries, ...counting("$n -gt 5"));
  assert.deepEqual([broken.status, broken.counts.pass, broken.counts.fail], [1, 4, 8]);
});

test("a renderer is not failed for what it draws wrongly without any transform", () => {
  const clipped = scene({ rect: [0, 0, 128, 128], svg: [{ rect: [0, 0, 90, 90], color: "red", attributes: { transform: "rotate(9)" }, clip: { rect: [0, 0, 50, 50] } }] });
  const queries = cases(clipped, { op: "compute", value: "scale(2)" });
  assert.deepEqual(verdicts(run("renderer", "--no-shrink", ...queries, ...editingRenderer('s/clip-path="[^"]*"//'))), ["skip", "pass"]);
  assert.deepEqual(verdicts(run("renderer", "--no-shrink", ...queries, ...editingRenderer("s/rotate.9/rotate(30/"))), ["fail", "pass"]);
});

test("a browser as a plain renderer draws values in 3D, origins and paused animations", () => {
  const queries = [
    { op: "compute", value: "translateZ(70px)" },
    { op: "compute", value: "scaleZ(3) rotateX(20deg)" },
    { op: "compute", property: "transform-origin", value: "left 30%" },
    { op: "compute", property: "perspective", value: "300px" },
    { op: "element", box: [300, 40], style: { rotate: "30deg", scale: "0.2" } },
    { op: "interpolate", from: "rotate(0deg)", to: "rotate(400deg)", progress: 0.25 },
  ];
  const browser = ["--input", "html", "--persistent", "--no-shrink", ...cases(...queries), "--", process.execPath, join(import.meta.dirname, "screenshots.mjs")];
  assert.deepEqual(verdicts(run("renderer", ...browser)), queries.map(() => "pass"));
  // Each value is then changed on its way to the browser.
  const edits = ["translateZ(70px)", "translateZ(40px)", "scaleZ(3)", "scaleZ(1)", "left 30%", "left 40%", "perspective: 300px", "perspective: 600px", "0.2", "0.3", "400deg", "380deg"];
  assert.deepEqual(verdicts(run("renderer", ...browser, ...edits)), queries.map(() => "fail"));
});
