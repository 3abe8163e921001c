// Measures how well triage sorts failures into findings (docs/triage.md). Usage: node benchmarks/findings.mjs [OPTION...] [GROUP-OR-FAULT...]
//   --seeds 1,2,3   --alone   only one fault at a time   --verbose   each finding   --program FILE   another build of plumbline
// The group "labelled" is the browsers' own causes, from the folder that --causes names.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";

const project = resolve(import.meta.dirname, "..");
const { values: options, positionals: chosen } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: "string", default: "1,2,3" },
    alone: { type: "boolean" },
    verbose: { type: "boolean" },
    program: { type: "string", default: join(project, "build/release/bin/plumbline") },
    causes: { type: "string", default: join(project, "../shared/faults/findings") },
  },
});
const engine = join(project, "build/release/bin/planted-engine");
const scratch = mkdtempSync(join(tmpdir(), "findings-"));
process.env.XDG_STATE_HOME = scratch;
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** @type {Record<string, string>} */
const SELECTIONS = {
  values: "--op compute --op element --op interpolate --count 2000",
  animations: "--op interpolate --count 2000",
  alone: "--op interpolate --count 1000",
  scenes: "--op scene --count 400",
  hits: "--rule paint.hit-testing --rule mixed.scene --count 300",
  svg: "--rule svg.* --rule paint.svg-* --rule mixed.svg --count 1000",
  rewriters: "--op compute --op element --op interpolate --count 2000",
};

/** @typedef {{id: string, verdict: string, finding?: string, diagnosis?: string, source?: string}} Result */
/** @typedef {{key: string, title: string, shrunk: boolean, features?: string[], witness?: object}} Finding */
/** @typedef {{name: string, group: string, isLate: boolean}} Fault */

/** @param {string[]} selection @param {string[]} command @returns {{failures: Result[], findings: Finding[], seconds: number}} */
function run(selection, command) {
  const [directory, start] = [join(scratch, "run"), performance.now()];
  const { status, stderr } = spawnSync(String(options.program), ["run", ...selection, "-o", directory, ...command], { encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  const seconds = (performance.now() - start) / 1000;
  const results = readFileSync(join(directory, "results.jsonl"), "utf8").trim().split("\n").map((line) => JSON.parse(line));
  const { findings } = JSON.parse(readFileSync(join(directory, "summary.json"), "utf8"));
  for (const folder of [directory, join(scratch, "pictures")]) rmSync(folder, { recursive: true, force: true });
  return { failures: results.filter(({ verdict }) => verdict === "fail" || verdict === "error"), findings, seconds };
}

/** @param {Fault[]} faults @param {string} seed @param {string[]} more */
function runPlanted(faults, seed, ...more) {
  const [{ group }, names] = [faults[0], faults.map(({ name }) => name)];
  const selection = [...SELECTIONS[group].split(" "), "--seed", seed, ...more];
  if (group === "rewriters") return run(["rewriter", ...selection], ["--", engine, "rewrite", ...names]);
  return run(["exec", ...selection], ["--", engine, "exec", join(scratch, "pictures"), ...names]);
}

class Score {
  causes = 0;
  findings = 0;
  members = 0;
  pure = 0;
  falseNames = 0;
  seconds = 0;
  /** For each cause in each company, this has the keys that each seed gave it. @type {Map<string, string[]>} */
  keys = new Map();

  /**
   * A finding's cause is the one that most of its members have.
   * @param {string} company
   * @param {ReturnType<typeof run>} outcome
   * @param {Map<string, Set<string>>} victims The ids of the cases that each cause fails.
   */
  add(company, { failures, findings, seconds }, victims) {
    /** @type {Map<string, string[]>} */
    const keys = new Map([...victims].filter(([, ids]) => ids.size > 0).map(([cause]) => [cause, []]));
    for (const { key, title, witness } of findings) {
      const members = failures.filter((each) => each.finding === key || each.diagnosis?.split("+").includes(key));
      const [[cause, pure]] = [...victims].map(([name, ids]) => /** @type {const} */ ([name, members.filter(({ id }) => ids.has(id)).length])).sort((a, b) => b[1] - a[1]);
      keys.get(cause)?.push(key);
      this.members += members.length;
      this.pure += pure;
      this.falseNames += /^(fail|error|raster)-/.test(key) ? 0 : 1;
      if (options.verbose) console.log(`  ${cause}: ${key} ${pure}/${members.length}  ${title}\n      ${JSON.stringify({ ...witness, id: undefined }).replaceAll('"', "")}`);
    }
    this.causes += keys.size;
    this.findings += findings.length;
    this.seconds += seconds;
    for (const [cause, own] of keys) this.keys.set(`${cause} in ${company}`, [...(this.keys.get(`${cause} in ${company}`) ?? []), own.sort().join(" ")]);
    if (options.verbose) console.log(`${company}: ${findings.length} findings for ${keys.size} causes, ${failures.length} failures, ${seconds.toFixed(1)} s`);
  }

  /** @param {string} label */
  print(label) {
    if (this.causes === 0) return;
    const repeated = [...this.keys].filter(([, each]) => each.length > 1);
    const changed = repeated.filter(([, each]) => new Set(each).size > 1);
    const lost = [...this.keys.values()].flat().filter((own) => own === "").length;
    if (options.verbose) for (const [cause, each] of changed) console.log(`  changes: ${cause}: ${each.join(" | ")}`);
    console.log(`${label}: ${(this.findings / this.causes).toFixed(2)} findings for each of ${this.causes} causes, ${lost} with none; ` +
      `${((100 * this.pure) / this.members).toFixed(1)}% pure; ${repeated.length - changed.length} of ${repeated.length} keep their keys; ` +
      `${this.falseNames} false names; ${this.seconds.toFixed(0)} s`);
  }
}

/** @param {string} label @param {Fault[]} faults */
function measurePlanted(label, faults) {
  const [alone, together] = [new Score(), new Score()];
  for (const seed of String(options.seeds).split(",")) {
    /** @type {Map<string, Set<string>>} */
    const victims = new Map();
    const victimsOf = (/** @type {Fault[]} */ some) => new Map(some.map(({ name }) => [name, victims.get(name) ?? new Set()]));
    for (const fault of faults) {
      const outcome = runPlanted([fault], seed);
      victims.set(fault.name, new Set(outcome.failures.map(({ id }) => id)));
      alone.add(fault.name, outcome, victimsOf([fault]));
    }
    for (const group of options.alone ? [] : Object.keys(SELECTIONS).filter((name) => name !== "alone")) {
      const kin = faults.filter((fault) => fault.group === group);
      const triples = Math.ceil(kin.length / 3);
      for (const some of Array.from({ length: triples }, (_, first) => kin.filter((_fault, index) => index % triples === first))) {
        if (some.length > 1) together.add(some.map(({ name }) => name).join("+"), runPlanted(some, seed), victimsOf(some));
      }
    }
  }
  alone.print(`${label}, alone`);
  together.print(`${label}, three at a time`);
}

/** Each case's `source` is its cause, model-labelled. @param {string} browser */
function measureLabelled(browser) {
  const path = join(String(options.causes), `causes-${browser}.jsonl`);
  if (!existsSync(path)) return console.log(`${browser}: not measured, since ${path} is missing`);
  const { failures, findings, seconds } = run([browser, "--cases", path], []);
  const causesOf = (/** @type {string} */ key) => new Set(failures.filter((each) => each.finding === key).map(({ source }) => source));
  const pairs = findings.map(({ key }) => causesOf(key).size).reduce((sum, count) => sum + (count * (count - 1)) / 2, 0);
  const causes = new Set(failures.map(({ source }) => source)).size;
  if (options.verbose) for (const { key, title, witness } of findings) console.log(`  ${[...causesOf(key)].join(" + ")}: ${key}  ${title}\n      ${JSON.stringify({ ...witness, id: undefined }).replaceAll('"', "")}`);
  console.log(`${browser}: ${findings.length} findings for ${causes} causes, ${pairs} pairs merged wrongly; ${seconds.toFixed(0)} s`);
}

const isChosen = (/** @type {string[]} */ ...names) => chosen.length === 0 || names.some((name) => chosen.includes(name));
const faults = spawnSync(engine, ["list"], { encoding: "utf8" }).stdout.trim().split("\n").map((line) => line.split(" "))
  .map(([group, name, late]) => ({ group, name, isLate: late !== undefined }))
  .filter(({ group, name, isLate }) => (isLate ? isChosen("late", name) : isChosen(group, name)));
measurePlanted("planted", faults.filter(({ isLate }) => !isLate));
measurePlanted("planted late", faults.filter(({ isLate }) => isLate));
for (const browser of ["chromium", "firefox"].filter((name) => isChosen("labelled", name))) measureLabelled(browser);
