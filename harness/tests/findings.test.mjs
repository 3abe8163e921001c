import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { cases, file, fresh, planted, plumbline, program, run, succeed, toLines } from "./support.mjs";

const failures = ({ results }) => results.filter((each) => each.verdict === "fail");

for (const [what, selection, mistakes] of [
  ["values", ["--op", "compute", "--op", "element", "--op", "interpolate", "--count", "3000"], ["skew-negated", "turns-as-radians", "depth-as-width"]],
  ["animations", ["--op", "interpolate", "--count", "3000"], ["transition-backwards", "scale-eased", "iteration-skipped"]],
  ["scenes", ["--op", "scene", "--count", "300"], ["perspective-off-centre", "skew-negated-in-scenes", "opacity-lowered"]],
]) {
  test(`three unknown mistakes in ${what} give a finding each, and no known name`, () => {
    // A case has a cause if the engine with that mistake alone fails it.
    const victims = mistakes.map((mistake) => new Set(failures(run("exec", ...selection, "--no-shrink", ...planted(mistake))).map((each) => each.id)));
    const all = run("exec", ...selection, ...planted(...mistakes));
    const { findings } = all.summary;
    assert.equal(findings.filter((each) => !each.rasterisation).length, 3, all.stdout);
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
    { op: "compute", value: "translate(3em, 7%) skewY(0.3rad) scale(2)" },
    { op: "interpolate", from: "SKEWY(41deg)", to: "skewY(0.1turn) rotate(5deg)", progress: 0.3 },
    { op: "element", style: { transform: "var(--turn)", "--turn": "skewY(12deg)", "transform-origin": "left 3px" } },
  ].map((query) => run("exec", "--cases", file(toLines([query])), ...planted("skew-negated")).summary.findings.map((each) => each.key));
  assert.deepEqual(keys, Array(3).fill(["fail-skewY-negated"]));
});

test("a finding says what the engine does, with a witness, a twin that passes, and the rule between them", () => {
  const engine = planted("depth-as-width", "progress-clamped");
  const { summary } = run("exec", "--op", "compute", "--op", "interpolate", "--count", "600", ...engine);
  const byKey = Object.fromEntries(summary.findings.map((each) => [each.key, each]));
  assert.deepEqual(Object.keys(byKey).sort(), ["fail-progress-clamped", "fail-translateZ-as-translateX"]);
  const { title, witness, workaround } = byKey["fail-translateZ-as-translateX"];
  assert.equal(title, "translateZ() is taken for translateX()");
  assert.match(witness.value, /^translateZ\(\d0px\)$/);
  assert.match(workaround, /^transform: (translate3d|matrix3d)\(/);
  const clamped = byKey["fail-progress-clamped"];
  assert.deepEqual([clamped.rule, clamped.workaround], ["interpolate.extrapolation", undefined]);
  for (const each of summary.findings) {
    const { results } = run("exec", ...cases(each.witness, each.twin), "--no-shrink", ...engine);
    assert.deepEqual(results.map(({ verdict }) => verdict), ["fail", "pass"]);
  }
});

test("an explanation that holds only under a condition stands, and one that fits only by chance does not", () => {
  const findingsOf = (fault) => run("exec", "--op", "interpolate", "--count", "1500", ...planted(fault)).summary.findings;
  assert.deepEqual(findingsOf("transition-backwards").map(({ title, conditional }) => [title, conditional]), [["With a transition, an animation runs backwards", true]]);
  // Each of these engines gets all the trials of some known mistake wrong, just as that predicts.
  for (const fault of ["angles-modulo-360", "add-as-replace", "progress-squared"])
    assert.deepEqual(new Set(findingsOf(fault).map(({ key }) => key.split("-")[0])), new Set(["fail"]), fault);
});

test("a value that means the same only on one box is no workaround", () => {
  const rewriting = ["--", "sed", "s/[0-9.]*%)/0%)/"];
  const [{ witness, workaround }] = run("rewriter", ...cases({ op: "compute", value: "scale(2) translateX(35%)" }), ...rewriting).summary.findings;
  assert.match(witness.value, /^translateX\(\d0%\)$/);
  assert.equal(workaround, undefined);
});

test("a witness has no box that it can do without, can be seen, and is not on a tie", () => {
  const plane = (color, transform) => ({ rect: [20, 20, 70, 70], color, style: { transform } });
  const stage = { rect: [5, 5, 110, 110], style: { "transform-style": "preserve-3d" }, children: [plane("red", "rotateY(40deg)"), plane("blue", "rotateY(-25deg)")] };
  const [{ witness }] = run("exec", ...cases({ op: "scene", size: [128, 128], root: { rect: [0, 0, 128, 128], children: [stage] } }), ...planted("piece-of-plane-lost")).summary.findings;
  const boxesIn = (box) => [box, ...(box.children ?? []).flatMap(boxesIn)];
  assert.deepEqual(boxesIn(witness.root).map((box) => Boolean(box.color)), [true, true]);

  const turning = { op: "interpolate", from: "rotateY(-31deg)", to: "scaleX(2) rotateY(152deg)", progress: 0.5 };
  const [{ key, witness: { from, to } }] = run("chromium", ...cases(turning)).summary.findings;
  const [start, end] = [from, to].map((list) => Number(/(-?[\d.]+)deg/.exec(list)?.[1] ?? 0));
  assert.ok(key !== "shorter-arc" || Math.abs(end - start) > 181, `${from} to ${to}`);
});

test("a baseline excuses a failure that it never saw only if that has the cause of its witness", () => {
  const selection = (seed) => ["--op", "interpolate", "--count", "400", "--seed", seed];
  const baselineOf = (fault) => {
    const text = fresh("baseline.txt");
    succeed(plumbline("baseline", run("exec", ...selection("1"), ...planted(fault)).directory, "-o", text));
    return text;
  };
  const against = (baseline, seed, ...faults) => run("exec", ...selection(seed), "--baseline", baseline, ...planted(...faults));
  const clamping = baselineOf("progress-clamped");
  assert.match(readFileSync(clamping, "utf8"), /^finding fail-progress-clamped\n {2}witness \{"op":"interpolate".*\n {2}gives numbers m\d\d=.*\n {2}explanation clamped /m);
  for (const seed of ["2", "3", "4"]) {
    assert.equal(against(clamping, seed, "progress-clamped").status, 0);
    const { summary, counts } = against(clamping, seed, "progress-squared");
    assert.ok(counts.fail > 300 && summary.baseline.regressions >= counts.fail, `${summary.baseline.regressions} of ${counts.fail}`);
  }
  // A key is only a label: it is lent to the witness's cause, and excuses no other.
  const renamed = (key) => file(readFileSync(clamping, "utf8").replace("fail-progress-clamped", key), "baseline.txt");
  const lent = against(renamed("fail-our-overshoot"), "2", "progress-clamped");
  assert.deepEqual([lent.status, lent.summary.findings.map(({ key }) => key)], [0, ["fail-our-overshoot"]]);
  const [{ key, cases: failed }] = run("exec", ...selection("2"), ...planted("progress-squared")).summary.findings;
  assert.ok(against(renamed(key), "2", "progress-squared").summary.baseline.regressions >= failed);
  assert.equal(against(baselineOf("progress-squared"), "2", "progress-squared").status, 0);
});

test("a crash comes before any wrong answer, and ordinary CSS before the rest", () => {
  const adding = (shift) => ({ op: "interpolate", from: "none", to: `translateX(${shift}px)`, underlying: "scale(2)", toComposite: "add", progress: 0.5 });
  const selection = cases(adding(10), adding(20), adding(30), { op: "compute", value: "skewY(20deg)" }, { op: "compute", value: "skewY(30deg)" }, { op: "compute", value: "scaleZ(3)" });
  const crashing = ["--", "sh", "-c", 'queries=$(cat); case $queries in *scaleZ*) exit 9;; esac; printf "%s\\n" "$queries" | "$@"', "sh", ...planted("add-as-replace", "skew-negated").slice(1)];
  assert.deepEqual(run("exec", ...selection, ...crashing).summary.findings.map(({ key }) => key), ["error-scaleZ", "fail-skewY-negated", "fail-add-ignored"]);
});

test("an engine that errs only after some other query is flaky, and no function is blamed", () => {
  const spoilt = ["--", "sh", "-c", `sed '0,/skewY/!s/"value":"[^"]*"/"value":"scale(7)"/; s/"functions":/"x-functions":/' | "$0" eval`, program];
  const values = ["skewY(9deg)", "skewY(5deg) scale(2)", "translate(9px)", "perspective(90px)", "skewY(7deg)"];
  const { summary } = run("exec", ...cases(...values.map((value) => ({ op: "compute", value }))), ...spoilt);
  assert.deepEqual(summary.findings.map(({ key }) => key), ["fail-flaky"]);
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
  // The engine uses up the time over the first experiment on the scene.
  const seconds = 10;
  const dawdling = `queries=$(cat)
    case $queries in *'"candidate-'*'"op":"scene"'*) [ -e "$0" ] || { touch "$0"; sleep ${seconds}; };; esac
    printf '%s\\n' "$queries" | "$@"`;
  const { summary, stdout, directory } = run("exec", "--cases", cases, "--shrink-time", `${seconds}`, "--timeout", "300", "--", "sh", "-c", dawdling, fresh(), ...planted("skew-negated", "skew-negated-in-scenes").slice(1));
  assert.deepEqual(Object.fromEntries(summary.findings.map(({ example, shrunk }) => [example, shrunk])), { value: true, picture: false });
  assert.ok(stdout.includes(`To go on: plumbline shrink ${directory}`), stdout);
});

test("a failure that needs no transform is listed apart, and is out of the score", () => {
  const box = (style) => ({ op: "scene", size: [64, 64], root: { rect: [0, 0, 64, 64], children: [{ rect: [9, 9, 40, 40], color: "red", style }] } });
  const [turned, faint] = [{ transform: "rotate(20deg)" }, { opacity: "0.5" }];
  const shrunk = run("exec", ...cases(box({ ...turned, ...faint }), box(turned), box({ transform: "skewX(20deg)" })), ...planted("opacity-lowered", "skew-negated-in-scenes"));
  const untested = run("exec", "--no-shrink", ...cases(box(faint), box(turned), box({ transform: "skewX(20deg)" })), ...planted("opacity-lowered", "skew-negated-in-scenes"));
  const without = run("exec", "--no-shrink", ...cases(box(turned), box({ transform: "skewX(20deg)" })), ...planted("skew-negated-in-scenes"));
  const score = ({ stdout }) => /Score: (\S+)/.exec(stdout)[1];
  for (const outcome of [shrunk, untested]) {
    assert.deepEqual([outcome.status, outcome.counts.fail, score(outcome)], [1, 2, score(without)]);
    assert.deepEqual(outcome.summary.findings.map((each) => each.otherSpecification), [undefined, true]);
    assert.match(outcome.stdout, /1 finding of other specifications/);
  }
  assert.match(readFileSync(join(shrunk.directory, "shrunk", shrunk.summary.findings[1].key, "bug.md"), "utf8"), /another specification's/);
});
