import assert from "node:assert/strict";
import { copyFileSync, cpSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { candidate, cases, execute, file, folderOf, fresh, openBrowser, parseLines, planted, plumbline, program, readRun, run, succeed } from "../../harness/tests/support.mjs";
import { pagesOf, siteOf, telling, textOf, visitor } from "./visiting.mjs";

const browser = await openBrowser();
test.after(() => browser.close());

const oracle = ["--", program, "eval"];
const flat = ["--", ...candidate, "flat"];
const translations = ["--rule", "matrix.translate", "--count", "40", "--no-shrink"];

/** A copy of a run, with other members in its summary. */
function restated({ directory, summary }, members) {
  const copy = fresh();
  cpSync(directory, copy, { recursive: true });
  writeFileSync(join(copy, "summary.json"), JSON.stringify({ ...summary, ...members }));
  return { directory: copy };
}

test("each command that the site offers runs as it is copied", async () => {
  const runs = [
    run("chromium", "--rule", "interpolate.slerp", "--count", "12", "--scale", "2", "--no-shrink"),
    run("exec", ...translations, "--seed", "7", "--name", "it's mine", "--precision", "f64", ...flat),
    run("exec", ...translations, "--name", "old", "--profile", "2012", ...flat),
    run("rewriter", ...cases({ op: "compute", value: "skewY(20deg) /* it's $HOME */" }), "--no-shrink", "--", "sed", "s/skewY/skewX/"),
    run("happy-dom", "--rule", "matrix.scale", "--count", "6", "--no-shrink"),
    run("answers", ...cases({ id: "a", op: "compute", value: "scale(2)" }), "--file", file('{"id":"a","resolved":"none"}\n')),
  ];
  const site = siteOf(...runs);
  const { page, open } = await visitor(browser, site);
  const commands = new Set();
  for (const path of pagesOf(site).filter((name) => textOf(site, name).includes('class="command"'))) {
    await open(path);
    for (const button of await page.getByRole("button", { name: /^Copy/ }).all()) {
      await button.click();
      await button.locator("..").getByText("Copied.").waitFor();
      const text = await page.evaluate(() => navigator.clipboard.readText());
      commands.add(text.startsWith("#") ? /```sh\n([^]*)\n```/.exec(text)[1] : text);
    }
  }
  // A library is found from the working directory.
  const cwd = folderOf();
  succeed(execute("ln", ["-s", join(import.meta.dirname, "../../node_modules"), cwd]));
  for (const name of readdirSync(join(site, "report/failures"))) copyFileSync(join(site, "report/failures", name), join(cwd, name));
  const seen = { explain: 0, whole: 0, failures: 0 };
  for (const command of commands) {
    const { status, stderr } = execute("sh", ["-c", command], { cwd, env: { ...process.env, PATH: `${dirname(program)}:${process.env.PATH}` } });
    const kind = command.startsWith("plumbline explain") ? "explain" : command.includes("--suite") ? "whole" : "failures";
    seen[kind]++;
    assert.ok(status <= (kind === "explain" ? 0 : 1), `${command}\n${stderr}`);
    if (kind === "explain") continue;
    const { counts, results } = readRun(join(cwd, "repeated"));
    const outcomes = (all) => JSON.stringify(all.map(({ id, verdict }) => [id, verdict]));
    assert.ok(kind === "whole" ? runs.some((each) => outcomes(each.results) === outcomes(results)) : counts.fail === results.length, command);
  }
  assert.ok(seen.explain === 21 && seen.whole === 4 && seen.failures >= 8, JSON.stringify(seen));
});

test("a finding's page and its bug report have one title and one section, and each known mistake has its own", async () => {
  const known = parseLines(succeed(plumbline("rules", "--deviations", "--json")));
  const titles = JSON.parse(readFileSync(join(import.meta.dirname, "../bugs/plain_words.json"), "utf8")).mistakes;
  assert.deepEqual(Object.keys(titles).sort(), known.map((each) => each.id).sort());
  assert.equal(new Set(Object.values(titles)).size, known.length);

  const baseline = file("finding shorter-arc https://bugs.example/7 on purpose\n", "baseline.txt");
  const { directory, summary } = run("chromium", ...cases(...telling), "--baseline", baseline);
  const { page, open } = await visitor(browser, directory);
  assert.ok(summary.findings.length >= 5);
  for (const { key, title, rule } of summary.findings) {
    await open(`report/findings/${key}.html`);
    assert.equal(await page.locator("h1").innerText(), title);
    if (!rule) assert.match(await page.locator("#grounds").innerText(), /rule it breaks is not known/);
    const grounds = rule ? `](${await page.locator("#grounds a").first().getAttribute("href")})` : "rule it breaks is not known";
    for (const report of [await page.locator("#report-text pre").textContent(), textOf(directory, `shrunk/${key}/bug.md`)])
      assert.ok(report.startsWith(`# [CSS Transforms] ${title}\n`) && report.includes(grounds), report);
  }
  await open("report/findings/shorter-arc.html");
  assert.match(await page.locator("#engines").innerText(), /It is known: on purpose https:\/\/bugs\.example\/7/);
  await open("report/findings.html", "?untriaged=on");
  assert.deepEqual(await page.locator(".findings > li[hidden]").evaluateAll((all) => all.map((each) => each.id)), ["finding-shorter-arc"]);
});

test("a picture has its boxes named, and its wrong area and quoted pixel marked", async () => {
  // The engine draws the square at 0.25 opacity, and so is wrong in exactly those pixels.
  const square = { name: "veil", rect: [40, 60, 20, 20], color: "#4363d8", style: { opacity: "0.5" } };
  const scene = { op: "scene", size: [100, 100], root: { rect: [0, 0, 100, 100], children: [{ rect: [0, 0, 30, 30], color: "#e6194b" }, square] } };
  const { directory, summary } = run("exec", ...cases(scene), "--no-shrink", ...planted("opacity-lowered"));
  const { page, open } = await visitor(browser, directory);
  await open(`report/findings/${summary.findings[0].key}.html`);
  const whole = page.locator(".pane", { has: page.locator("text") });
  assert.deepEqual(await whole.locator("text").allTextContents(), ["box 1", "veil"]);
  for (const [mark, slack] of [[".wrong-area", 3], ["circle", 14]]) {
    const { x, y, width, height } = await whole.locator(mark).evaluate((each) => (({ x, y, width, height }) => ({ x, y, width, height }))(each.getBBox()));
    // A pane is 200 wide.
    [x, y, x + width, y + height].forEach((edge, side) => assert.ok(Math.abs(edge / 2 - [40, 60, 60, 80][side]) <= slack + (mark === "circle" ? 10 : 0), `${mark} ${edge}`));
  }
});

test("a score stands with how much was judged, and an engine that does little is not ranked first", async () => {
  const little = run("exec", ...cases({ op: "compute", value: "scale(2)" }), "--name", "little", ...oracle);
  const much = run("exec", "--op", "compute", "--count", "300", "--no-shrink", "--name", "much", ...flat);
  const site = siteOf(little, much, run("rewriter", ...translations, "--name", "minifier", "--", "cat"));
  const { page, open } = await visitor(browser, site);
  await open("index.html");
  const all = parseLines(succeed(plumbline("rules", "--json"))).length;
  assert.match(await page.locator("#scoreboard").innerText(),
    new RegExp(`Minifiers.*minifier.*libraries.*much.*Weakest.*little\\s+100%\\s+on 1 of ${all} rules, 1 of 1 cases; most was not judged`, "s"));
  assert.match(textOf(site, "report/badges/little.svg"), new RegExp(`#595959.*100% on 1/${all} rules, 1 case<`, "s"));
});

test("the newest run speaks for an engine, and each regression leads to its cases", async () => {
  const [right, wrong] = [oracle, flat].map((engine) => run("exec", ...translations, "--name", "e", ...engine));
  const dated = (each, year) => restated(each, { started: `${year}-01-01T00:00:00Z`, engine: { name: "e", version: `${year}` } });
  const site = siteOf(dated(wrong, 2002), dated(right, 2001));
  assert.doesNotMatch(textOf(site, "report/badges/e.svg"), /100% on/);
  const { page, open } = await visitor(browser, site);
  await open("index.html");
  await page.getByRole("link", { name: `${wrong.counts.fail} cases worse` }).click();
  await page.waitForURL(/changes/);
  assert.deepEqual((await page.locator(".failure a > code").allTextContents()).sort(), wrong.results.filter((each) => each.verdict === "fail").map((each) => each.id).sort());

  // A link to a finding outlives its fix.
  const mended = siteOf(dated(wrong, 2002), dated(right, 2003));
  assert.match(textOf(mended, "report/badges/e.svg"), /100% on/);
  assert.match(textOf(mended, `report/findings/${wrong.summary.findings[0].key}.html`), /The newest run does not have it/);
});

test("runs of one engine that were held to different standards stand side by side", async () => {
  const site = siteOf(...["f32", "f64"].map((precision) => run("exec", "--rule", "matrix.rotate", "--count", "20", "--precision", precision, "--no-shrink", "--name", "e", ...oracle, "--digits", "9")));
  const { page, open } = await visitor(browser, site);
  await open("index.html");
  assert.deepEqual(await page.locator("#scoreboard h3 a").allInnerTexts(), ["e (f32)", "e (f64)"]);
  assert.equal(await page.locator("#changes").count(), 0);
});

test("a report on the draft of 2012 cites that draft", () => {
  const { directory, stdout } = run("exec", "--profile", "2012", "--op", "interpolate", "--count", "200", ...flat);
  const texts = [stdout, ...pagesOf(directory, /\.(html|md)$/).map((name) => textOf(directory, name).replace(/<script>[^]*<\/script>/, ""))];
  assert.ok(texts.filter((text) => text.includes("draft of 2012")).length > 10);
  for (const text of texts) assert.doesNotMatch(text, /drafts\.csswg\.org|CSS Transforms [12]|Level [12]/);
});

test("a case that has brought a browser down does not start by itself", () => {
  const crashed = run("exec", ...cases({ id: "a", op: "compute", value: "scale(2)" }), "--no-shrink", "--", ...candidate, "crash", "a");
  const pageOf = (each) => textOf(siteOf(each), `report/findings/${crashed.summary.findings[0].key}.html`);
  assert.match(pageOf(crashed), /<iframe/);
  assert.doesNotMatch(pageOf(restated(crashed, { launch: { kind: "webkit" } })), /<iframe/);
});

test("the first page of 25 engines is small, and a download can be judged again", () => {
  const one = run("exec", "--op", "compute", "--op", "interpolate", "--count", "400", "--no-shrink", ...flat);
  const site = siteOf(...Array.from({ length: 25 }, (_, index) => restated(one, { engine: { name: `engine-${index}`, version: "1" } })));
  assert.ok(statSync(join(site, "index.html")).size < 300_000);
  assert.equal(textOf(site, "index.html").match(/class="score/g).length, 25);
  assert.equal(run("exec", "--cases", join(site, "report/failures/engine-7.jsonl"), ...oracle).counts.pass, one.counts.fail);
});

test("markup in an id, a value, a name or an answer stays text", async () => {
  const markup = `</script></pre>]]>"'><img id=injected src=x onerror=alert(1)>\u0001{{title}}`;
  const named = ["--name", `../${markup}`, "--engine-version", markup];
  const value = { id: `../../${markup}`, source: markup, op: "compute", value: `scale(2)/*${markup}*/` };
  const scene = { op: "scene", size: [64, 64], root: { name: markup, rect: [8, 8, 40, 40], color: "blue", style: { transform: "rotateY(20deg) skewX(20deg)" } } };
  const site = siteOf(run("exec", ...cases(value), ...named, ...oracle), run("exec", ...cases(value), ...named, "--", ...candidate, "markup", markup),
    run("exec", ...cases(scene), "--name", markup, ...planted("skew-negated-in-scenes")));
  assert.deepEqual(readdirSync(dirname(site)), ["a path"]);
  const { page, problems, open } = await visitor(browser, site);
  const pages = pagesOf(site, /\.(html|svg)$/).filter((name) => textOf(site, name).includes("injected"));
  assert.ok(pages.length >= 15);
  for (const name of pages) {
    await open(name);
    assert.equal(await page.locator("#injected, parsererror").count(), 0, name);
  }
  assert.deepEqual(problems, []);
});
