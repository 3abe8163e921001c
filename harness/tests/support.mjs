import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";

export const project = resolve(import.meta.dirname, "../..");
export const build = process.env.PLUMBLINE_BUILD ?? join(project, "build/release");
export const program = join(build, "bin/plumbline");
export const candidate = [process.execPath, join(import.meta.dirname, "candidate.mjs"), program];

/** The end of a command line, for an engine with those faults of benchmarks/planted_faults.cpp. */
export const planted = (...faults) => ["--", join(build, "bin/planted-engine"), "exec", fresh(), ...faults];

const scratch = mkdtempSync(join(tmpdir(), "t-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
let serial = 0;
// Runs record their commands there, and the user's own list should not gain ours.
process.env.XDG_STATE_HOME = join(scratch, "state");

/** A path that does not exist yet. */
export const fresh = (name = "out") => join(scratch, `${++serial}-${name}`);

export function file(content, name = "input.jsonl") {
  const path = fresh(name);
  writeFileSync(path, content);
  return path;
}

export function folderOf(files = {}) {
  const folder = fresh();
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export const toLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");
export const cases = (...queries) => ["--cases", file(toLines(queries))];
export const verdicts = ({ results }) => results.map((each) => each.verdict);
export const parseLines = (text) => text.split("\n").filter(Boolean).map((line) => JSON.parse(line));
export const readLines = (path) => parseLines(readFileSync(path, "utf8"));
export const execute = (command, args, options) => spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
export const plumbline = (...args) => execute(program, args);

export function succeed(outcome) {
  assert.equal(outcome.status, 0, `${outcome.error ?? ""}${outcome.stdout}${outcome.stderr}`);
  return outcome.stdout;
}

export function readRun(directory) {
  const summary = JSON.parse(readFileSync(join(directory, "summary.json"), "utf8"));
  const results = readLines(join(directory, "results.jsonl"));
  return { directory, summary, results, counts: summary.counts, byId: Object.fromEntries(results.map((each) => [each.id, each])) };
}

function intoNewDirectory(command, engine, args) {
  const directory = fresh();
  const outcome = plumbline(command, engine, "-o", directory, ...args);
  assert.ok(outcome.status <= 1, outcome.stdout + outcome.stderr);
  return { ...outcome, ...readRun(directory) };
}

export const run = (engine, ...args) => intoNewDirectory("run", engine, args);
export const hunt = (engine, ...args) => intoNewDirectory("hunt", engine, args);

/** Starts the program with a temporary folder of its own, by which its descendants can be told from others. */
export function start(...args) {
  const folder = fresh("t");
  mkdirSync(folder);
  const child = spawn(program, args, { env: { ...process.env, TMPDIR: folder }, stdio: ["ignore", "pipe", "pipe"] });
  const started = { child, folder, output: "", exit: once(child, "close").then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (more) => (started.output += more));
  return started;
}

/** The processes that carry `folder` in their command or environment. */
export function descendants(folder) {
  return readdirSync("/proc").filter(Number).flatMap((pid) => {
    try {
      const command = readFileSync(`/proc/${pid}/cmdline`, "utf8");
      return (command + readFileSync(`/proc/${pid}/environ`, "utf8")).includes(folder) ? [{ pid: Number(pid), command }] : [];
    } catch {
      return [];
    }
  });
}

export async function until(condition, what) {
  for (let waited = 0; waited < 120_000; waited += 20) {
    try {
      if (await condition()) return;
    } catch {
      // What it looks at is not there yet.
    }
    await setTimeout(20);
  }
  assert.fail(`gave up waiting for ${what}`);
}

export function openBrowser() {
  const executablePath = succeed(execute("sh", ["-c", "command -v chromium || command -v chromium-browser"])).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--force-color-profile=srgb"] });
}

/** This is what a test runner must show for each verdict. */
export const STATUS = { pass: "passed", contested: "passed", fail: "failed", error: "failed", skip: "skipped" };

/** A page of the browser that serves an exported folder beside the real testharness.js, with `script` behind the exported one. */
export async function pageServing(t, folder, script = "") {
  const browser = await openBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 800, height: 600 } });
  const resources = {
    "/resources/testharness.js": readFileSync(join(project, "node_modules/wpt-runner/testharness/testharness.js"), "utf8"),
    "/resources/testharnessreport.js": "setup({ output: false, explicit_timeout: true }); window.outcomes = new Promise(add_completion_callback);",
  };
  await page.route("http://127.0.0.1/**", (route) => {
    const { pathname } = new URL(route.request().url());
    if (!pathname.endsWith(".js")) return route.fulfill({ path: join(folder, pathname) });
    return route.fulfill({ body: resources[pathname] ?? readFileSync(join(folder, pathname), "utf8") + script, contentType: "text/javascript; charset=utf-8" });
  });
  return page;
}

/** The id of each case on an exported page, with "passed", "failed" or "skipped". */
export async function outcomesOfPage(page, name) {
  await page.goto(`http://127.0.0.1/${name}`);
  return page.evaluate(`outcomes.then((tests) => tests.map((each) =>
    [JSON.parse(each.name).id, { [each.PASS]: "passed", [each.FAIL]: "failed", [each.PRECONDITION_FAILED]: "skipped" }[each.status]]))`);
}
