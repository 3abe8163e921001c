import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { cases, file, fresh, planted, plumbline, run, toLines } from "./support.mjs";

const failures = ({ results }) => results.filter((each) => each.verdict === "fail");

for (const [what, selection, mistakes] of [
  ["values", ["--op", "compute", "--op", "element", "--op", "interpolate", "--count", "3000"], ["skew-negated", "turns-as-radians", "depth-as-width"]],
  ["animations", ["--op", "interpolate", "--count", "3000"], ["transition-backwards", "scale-eased", "iteration-skipped"]],
  ["scenes", ["--op", "scene", "--count", "300"], ["perspective-halved", "skew-negated-in-scenes", "opacity-squared"]],
]) {
  test(`three unknown mistakes in ${what} give a finding each, and no known name`, () => {
    // A case has a cause if the engine with that mistake alone fails it.
    const victims = mistakes.map((mistake) => new Set(failures(run("exec", ...selection, "--no-shrink", ...planted(mistake))).map((each) => each.id)));
    const all = run("exec", ...selection, ...planted(...mistakes));
    const { findings } = all.summary;
    assert.ok(findings.length >= 3 && findings.length <= 5, all.stdout);
    assert.deepEqual(failures(all).filter((each) => each.diagnosis), []);

    const causes = findings.map(({ key, tested, shrunk }) => {
      const members = failures(all).filter((each) => each.finding === key);
      const shares = victims.map((ids) => members.filter((each) => ids.has(each.id)).length / members.length);
      assert.ok(tested && shrunk && Math.max(...shares) >= 0.95, `${key}: ${shares}\n${all.stdout}`);
      return mistakes[shares.indexOf(Math.max(...shares))];
    });
    assert.deepEqual(new Set(causes), new Set(mistakes));
  });
}

const between = (from, to, progress) => file(toLines([{ id: "case", op: "interpolate", from, to, progress }]));

test("a deviation that fits one answer by chance is not its diagnosis", () => {
  // Both turn the short way, one because it wraps the angle, and the deviation because it goes through matrices.
  const wrapping = run("rewriter", "--cases", between("rotate(-250deg)", "rotateZ(10deg)", 0.5), "--", "sed", "s/-250deg/110deg/").byId.case;
  assert.deepEqual([wrapping.verdict, wrapping.diagnosis], ["fail", undefined]);
  assert.ok(wrapping.resembles.includes("primitives-ignored"));

  // Firefox keeps the matching pair, and is wrong only in how it splits the reflection after it.
  const reflecting = run("firefox", "--cases", between("rotate(358deg) scale(1) scaleY(-1.33)", "rotate(90deg) translate(0px) rotate(178.1deg)", 0.69)).byId.case;
  assert.equal(reflecting.verdict, "fail");
  assert.ok([undefined, "reflection-negates-x"].includes(reflecting.diagnosis), reflecting.diagnosis);
});

test("no deviation is given another's name in a run of 200 cases", () => {
  for (const seed of ["1", "2"]) assert.match(plumbline("self-check", "--count", "200", "--seed", seed).stdout, / [45]\d with their own name, 0 with another's/);
});

test("one cause has one key, however its case is written", () => {
  const keys = [
    { op: "compute", value: "translate(3em, 7%) skewY(-0.3rad) scale(2)" },
    { op: "interpolate", from: "SKEWY(41deg)", to: "skewY(0.1turn) rotate(5deg)", progress: 0.3 },
    { op: "element", style: { transform: "var(--turn)", "--turn": "skewY(12deg)", "transform-origin": "left 3px" } },
  ].map((query) => run("exec", "--cases", file(toLines([query])), ...planted("skew-negated")).summary.findings.map((each) => each.key));
  assert.deepEqual(keys, Array(3).fill(["fail-skewY"]));
});

test("a rewriter's bug report has the file to rewrite, and no step for a browser", () => {
  const { directory, summary } = run("rewriter", "--cases", between("scale(3) skewY(20deg)", "scale(1)", 0.25), "--", "sed", "s/skewY/skewX/");
  const report = readFileSync(join(directory, "shrunk", summary.findings[0].key, "bug.md"), "utf8");
  assert.match(report, /```css\n\.c0 \{ transform: skewY\(\d+deg\); \}\n\.plumbline .*\n```/);
  assert.doesNotMatch(report, /console/);
});

test("a finding that runs out of time costs no other its shrunk case, and the run says how to go on", () => {
  const cases = file(toLines([
    { id: "value", op: "compute", value: "skewY(30deg)" },
    { id: "picture", op: "scene", size: [128, 128], root: { rect: [30, 30, 60, 60], color: "#4363d8", style: { transform: "skewX(30deg)" } } },
  ]));
  // After the experiments, the engine uses up the time over the shrunk scene and gets it right, so that must be shrunk again.
  const seconds = 25;
  const dawdling = `queries=$(cat); mistakes="skew-negated skew-negated-in-scenes"
    case $queries in *'"candidate-'*) touch "$0";; *'"id":"picture"'*) if [ -e "$0" ]; then sleep ${seconds}; mistakes=; fi;; esac
    printf '%s\\n' "$queries" | "$@" $mistakes`;
  const { summary, stdout, directory } = run("exec", "--cases", cases, "--shrink-time", `${seconds}`, "--timeout", "300", "--", "sh", "-c", dawdling, fresh(), ...planted().slice(1));
  assert.deepEqual(Object.fromEntries(summary.findings.map(({ example, shrunk }) => [example, shrunk])), { value: true, picture: false });
  assert.ok(stdout.includes(`To go on: plumbline shrink ${directory}`), stdout);
});

test("a failure that needs no transform is listed apart, and is out of the score", () => {
  const box = (style) => ({ op: "scene", size: [64, 64], root: { rect: [0, 0, 64, 64], children: [{ rect: [9, 9, 40, 40], color: "red", style }] } });
  const [turned, faint] = [{ transform: "rotate(20deg)" }, { opacity: "0.5" }];
  const shrunk = run("exec", ...cases(box({ ...turned, ...faint }), box(turned), box({ transform: "skewX(20deg)" })), ...planted("opacity-squared", "skew-negated-in-scenes"));
  const untested = run("exec", "--no-shrink", ...cases(box(faint), box(turned), box({ transform: "skewX(20deg)" })), ...planted("opacity-squared", "skew-negated-in-scenes"));
  const without = run("exec", "--no-shrink", ...cases(box(turned), box({ transform: "skewX(20deg)" })), ...planted("skew-negated-in-scenes"));
  const score = ({ stdout }) => /Score: (\S+)/.exec(stdout)[1];
  for (const outcome of [shrunk, untested]) {
    assert.deepEqual([outcome.status, outcome.counts.fail, score(outcome)], [1, 2, score(without)]);
    assert.deepEqual(outcome.summary.findings.map((each) => each.otherSpecification), [undefined, true]);
    assert.match(outcome.stdout, /1 finding of other specifications/);
  }
  assert.match(readFileSync(join(shrunk.directory, "shrunk", shrunk.summary.findings[1].key, "bug.md"), "utf8"), /another specification's/);
});
