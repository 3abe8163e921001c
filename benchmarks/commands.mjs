// Times whole commands beside their yardsticks, in one run. scripts/benchmark starts this.
import { spawnSync } from "node:child_process";
import { linkSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { faultsByRarity } from "../harness/tests/rare_faults.mjs";

const program = "build/release/bin/plumbline";
const folder = mkdtempSync(join(tmpdir(), "benchmark-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const mixed = "--rule interpolate.mismatch --rule interpolate.prefix --rule interpolate.padding --rule interpolate.matrix-2d --rule interpolate.matrix-3d";

/**
 * @param {string} command For a shell, where $P is the program and $F the scratch folder.
 * @returns {{seconds: number, processorSeconds: number, megabytes: number, log: string}}
 */
function measure(command) {
  const start = performance.now();
  const { stderr, status } = spawnSync("/usr/bin/time", ["-f", "%U %S %M", "sh", "-c", `exec ${command}`], {
    encoding: "utf8", stdio: ["ignore", "ignore", "pipe"], env: { ...process.env, P: program, F: folder },
  });
  if (status !== 0 && status !== 1) throw new Error(`${command}: ${stderr}`);
  const [user, system, kilobytes] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return { seconds: (performance.now() - start) / 1000, processorSeconds: user + system, megabytes: kilobytes / 1000, log: stderr };
}

/**
 * The commands take turns, so that a slow spell of the machine falls on all of them alike.
 * @param {number} rounds
 * @param {string[]} commands
 * @returns {number[]} The shortest time of each.
 */
function shortest(rounds, commands) {
  const times = Array.from({ length: rounds }, () => commands.map((command) => measure(command).seconds));
  return commands.map((_, index) => Math.min(...times.map((round) => round[index])));
}

/**
 * @param {string} what
 * @param {string} figure
 */
const report = (what, figure) => console.log(`${what.padEnd(52)}${figure}`);

/** @param {string} name */
const readQueries = (name) => readFileSync(join(folder, name), "utf8").trim().split("\n").map((line) => JSON.parse(line));

function oracle() {
  // Each of these takes about as long as the others.
  const [few, some, many] = [2000, 20_000, 100_000];
  measure(`$P generate ${mixed} --count ${few} --queries-only -o $F/few`);
  measure(`$P generate ${mixed} --count ${many} --queries-only -o $F/many`);
  const bare = readQueries("many").map((query) => JSON.stringify({ ...query, fromFunctions: undefined, toFunctions: undefined }));
  writeFileSync(join(folder, "many"), bare.join("\n"));
  writeFileSync(join(folder, "one"), bare[0]);

  const python = "/usr/bin/python3 benchmarks/mpmath_oracle.py";
  const [plain, idle, one, two, oneReading, single, alone, paired] = shortest(7, [
    `${python} < $F/few`,
    `${python} < /dev/null`,
    "$P eval --jobs 1 $F/many",
    "$P eval --jobs 2 $F/many",
    "$P eval --jobs 1 --reading matrix-2d=shear $F/many",
    "$P eval $F/one",
    ...[1, 2].map((jobs) => `$P generate ${mixed} --count ${some} --jobs ${jobs} -o /dev/null`),
  ]);
  const mpmath = (plain - idle) / few;
  const against = (/** @type {number} */ seconds) => `${(seconds * 1e6).toFixed(1)} µs, ${(mpmath / seconds).toFixed(1)}× mpmath`;
  report("mpmath", `${(mpmath * 1e6).toFixed(0)} µs a case`);
  report("eval, with every permitted reading", against(one / many));
  report("eval, with one reading as mpmath has", against(oneReading / many));
  report("eval, two jobs against one", `${(one / two).toFixed(2)}×`);
  report("eval, falling back to MPFR", `${((Number(/and (\d+)/.exec(measure("$P eval --statistics $F/many").log)?.[1]) / many) * 100).toFixed(2)}%`);
  report("eval, a single query", `${(single * 1000).toFixed(0)} ms`);
  report("generate, with the tolerances of every reading", against(alone / some));
  report("generate, two jobs against one", `${(alone / paired).toFixed(2)}×`);
}

/** @param {{from: string, to: string, progress: number}[]} batch */
function bareLoop(batch) {
  const boxes = batch.map(({ from, to, progress }) => {
    const box = document.body.appendChild(document.createElement("div"));
    box.animate({ transform: [from, to] }, { duration: 1e7, easing: `linear(${progress}, ${progress})` }).pause();
    return box;
  });
  const values = boxes.map((box) => getComputedStyle(box).transform);
  document.body.replaceChildren();
  return values;
}

/**
 * @param {{from: string, to: string, progress: number}[]} queries
 * @param {string[]} pages
 * @returns {Promise<number[]>} How many of each a running browser gets through in a second, with no harness.
 */
async function bareRates(queries, pages) {
  const executablePath = spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
  const running = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
  const page = await running.newPage();
  const start = performance.now();
  for (let done = 0; done < queries.length; done += 2000) {
    // A document slows down as its past animations pile up.
    if (done % 20_000 === 0) await page.goto("about:blank");
    await page.evaluate(`JSON.stringify((${bareLoop})(${JSON.stringify(queries.slice(done, done + 2000))}))`);
  }
  const between = performance.now();
  for (const url of pages) {
    await page.goto(url);
    await page.screenshot();
  }
  const rates = [(queries.length * 1000) / (between - start), (pages.length * 1000) / (performance.now() - between)];
  await running.close();
  return rates;
}

async function browser() {
  const [numbers, scenes, pages] = [200_000, 6000, 100];
  const plain = "--rule sort.intersection --rule sort.translucent --rule backface.context";
  measure(`$P generate ${mixed} --count ${numbers} --queries-only -o $F/numbers`);
  measure(`$P export --rule sort.intersection --count ${pages} -o $F/pages`);
  const queries = readQueries("numbers").map(({ from, to, progress }) => ({ from, to, progress }));
  const urls = repeated(pages, (index) => `file://${folder}/pages/sort-intersection-${String(index + 1).padStart(3, "0")}.html`);
  const rate = (/** @type {string} */ cases, /** @type {number} */ count) =>
    count / measure(`$P run chromium ${cases} --count ${count} --no-shrink --overwrite -o $F/run`).seconds;

  // They take turns, and the best rate of each counts.
  let best = [0, 0, 0, 0];
  for (let round = 0; round < 3; round++) {
    const rates = [...(await bareRates(queries, urls)), rate(plain, scenes), rate(mixed, numbers)];
    best = best.map((each, index) => Math.max(each, rates[index]));
  }
  const [bare, paged, drawn, ours] = best;
  report("Chromium, numbers", `${ours.toFixed(0)} a second, ${((ours / bare) * 100).toFixed(0)}% of the bare loop's ${bare.toFixed(0)}`);
  report("Chromium, scenes", `${drawn.toFixed(0)} a second, ${(drawn / paged).toFixed(1)}× a page each at ${paged.toFixed(1)}`);
}

function failing() {
  const cost = (/** @type {string} */ edit) => {
    const { processorSeconds } = measure(`$P run exec ${mixed} --count 50000 --no-shrink --overwrite -o $F/run -- sh -c '$P eval | sed "${edit}"'`);
    return { processorSeconds, failures: JSON.parse(readFileSync(join(folder, "run/summary.json"), "utf8")).counts.fail };
  };
  const [right, wrong] = [cost(""), cost("s/matrix.:..[-0-9]/&77/g")];
  if (wrong.failures < 45_000) throw new Error(`The engine that should fail nearly every case failed ${wrong.failures}.`);
  report(`An engine that fails ${wrong.failures} cases of 50000`, `${(wrong.processorSeconds / right.processorSeconds).toFixed(1)}× the processor time of one that fails ${right.failures}`);
}

function triage() {
  const [without, whole] = ["--no-shrink", ""].map((option) => measure(`$P run chromium ${option} --overwrite -o $F/run`).seconds);
  report("Chromium's standard run, with experiments", `${whole.toFixed(0)} s, ${(whole / without).toFixed(2)}× the ${without.toFixed(0)} s with --no-shrink`);
}

function hunt() {
  const seconds = 120;
  for (const [features, faults] of Object.entries(faultsByRarity)) {
    const engine = `--op interpolate --seed 1 --overwrite -o $F/run -- node harness/tests/rare_engine.mjs $P ${Object.keys(faults).join(" ")}`;
    // Neither shrinks past its time. The plain run is stopped, and spends none of it on findings.
    const [hunted, plain] = [
      `$P hunt exec --minutes ${seconds / 60} --shrink-time 1 ${engine}`,
      `sh -c 'timeout --signal INT ${seconds} $P run exec --rule "mixed.*" --count 100000000 --no-shrink ${engine}; true'`,
    ].map((command) => {
      measure(command);
      const failures = spawnSync("grep", ['"verdict":"fail"', join(folder, "run/results.jsonl")], { encoding: "utf8", maxBuffer: 1 << 30 }).stdout;
      const queries = failures.split("\n").filter(Boolean).map((line) => JSON.parse(line).query);
      const { counts } = JSON.parse(readFileSync(join(folder, "run/summary.json"), "utf8"));
      return `${Object.values(faults).filter((applies) => queries.some(applies)).length} in ${counts.pass + counts.fail} cases`;
    });
    report(`${Object.keys(faults).length} faults that need ${features} features, for ${seconds} s`, `hunt finds ${hunted}, and plain random cases ${plain}`);
  }
}

function scale() {
  for (const [name, command] of [["generate", "generate --count N -o /dev/null"], ["run exec", "run exec --count N --overwrite -o $F/run -- $P eval"]]) {
    const run = (/** @type {number} */ count) => measure(`$P ${command.replace("N", String(count))}`);
    const [before, large, after] = [100_000, 1_000_000, 100_000].map(run);
    const small = (before.seconds + after.seconds) / 2;
    report(`${name}, a million cases`, `${large.seconds.toFixed(0)} s, ${(large.seconds / small).toFixed(1)}× 100,000; ${large.megabytes.toFixed(0)} MB`);
  }
}

function manyRuns() {
  const runs = 200;
  measure("$P run chromium --no-shrink --overwrite -o $F/run");
  for (let index = 0; index < runs; index++) {
    mkdirSync(join(folder, `runs/${index}`), { recursive: true });
    for (const name of ["summary.json", "results.jsonl"]) linkSync(join(folder, "run", name), join(folder, `runs/${index}`, name));
  }
  const [few, all] = ["$F/runs/1?", "$F/runs/*"].map((paths) => measure(`$P report ${paths} -o $F/site`));
  report(`report, ${runs} standard runs`, `${all.seconds.toFixed(0)} s and ${all.megabytes.toFixed(0)} MB; ${(all.megabytes / few.megabytes).toFixed(1)}× the memory of 10`);
}

function limits() {
  const pair = { op: "interpolate", from: "matrix(1,0.2,0.3,1,5,6)", to: "matrix(1.1,0.3,-0.2,0.9,7,8)", progress: 0.5 };
  /** @type {[string, (count: number) => object, number][]} */
  const parts = [
    ["rotate(0.5deg), 720 times", (count) => ({ op: "compute", value: `rotate(${360 / count}deg) `.repeat(count) }), 720],
    ["a pair of matrices at iteration 1,000", (iteration) => ({ ...pair, iteration }), 1000],
  ];
  for (const [name, query, count] of parts) {
    const [small, large] = [count / 10, count].map((size) => {
      writeFileSync(join(folder, "query"), JSON.stringify({ id: "a", ...query(size) }));
      // A refusal would be quick, and must not pass for an answer.
      return measure("sh -c '$P eval $F/query | grep -q matrix.: || exit 2'").seconds;
    });
    report(`eval, ${name}`, `${large.toFixed(1)} s, ${(large / small).toFixed(0)}× a tenth as many`);
  }
}

/**
 * @param {number} count
 * @param {(index: number) => string} item
 */
const repeated = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/**
 * @param {number} count
 * @param {string} transform
 * @param {string} rootStyle
 */
function tiles(count, transform, rootStyle) {
  const side = Math.ceil(Math.sqrt(count));
  const tile = (/** @type {number} */ index) =>
    `{"rect":[${20 * (index % side)},${20 * Math.floor(index / side)},12,12],"color":"green","style":{"transform":"${transform}"}}`;
  return `{"id":"a","op":"scene","size":[${20 * side},${20 * side}],"root":{"rect":[0,0,${20 * side},${20 * side}],"style":{${rootStyle}},"children":[${repeated(count, tile)}]}}`;
}

function documents() {
  const sheet = (/** @type {number} */ count) => repeated(count, (index) =>
    `.a${index}:hover { color: red; transform: translate(${index}px, 2em) rotate(${index % 360}deg); animation: k${index} 1s }\n` +
    `@keyframes k${index} { from { transform: scale(${index}) } to { transform: none } }\n`).join("");
  const drawing = (/** @type {number} */ count) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${repeated(count, (index) =>
    `<path d="M0 0h9a5 5 0 0 1 0 9z" transform="rotate(${index / 8} 50 50)"/>`).join("\n")}</svg>`;
  const sharing = (/** @type {number} */ count) =>
    `${repeated(count, (index) => `.a${index} { scale: ${index}; animation: k 1s }\n`).join("")}@keyframes k {
      ${repeated(count, (index) => `${(100 * index) / count}% { transform: rotate(${index}deg) }\n`).join("")}}`;
  /** @type {[string, string, string, (count: number) => string, number][]} */
  const parts = [
    ["import, a style sheet", "import FILE -o -", "css", sheet, 30_000],
    ["compare, a style sheet", "compare --jobs 1 FILE FILE", "css", sheet, 30_000],
    ["compare, rules that share keyframes", "compare --jobs 1 FILE FILE", "css", sharing, 30_000],
    ["import, an SVG file", "import FILE -o -", "svg", drawing, 9000],
    ["compare, an SVG file", "compare --jobs 1 FILE FILE", "svg", drawing, 9000],
    ["render, tiles at 45°", "render FILE -o $F/tiles", "jsonl", (count) => tiles(count, "rotate(45deg)", ""), 9000],
    ["render, tiles in a 3D context", "render FILE -o $F/tiles", "jsonl", (count) => tiles(count, "rotate(45deg) rotateX(30deg)", '"transform-style":"preserve-3d"'), 9000],
  ];
  for (const [name, command, extension, content, count] of parts) {
    const [small, large] = [count / 10, count].map((size) => {
      const text = content(size);
      writeFileSync(join(folder, `input.${extension}`), text);
      const runs = repeated(3, () => `$P ${command.replaceAll("FILE", `$F/input.${extension}`)}`).map(measure);
      return { bytes: text.length, seconds: Math.min(...runs.map((run) => run.seconds)), megabytes: runs[0].megabytes };
    });
    report(`${name}, ${(large.bytes / 1e6).toFixed(1)} MB`,
      `${large.seconds.toFixed(1)} s and ${large.megabytes.toFixed(0)} MB; ${(large.seconds / small.seconds).toFixed(1)}× and ${(large.megabytes / small.megabytes).toFixed(1)}× a tenth of it`);
  }
}

/**
 * Builds a revision and HEAD from nothing, and holds them against each other.
 * @param {string} revision
 */
function against(revision) {
  process.env.REVISION = revision;
  const [earlier, current] = ['"$REVISION"', "HEAD"].map((name, index) => {
    const inTree = (/** @type {string} */ command) => measure(`sh -c 'cd $F/tree${index} && ${command} || exit 2'`).seconds;
    measure(`sh -c 'git archive --prefix=tree${index}/ -o $F/tree.tar ${name} && tar -xf $F/tree.tar -C $F || exit 2'`);
    const quickstart = inTree("scripts/quickstart");
    inTree("cmake --build --preset release --target plumbline-benchmarks");
    inTree(`${program} generate --count 20000 -o - > expected && ${program} eval expected > answers`);
    return { quickstart, inTree, planes: Infinity, read: (/** @type {string} */ file) => readFileSync(join(folder, `tree${index}`, file), "utf8") };
  });
  for (const tree of [earlier, current, earlier, current]) {
    // Both get the allocator that the command has, whether or not they link it.
    tree.inTree("LD_PRELOAD=libmimalloc.so.2 build/release/bin/plumbline-benchmarks --benchmark_filter=planes --benchmark_out=planes");
    tree.planes = Math.min(tree.planes, JSON.parse(tree.read("planes")).benchmarks[0].real_time);
  }
  report("scripts/quickstart", `${current.quickstart.toFixed(0)} s, against ${earlier.quickstart.toFixed(0)} s at ${revision}`);
  report("200 intersecting planes", `${current.planes.toFixed(1)} s, ${(earlier.planes / current.planes).toFixed(1)}× as fast`);
  report("20,000 cases, from generate and eval", ["expected", "answers"].every((file) => earlier.read(file) === current.read(file)) ? "the same bytes" : "DIFFERENT");
}

const revision = process.argv.find((each) => each.startsWith("against="));
if (revision) against(revision.slice("against=".length));
for (const [name, part] of Object.entries({ oracle, browser, failing, triage, hunt, scale, runs: manyRuns, limits, documents })) {
  if (process.argv.length === 2 || process.argv.includes(name)) await part();
}
