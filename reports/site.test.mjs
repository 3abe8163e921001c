import assert from "node:assert/strict";
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { candidate, file, fresh, openBrowser, plumbline, program, run, succeed, toLines } from "../harness/tests/support.mjs";

const browser = await openBrowser();
test.after(() => browser.close());

async function visit(site, options) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("requestfailed", (request) => request.failure().errorText.includes("ABORTED") || problems.push(request.url()));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || problems.push(request.url()));
  await page.goto(pathToFileURL(join(site, "index.html")).href);
  return { page, problems };
}

async function requireAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, preload: false }));
  assert.deepEqual(violations.filter(({ impact }) => impact === "serious" || impact === "critical").map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");
}

test("a site of three real browsers can be clicked through", async () => {
  const rules = ["interpolate.slerp", "interpolate.matrix-2d", "context.extend", "compose.iteration", "decompose.quaternion"].flatMap((rule) => ["--rule", rule]);
  const baseline = file("finding shorter-arc https://bugs.example/7 on purpose\n", "baseline.txt");
  const runs = ["chromium", "firefox", "webkit"].map((name) => run(name, ...rules, "--count", "160", "--baseline", baseline).directory);
  const later = run("exec", ...rules, "--count", "160", "--name", "chromium", "--engine-version", "next", "--", ...candidate, "none").directory;
  const site = join(fresh(), "under/a path");
  succeed(plumbline("report", ...runs, later, "-o", site));

  for (const options of [{ colorScheme: "light" }, { colorScheme: "dark", viewport: { width: 375, height: 700 } }]) {
    const { page, problems } = await visit(site, options);
    await requireAccessible(page);
    assert.match(await page.locator("#interoperability").innerText(), /matrix-2d[^]*shear[^]*residual[^]*All of them/);
    assert.match(await page.locator("#changes").innerText(), /chromium next[^]*shorter-arc/);
    assert.match(await page.locator("#rule-compose\\.iteration td").first().innerText(), /not judged/);

    const arc = page.locator("#finding-shorter-arc");
    assert.equal(await arc.getByRole("link", { name: "bug" }).first().getAttribute("href"), "https://bugs.example/7");
    await page.getByLabel("Untriaged").check();
    assert.equal(await arc.isVisible(), false);
    await page.getByLabel("Untriaged").uncheck();
    await page.getByLabel("Search").fill("slerp");
    assert.equal(await page.locator("#rules tr[id]:visible").count(), 1);

    await arc.getByRole("link", { name: "shorter-arc" }).press("Enter");
    await page.waitForURL(/shorter-arc/);
    await requireAccessible(page);
    const pose = () => page.locator(".mover").first().evaluate((mover) => mover.style.cssText);
    const before = await pose();
    await page.getByLabel("Progress").first().press("End");
    assert.notEqual(await pose(), before);
    const live = page.frameLocator("iframe").first();
    assert.match(await live.locator("#actual").innerText(), /\d/);
    assert.notEqual(await live.locator("#actual").innerText(), await live.locator("#expected").innerText());
    await page.getByRole("button", { name: "Copy" }).first().click();
    await page.getByText("Copied.").waitFor();
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^# \[CSS Transforms\] Slerp/);

    await page.getByRole("link", { name: "Rules" }).click();
    await page.getByRole("link", { name: "context.extend", exact: true }).click();
    await page.waitForLoadState();
    await requireAccessible(page);
    await page.getByRole("link", { name: /^fail-/ }).first().click();
    await page.waitForLoadState();
    await page.getByLabel("Show the uncertain pixels").first().check();
    assert.equal(await page.locator(".mask").first().evaluate((image) => !image.hidden && image.naturalWidth), 128);
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const earlier = await background();
    await page.getByRole("button", { name: "Switch theme" }).click();
    assert.notEqual(await background(), earlier);
    await requireAccessible(page);
    assert.deepEqual(problems, []);
  }
});

test("markup in an id, a value, a name or an answer stays text", async () => {
  const attack = `</script></pre>]]>"'><img id=injected src=x onerror=alert(1)>\u0001{{title}}`;
  const cases = file(toLines([{ id: `../../${attack}`, op: "compute", value: `scale(2)/*${attack}*/` }]));
  const { directory } = run("exec", "--cases", cases, "--name", `../${attack}`, "--engine-version", attack, "--", ...candidate, "markup", attack);
  const parent = fresh();
  mkdirSync(parent);
  const site = join(parent, "site");
  succeed(plumbline("report", directory, directory, "-o", site));
  assert.deepEqual(readdirSync(parent), ["site"]);

  const { page, problems } = await visit(site);
  const pages = readdirSync(site, { recursive: true }).filter((name) => /\.(html|svg)$/.test(name));
  assert.ok(pages.length >= 6);
  for (const name of pages) {
    await page.goto(pathToFileURL(join(site, name)).href);
    assert.equal(await page.locator("#injected, parsererror").count(), 0, name);
  }
  assert.deepEqual(problems, []);

  const junit = fresh("junit.xml");
  succeed(plumbline("report", directory, "--format", "junit", "-o", junit));
  await page.goto("about:blank");
  const failure = await page.evaluate((xml) => {
    const element = new DOMParser().parseFromString(xml, "text/xml").querySelector("testsuites > testsuite > testcase[classname][name][time] > failure[message]");
    return element.textContent;
  }, readFileSync(junit, "utf8"));
  assert.ok(failure.includes("<img id=injected"));
});

test("runs of one engine that were held to different standards stand side by side", async () => {
  const runs = ["f32", "f64"].map((precision) => run("exec", "--rule", "matrix.rotate", "--count", "20", "--precision", precision, "--no-shrink", "--name", "e", "--", program, "eval", "--digits", "9"));
  const site = fresh();
  succeed(plumbline("report", ...runs.map((each) => each.directory), "-o", site));
  const { page } = await visit(site);
  assert.deepEqual((await page.locator(".engine h2").allInnerTexts()).map((text) => text.trim()), ["e (f32)", "e (f64)"]);
  assert.equal(await page.locator("#changes").count(), 0);
});

test("a wptreport has what wpt.fyi requires", () => {
  const { directory, counts } = run("exec", "--count", "400", "--no-shrink", "--", ...candidate, "flat");
  const path = fresh("wptreport.json");
  succeed(plumbline("report", directory, "--format", "wptreport", "-o", path));
  const { results, run_info: info } = JSON.parse(readFileSync(path, "utf8"));
  assert.ok(info.product && info.browser_version && info.os && /^[0-9a-f]{40}$/.test(info.revision));
  assert.equal(new Set(results.map((each) => each.test).filter((name) => name.startsWith("/"))).size, results.length);
  assert.equal(results.flatMap((each) => each.subtests).filter(({ status }) => status === "FAIL").length, counts.fail + counts.error);
});

test("a damaged result directory is refused with its line", () => {
  const { directory } = run("exec", "--count", "5", "--", ...candidate, "none");
  writeFileSync(join(directory, "results.jsonl"), '{"id":"a","verdict":"pass"}\n{"id":\n');
  assert.match(plumbline("report", directory, "-o", fresh()).stderr, /results\.jsonl:2: not valid JSON/);
});
