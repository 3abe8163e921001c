import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { cases, execute, file, fresh, plumbline, program, project, readRun, run, succeed, verdicts } from "./support.mjs";

const plainScenes = ["--rule", "sort.intersection", "--rule", "sort.translucent", "--rule", "backface.hidden", "--rule", "backface.context", "--count", "60", "--no-shrink"];
const fewValues = ["--rule", "matrix.rotate", "--count", "4"];
const script = (source) => ["--script", file(source, "script.js")];
const card = (id, members) => ({ id, op: "scene", size: [128, 128], root: { rect: [0, 0, 128, 128], children: [{ rect: [30, 40, 60, 40], color: "#e6194b", ...members }] } });

for (const [browser, compositing, scale] of [["chromium", "gpu", 1.5], ["chromium", "software", 2], ["firefox", "gpu", 1.5], ["firefox", "software", 2], ["webkit", "gpu", 2]]) {
  test(`${browser} draws plain scenes on the ${compositing} path at scale ${scale}, and the summary says so`, () => {
    const { counts, summary } = run(browser, "--compositing", compositing, "--scale", String(scale), ...plainScenes);
    assert.ok(counts.pass >= 54, JSON.stringify(counts));
    assert.deepEqual([summary.conditions.compositing, summary.conditions.scale], [compositing, scale]);
    assert.match(summary.conditions.renderer, compositing === "gpu" ? /SwiftShader|llvmpipe/ : /^software$/);
  });
}

test("a browser that does not take the path or the scale that was asked for is not run", () => {
  for (const [args, cause] of [
    [["chromium", "--compositing", "gpu", "--browser-arg", "--disable-gpu-compositing"], /did not take the gpu path/],
    [["firefox", "--compositing", "gpu", "--pref", "gfx.webrender.software=true"], /did not take the gpu path/],
    [["firefox", "--scale", "2", "--pref", 'layout.css.devPixelsPerPx="1"'], /did not take --scale 2/],
  ]) {
    const { status, stderr } = plumbline("run", ...args, ...fewValues, "-o", fresh());
    assert.equal(status, 3, stderr);
    assert.match(stderr, cause);
  }
});

test("conditions that an engine cannot have are refused by name", () => {
  for (const [args, cause] of [
    [["exec", "--compositing", "gpu", "--", program, "eval"], /--compositing gpu is for chromium/],
    [["chromium", "--scale", "1.1"], /the nearest to 1.1 is 1.125/],
    [["chromium", "--scale", "150%"], /--scale takes a number/],
    [["webkit", "--scale", "1.5"], /only a whole --scale/],
    [["firefox", "--pref", "gfx.webrender.all"], /NAME=VALUE/],
    [["chromium", "--script", "absent.js"], /absent\.js/],
    [["chromium", ...script("\n\nmissing();")], /script\.js:3: .*missing/],
  ]) {
    const { status, stderr } = plumbline("run", "-o", fresh(), ...fewValues, ...args);
    assert.equal(status, 2, stderr);
    assert.match(stderr, cause);
  }
});

test("runs under other conditions are not resumed or merged, and a baseline says that it is from them", () => {
  const [dense, plain] = [run("chromium", ...fewValues, "--shard", "1/2", "--scale", "2"), run("chromium", ...fewValues, "--shard", "2/2")];
  for (const { status, stderr } of [
    plumbline("merge", dense.directory, plain.directory, "-o", fresh()),
    plumbline("run", "chromium", ...fewValues, "--shard", "1/2", "--resume", "-o", dense.directory),
  ]) {
    assert.equal(status, 2);
    assert.match(stderr, /conditions are .*scale 2/);
  }
  assert.deepEqual(readRun(dense.directory).summary, dense.summary);
  const baseline = fresh("baseline.txt");
  succeed(plumbline("baseline", dense.directory, "-o", baseline));
  assert.match(run("chromium", ...fewValues, "--baseline", baseline).stdout, /other conditions \(f32, scale 2\)/);
});

test("a picture finding says on which paths it occurs", () => {
  const spoiling = (condition) => script(`if (${condition}) document.head.insertAdjacentHTML("beforeend", "<style>[data-box] { perspective: none !important }</style>");`);
  const scene = card("near", { style: { transform: "translateZ(40px)" } });
  scene.root.style = { perspective: "100px" };
  // A page cannot tell which path draws it, so this browser says so in its user agent.
  const telling = file('#!/bin/sh\ncase " $* " in *" --disable-gpu "*) set -- --user-agent=software "$@" ;; esac\nexec chromium "$@"\n', "telling");
  chmodSync(telling, 0o755);
  const pathsOf = (condition) => run("chromium", "--binary", telling, ...cases(scene), ...spoiling(condition)).summary.findings.map((each) => each.paths);
  assert.deepEqual(pathsOf("true"), [["software", "gpu"]]);
  assert.deepEqual(pathsOf("navigator.userAgent === 'software'"), [["software"]]);
});

test("a box with a past is really painted twice", () => {
  // This keeps each box at the transform that it had in its first frame, as an engine with a stale picture would.
  const stale = script(`
    const painted = new WeakMap();
    requestAnimationFrame(function keep() {
      for (const box of document.querySelectorAll("[data-box]")) {
        if (!painted.has(box)) painted.set(box, box.style.transform);
        box.style.transform = painted.get(box);
      }
      requestAnimationFrame(keep);
    });`);
  const scenes = cases(
    card("still", { style: { transform: "rotate(40deg)" } }),
    card("gained", { style: { transform: "rotate(40deg)" }, was: { transform: null } }),
    card("lost", { was: { transform: "rotate(40deg)" } }));
  assert.deepEqual(verdicts(run("chromium", ...scenes)), ["pass", "pass", "pass"]);
  const found = run("chromium", ...scenes, ...stale);
  assert.deepEqual(verdicts(found), ["pass", "fail", "fail"]);
  assert.ok(found.summary.findings.every(({ features }) => features.includes("member:was-transform")), found.stdout);
});

const halfWay = (id, from, to, members) => ({ id, op: "interpolate", from, to, progress: 0.5, ...members });

test("a browser with no linear() easing has its animations held another way", () => {
  const older = script(`
    const [supports, animate] = [CSS.supports, Element.prototype.animate];
    CSS.supports = (...words) => !words.join().includes("linear(") && supports(...words);
    Element.prototype.animate = function (keyframes, timing) {
      return animate.call(this, keyframes, { ...timing, easing: timing.easing?.startsWith("linear(") ? "linear" : timing.easing });
    };`);
  const queries = ["animate", "keyframes", "transition"].flatMap((via) =>
    [-0.5, 0, 0.3, 1, 1.75].map((progress) => halfWay(`${via}${progress}`, "rotate(10deg)", "rotate(90deg)", { via, progress })));
  const { counts, summary } = run("chromium", ...cases(...queries), ...older);
  assert.deepEqual([summary.calibration.linearEasing, counts.pass], [false, queries.length]);
});

test("a polyfill is failed for its own mistake, and skipped by name for what it lacks", () => {
  const polyfill = readFileSync(join(project, "node_modules/web-animations-js/web-animations.min.js"), "utf8");
  const { byId } = run("chromium", "--no-shrink", ...script("delete Element.prototype.animate;"), ...script(polyfill), ...cases(
    halfWay("plain", "translateX(0px)", "translateX(80px)", { progress: 0.25 }),
    halfWay("to-none", "matrix(2, 0, 0, 2, 10, 0)", "none"),
    halfWay("added", "scale(1)", "scale(2)", { underlying: "scale(3)", toComposite: "add" })));
  assert.deepEqual([byId.plain.verdict, byId["to-none"].verdict, byId.added.verdict], ["pass", "fail", "skip"]);
  assert.equal(byId["to-none"].actual.resolved, "matrix(0, 0, 0, 0, 0, 0)");
  assert.match(byId.added.reason, /composite operations/);
});

test("--failed-in asks under the script of this user's own run, and refuses that of a stranger's", () => {
  const script = file("DOMMatrix.prototype.translate = function () { return this; };", "broken.js");
  const first = run("chromium", "--no-shrink", "--script", script, ...cases({ op: "matrix-api", value: "none", calls: [["translate", 5]] }));
  const again = (options, env) => execute(program, ["run", "chromium", "--no-shrink", "--failed-in", first.directory, "-o", fresh(), ...options], { env });
  assert.deepEqual([first.status, again([]).status, again(["--browser-arg", ""]).status], [1, 1, 0]);
  const { status, stderr } = again([], { ...process.env, XDG_STATE_HOME: fresh() });
  assert.equal(status, 2);
  assert.match(stderr, /nothing was run.*broken.js/);
});
