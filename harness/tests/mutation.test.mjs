import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { mutantOf, randomFrom, refereeFor } from "./mutants.mjs";
import { file, openBrowser, plumbline, project } from "./support.mjs";

const folder = join(project, "harness/tests/fixtures/mutation");
const names = readdirSync(folder);
const count = Math.ceil(Number(process.env.PLUMBLINE_MUTANTS ?? 240) / names.length);

/** Returns the lines that only one of two texts has, or that have moved. */
function change(original, mutant) {
  const [before, after] = [original, mutant].map((each) => each.split("\n"));
  const first = before.findIndex((line, index) => line !== after[index]);
  return `line ${first + 1}: ${before[first]}\n  became: ${after[first]}`;
}

for (const name of names) {
  test(`no mutant of ${name} that Chromium draws differently is alike`, async (t) => {
    const browser = await openBrowser();
    t.after(() => browser.close());
    const original = readFileSync(join(folder, name), "utf8");
    const isDrawnOtherwise = await refereeFor(await browser.newPage(), original);
    const pick = randomFrom(Number(process.env.PLUMBLINE_SEED ?? 1));
    const missed = [];
    let [made, alike, confirmed] = [0, 0, 0];
    while (made < count) {
      const mutant = mutantOf(original, pick);
      const { status, stdout, stderr } = plumbline("compare", join(folder, name), file(mutant, name));
      if (status === 2 && /not well-formed|the root element is/.test(stderr)) continue;
      assert.ok(status === 0 || status === 1, `${change(original, mutant)}\n${status} ${stderr}`);
      made += 1;
      alike += status === 0 ? 1 : 0;
      if (status === 0 && (await isDrawnOtherwise(mutant))) missed.push(change(original, mutant));
      if (confirmed < 3 && stdout.startsWith("Different") && (await isDrawnOtherwise(mutant))) confirmed += 1;
    }
    t.diagnostic(`${made} mutants, of which ${alike} are alike`);
    assert.equal(missed.length, 0, missed.join("\n"));
    assert.ok(alike > 0 && confirmed === 3, "the referee is asked, and can see a difference");
  });
}
