import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, readdirSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import test from "node:test";
import { STATUS, candidate, descendants, execute, file, fresh, openBrowser, outcomesOfPage, pageServing, plumbline, readRun, run, start, succeed, toLines, until } from "./support.mjs";

const between = (id, from, to, progress) => ({ id, op: "interpolate", from, to, progress });
const known = file(toLines([
  between("plain", "rotate(0deg)", "rotate(400deg)", 0.3),
  between("arc", "scale(1) rotateX(170deg)", "translateX(0) rotateX(-170deg)", 0.25),
  between("skewed", "matrix(1, 0, 1, 1, 0, 0)", "matrix(0, 2, -1, 0, 0, 0)", 0.25),
  between("half-turn", "scale(1)", "rotate3d(1,-1,0,180deg)", 0.25),
  between("tail", "translateX(10px) scale(0)", "translateX(20px) rotate(10deg)", 0.25),
  between("reflections", "matrix(-1,0,0,1,0,0)", "matrix(1,0,0,-1,0,0)", 0.25),
  between("percentage", "translate(28px, 40%)", "skewY(0deg)", 0.5),
  between("reflection-to-3d", "scale(-1.19, 0.45)", "translateZ(-4.81px)", 0.25),
  // The axis's square underflows in single precision, so a sound engine may or may not turn.
  { id: "tiny-axis", op: "compute", value: "rotate3d(1e-30, 0, 0, 90deg)" },
]));

// These record what the browsers of Debian 12 do. When one changes, check its new answer against the text.
for (const [browser, verdicts] of Object.entries({
  chromium: ["pass", "fail", "pass", "pass", "pass", "pass", "pass", "fail", "skip"],
  firefox: ["pass", "pass", "pass", "pass", "contested", "contested", "pass", "pass", "skip"],
  webkit: ["pass", "fail", "contested", "fail", "fail", "contested", "fail", "pass", "skip"],
})) {
  test(`${browser} gets the verdicts that its known answers deserve`, () => {
    const { results, byId } = run(browser, "--cases", known, "--no-shrink");
    assert.deepEqual(results.map((each) => each.verdict), verdicts);
    if (browser === "chromium") assert.equal(byId.arc.diagnosis, "shorter-arc");
  });

  test(`${browser} is not failed for hiding an SVG shape whose matrix is singular`, () => {
    const shape = (id, transform) => ({ id, op: "element", style: { transform }, svg: { rect: [0, 0, 60, 60] } });
    const { byId } = run(browser, "--cases", file(toLines([shape("flattened", "scaleY(0)"), shape("halved", "scaleY(0.5)")])), "--no-shrink");
    assert.equal(byId.halved.verdict, "pass");
    assert.equal(byId.flattened.verdict, browser === "firefox" ? "skip" : "pass");
  });

  test(`${browser} draws plain intersecting, translucent and backface scenes`, () => {
    const { counts } = run(browser, "--rule", "sort.intersection", "--rule", "sort.translucent", "--rule", "backface.hidden", "--rule", "backface.context", "--count", "200", "--no-shrink");
    assert.ok(counts.pass >= (browser === "chromium" ? 190 : 180), JSON.stringify(counts));
  });
}

const long = ["--rule", "matrix.product", "--count", "8000"];

async function startLongRun(browser) {
  const directory = fresh();
  const started = start("run", browser, "--rule", "matrix.product", "--count", "30000", "--jobs", "1", "-o", directory);
  await until(() => statSync(join(directory, "results.jsonl")).size > 0, "the first results");
  return { ...started, directory };
}

test("a browser that is killed in mid-run is restarted, and its crash is counted", async () => {
  const { folder, exit, directory } = await startLongRun("chromium");
  const browsers = descendants(folder).filter(({ command }) => command.includes("--user-data-dir") && !command.includes("--type="));
  assert.ok(browsers.length > 0);
  for (const { pid } of browsers) process.kill(pid, "SIGKILL");
    assert.equal(await exit, 1);
  const { counts, summary } = readRun(directory);
  assert.deepEqual([counts.pass, counts.error, summary.findings.map((each) => each.key)], [29999, 1, ["error-flaky"]]);
});

test("a long run tries a second Chromium, and does without it if that does not start", () => {
  const driver = file('#!/bin/sh\nmkdir "$0.started" && exec chromedriver "$@"\n', "driver");
  chmodSync(driver, 0o755);
  const { counts, stdout } = run("chromium", ...long, "--driver", driver);
  assert.equal(counts.pass, 8000);
  assert.match(stdout, /went on without a further copy of the engine: chromedriver did not start/);
});

for (const [browser, signal, status] of [["chromium", "SIGINT", 130], ["webkit", "SIGTERM", 143], ["firefox", "SIGKILL", null]]) {
  test(`${signal} leaves readable results and nothing of ${browser} behind`, async () => {
    const { child, folder, exit, directory } = await startLongRun(browser);
    child.kill(signal);
    assert.equal(await exit, status);
    await until(() => descendants(folder).length === 0 && readdirSync(folder).length === 0, "the clean-up");
    succeed(plumbline("report", directory, "-o", fresh()));
  });
}

test("any WebDriver endpoint will do, and one whose screenshots are scaled is not blamed for them", async (t) => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const driver = spawn("chromedriver", [`--port=${port}`], { stdio: "ignore" });
  t.after(() => driver.kill());
  const url = `http://127.0.0.1:${port}`;
  await until(async () => (await fetch(`${url}/status`)).ok, "the driver");

  const args = ["--headless", "--disable-gpu", "--disable-background-networking", "--force-device-scale-factor=2", ...(process.getuid() === 0 ? ["--no-sandbox"] : [])];
  const { results, stdout, summary } = run("webdriver", "--url", url, "--capabilities", JSON.stringify({ "goog:chromeOptions": { args } }),
    "--rule", "matrix.rotate", "--rule", "sort.depth", "--count", "24");
  assert.ok(results.every((each) => each.verdict === (each.rules[0] === "sort.depth" ? "skip" : "pass")));
  assert.match(stdout, /scale factor is 2/);
  assert.ok(!JSON.stringify(summary).includes(url));
});

test("a browser with no driver answers through a page, which is served only under its secret", async (t) => {
  const directory = fresh();
  const started = start("run", "page", "--cases", known, "-o", directory);
  t.after(() => started.child.kill());
  await until(() => /http:\S+\n/.test(started.output), "the address");
  const url = new URL(/http:\S+/.exec(started.output)[0]);
  assert.equal(url.hostname, "127.0.0.1");
  assert.equal((await fetch(new URL("/", url))).status, 404);
  assert.equal(await fetch(url, { method: "POST", body: Buffer.alloc(17 << 20) }).then((reply) => reply.status, () => 413), 413);

  const browser = await openBrowser();
  t.after(() => browser.close());
  await (await browser.newPage()).goto(url.href);
  assert.equal(await started.exit, 1);
  assert.deepEqual(readRun(directory).results.filter((each) => each.verdict !== "pass").map((each) => each.id), ["arc", "reflection-to-3d", "tiny-axis"]);
});

test("explain shows what a browser answers", () => {
  assert.match(succeed(plumbline("explain", "rotate(90deg)", "--on", "chromium")), /chromium \S+: matrix\(0, 1, -1, 0, 0, 0\)\n +pass/);
});

test("the exported judge gives a run's verdicts to answers that are lazy, wrong or oddly spelt", async (t) => {
  const turning = { op: "interpolate", property: "rotate", from: "0deg", to: "80deg", progress: 0.25 };
  const doubling = { op: "element", style: { transform: "scale(2)", "transform-origin": "0 0" } };
  const parsing = { op: "parse", value: "skewY(1deg)" };
  const scaling = { op: "compute", value: "scale(99.9999)" };
  const corpus = [
    [turning, { resolved: "0 0 -1 340deg" }, "pass"],
    [turning, { resolved: "20.01deg" }, "fail"],
    [turning, { resolved: "calc(0.05turn + 2deg)" }, "pass"],
    [{ ...turning, property: "translate", from: "0px", to: "80px" }, { resolved: "min(21%, 30px)" }, "fail"],
    [turning, { resolved: "3.40282e+38deg" }, "fail"],
    [{ ...turning, property: "translate", from: "0px", to: "80px" }, { resolved: "20.01px" }, "fail"],
    [{ ...turning, property: "scale", from: "1", to: "1" }, { resolved: "none" }, "fail"],
    [doubling, { points: [[0, 0, 0, 0, 0], [50, 0, 0, 100, 0], [0, 50, 0, 0, 100]] }, "pass"],
    [doubling, { points: [[0, 0, 0, 0, 0], [50, 0, 0, 100.3, 0], [0, 50, 0, 0, 100]] }, "fail"],
    [doubling, { points: [[0, 0, 0, 0, 0]] }, "skip"],
    [parsing, { valid: true, serialized: "skewy(1deg)" }, "pass"],
    [parsing, { valid: true }, "skip"],
    [scaling, { resolved: "matrix(99.9999, 0, 0, 99.9999, 0, 0)" }, "pass"],
    [scaling, { resolved: "matrix(100.0003, 0, 0, 100.0003, 0, 0)" }, "fail"],
    [scaling, { resolved: "scale(99.9999)" }, "fail"],
    [scaling, { valid: true }, "fail"],
  ];
  const cases = file(toLines(corpus.map(([query], index) => ({ id: `c${index}`, ...query }))));
  const answers = corpus.map(([, answer], index) => ({ id: `c${index}`, ...answer }));
  const wanted = corpus.map(([, , verdict]) => verdict);
  assert.deepEqual(run("answers", "--cases", cases, "--file", file(toLines(answers))).results.map((each) => each.verdict.replace("error", "fail")), wanted);

  const folder = fresh();
  succeed(plumbline("export", "--cases", cases, "-o", folder));
  const page = await pageServing(t, folder, `window.plumbline = async () => ${JSON.stringify(JSON.stringify(answers))};`);
  assert.deepEqual((await outcomesOfPage(page, "cases-001.html")).map(([, status]) => status), wanted.map((verdict) => STATUS[verdict]));
});

test("a bug report's script gives the expected value in any window", async (t) => {
  const browser = await openBrowser();
  t.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 333, height: 222 } });
  await page.setContent("<!doctype html><style>html { font-size: 31px } div { padding: 9px }</style><body>");
  for (const value of ["translateY(1vh)", "translateY(1VMAX)", "translateY(1rem)", "translateY(50%)"]) {
    const { directory } = run("exec", "--cases", file(toLines([{ op: "compute", value }])), "--", ...candidate, "flat");
    const report = readFileSync(join(directory, "shrunk", readdirSync(join(directory, "shrunk"))[0], "bug.md"), "utf8");
    const [, script, expected] = /```js\n([^]*?)console\.log[^]*## Expected\n\n```\n(.*)/.exec(report);
    assert.equal(await page.evaluate(`{ ${script} actual }`), expected, report);
  }
});

test("exported tests pass where the engine is right, and fail where it is wrong", async (t) => {
  const selection = ["--count", "700"];
  const { byId } = run("chromium", ...selection, "--no-shrink");
  const folder = fresh();
  succeed(plumbline("export", ...selection, "-o", folder));
  const page = await pageServing(t, folder);

  const seen = { passed: 0, failed: 0, skipped: 0 };
  const picture = async (path) => {
    await page.goto(`http://127.0.0.1/${path}`);
    return (await page.screenshot({ clip: { x: 0, y: 0, width: 128, height: 128 } })).toString("base64");
  };
  const largestDifference = async (pictures) => {
    const [a, b] = await Promise.all(pictures.map(async (each) => {
      const context = new OffscreenCanvas(128, 128).getContext("2d");
      context.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${each}`)).blob()), 0, 0);
      return context.getImageData(0, 0, 128, 128).data;
    }));
    return a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0);
  };
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".html"))) {
    const source = readFileSync(join(folder, name), "utf8");
    assert.match(source, /<link rel="help" href="https:/);
    const references = [...source.matchAll(/rel="match" href="([^"]+)"/g)].map((match) => match[1]);
    if (references.length === 0) {
      for (const [id, status] of await outcomesOfPage(page, name)) {
        assert.equal(status, STATUS[byId[id].verdict], id);
        seen[status]++;
      }
    } else if (/^(sort|backface|context-extend)/.test(name)) {
      const drawn = await picture(name);
      let matches = false;
      for (const reference of references) matches ||= (await page.evaluate(largestDifference, [drawn, await picture(reference)])) <= Number(/maxDifference=0-(\d+)/.exec(source)[1]);
      const [, rule, number] = /^(.*)-(\d+)\.html$/.exec(name);
            const { verdict, flaky } = byId[`${rule.replace("-", ".")}-1-${number - 1}`];
      if (!flaky) assert.equal(matches, verdict !== "fail", name);
    }
  }
  assert.ok(seen.passed > 500 && seen.failed > 5, JSON.stringify(seen));
  // The lint of web-platform-tests forbids these.
  assert.ok(readdirSync(folder).some((name) => name.startsWith("change-")));
  assert.equal(execute("grep", ["-rlP", "\\s$|^\\t|setTimeout\\s*\\(|\\bconsole\\.\\w+\\s*\\(", "--include=*.html", "--include=*.js", folder]).stdout, "");
});
