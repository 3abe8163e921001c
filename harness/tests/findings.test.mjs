import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { fresh, program, run } from "./support.mjs";

const planted = (...mistakes) => ["--", process.execPath, join(import.meta.dirname, "planted.mjs"), program, fresh(), ...mistakes];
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
