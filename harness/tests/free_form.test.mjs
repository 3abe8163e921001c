import assert from "node:assert/strict";
import test from "node:test";
import { file, parseLines, plumbline, run, toLines } from "./support.mjs";

for (const [what, selection] of [
  ["scenes", ["--op", "scene", "--count", "200"]],
  ["values and animations", ["--rule", "mixed.value", "--rule", "mixed.animation", "--count", "1500"]],
]) {
  test(`the browsers agree against the oracle on no free-form ${what} but those that the text settles`, () => {
    const { status, stdout, stderr } = plumbline("cross-examine", "--seed", "7", ...selection);
    assert.equal(status, 0, stdout + stderr);
    const [, cases, skipped] = /(\d+) cases, of which (\d+) were skipped/.exec(stderr).map(Number);
    assert.ok(cases === Number(selection.at(-1)) && skipped < 0.15 * cases, stderr);
  });
}

// With one witness, whatever it gets wrong is a case on which all of them agree.
test("a failure is listed, shrunk, unless a known mistake explains it", () => {
  const cases = file(toLines([
    { id: "right", op: "compute", value: "rotate(30deg)" },
    { id: "explained", op: "element", style: { transform: "rotate(180deg)", "transform-box": "stroke-box" } },
    { id: "unexplained", op: "svg-transform", value: "translate(17 5) scale(2),,scale(3)" },
  ]));
  const { status, stdout, stderr } = plumbline("cross-examine", "--on", "firefox", "--cases", cases);
  const [listed, ...others] = parseLines(stdout);
  assert.deepEqual([status, listed.id, listed.agreed, others], [1, "unexplained", true, []]);
  assert.doesNotMatch(listed.query.value, /translate\(17/);
  assert.match(stderr, /Every browser fails 2, [^]* 1 {2}stroke-box-empty/);
});

test("coverage names the pairs of features that a selection lacks", () => {
  const cases = file(toLines([1, 2, 3].map((turns) => ({ op: "compute", value: `skewX(9deg) rotate(${turns}turn)` }))));
  const { status, stdout } = plumbline("coverage", "--cases", cases, "--json");
  const counts = new Map(parseLines(stdout).map((each) => [each.features.join(" "), each.cases]));
  assert.deepEqual([status, counts.get("function:rotate function:skewX"), counts.get("function:scale function:skewX")], [1, 3, 0]);
});

test("a browser is not failed where it follows a reading that the text permits", () => {
  const scene = (id, root) => ({ id, op: "scene", size: [128, 128], root });
  const square = [0, 0, 100, 100];
  const gradient = { style: { transform: "translateX(40%)" }, from: [0, 0], to: [60, 0], colors: ["red", "blue"] };
  const extending = { rect: square, style: { "transform-style": "preserve-3d" }, children: [{ rect: [0, 0, 60, 60], color: "green" }] };
  const { counts, stdout } = run("chromium", "--no-shrink", "--cases", file(toLines([
    scene("gradient-in-inner-svg", { rect: square, svg: [{ element: "svg", rect: [0, 0, 60, 100], children: [{ rect: square, gradient }] }] }),
    scene("context-in-hidden-back", {
      rect: square,
      style: { "transform-style": "preserve-3d", "backface-visibility": "hidden", transform: "rotateX(160deg)" },
      children: [{ rect: [30, 30, 70, 70], color: "red" }, extending],
    }),
  ])));
  assert.equal(counts.pass + counts.contested, 2, stdout);
});

test("a browser is not failed for the roundings and limits of a sound engine", () => {
  const square = [0, 0, 60, 60];
  const doubled = "matrix3d(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 20, 0, 0, 2)";
  const { byId, stdout } = run("firefox", "--no-shrink", "--cases", file(toLines(Object.entries({
    "small-scale": { op: "interpolate", from: "scaleX(0.002) scaleX(500) translateX(500px)", to: "scaleX(0)", progress: 0.4 },
    "equal-ends": { op: "interpolate", via: "transition", from: doubled, to: doubled, progress: 0.5 },
    "viewport-unit": {
      op: "interpolate", progress: 0.5, to: "translateX(20px)",
      from: "matrix3d(1, 0, -1, 0, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0, -30, 4) translateY(-0.65vw) translateY(1px)",
    },
    "small-units": { op: "element", box: [21, 60], style: { transform: "rotate(63grad)" }, svg: { rect: [40, 28, 30, 60], viewBox: [-10, 0, 400, 60] } },
    "table-offset": { op: "scene", size: [128, 128], points: [[17, 19]], root: { rect: square, children: [{ rect: square, color: "blue", style: { border: "20px solid black", display: "table" } }] } },
    "beyond-layout": { op: "element", style: { transform: "scaleX(100) scaleX(5000)" } },
    "singular-until-rounded": { op: "scene", size: [128, 128], root: { rect: square, color: "green", style: { transform: "rotate3d(1, 0, 1, 30deg) scaleY(0) rotateX(30deg)" } } },
  }).map(([id, query]) => ({ id, ...query })))));
  const unpassed = Object.values(byId).filter(({ verdict }) => verdict !== "pass").map(({ id, verdict }) => [id, verdict]);
  assert.deepEqual(unpassed, [["viewport-unit", "skip"], ["beyond-layout", "skip"], ["singular-until-rounded", "skip"]], stdout);
});

test("viewport units are not zero in the frames that a long run makes on its way", () => {
  const cases = Array.from({ length: 9000 }, (_, index) => ({
    op: "interpolate", from: "none", to: `translateX(${1 + (index % 50)}vh)`, progress: 0.5, ...(index % 700 === 699 && { viewport: [100 + index, 900] }),
  }));
  const { counts, stdout } = run("webkit", "--no-shrink", "--cases", file(toLines(cases)));
  assert.equal(counts.pass, cases.length, stdout);
});

test("a client rectangle may follow a reference box that is snapped to whole pixels", () => {
  const root = { rect: [0, 0, 60, 60], children: [{ rect: [0, 0, 60, 31.5], color: "blue", style: { transform: "scale(1000)" } }] };
  const { counts, stdout } = run("webkit", "--no-shrink", "--cases", file(toLines([{ op: "scene", size: [128, 128], root }])));
  assert.equal(counts.fail, 0, stdout);
});
