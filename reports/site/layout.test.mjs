import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import axe from "axe-core";
import { candidate, cases, openBrowser, planted, program, run } from "../../harness/tests/support.mjs";
import { pagesOf, siteOf, telling, textOf, visitor } from "./visiting.mjs";

const browser = await openBrowser();
test.after(() => browser.close());

const some = ["--op", "compute", "--op", "interpolate", "--count", "300", "--no-shrink"];
const site = siteOf(
  run("chromium", ...cases(...telling)),
  run("chromium", ...cases(telling[0]), "--scale", "2", "--no-shrink"),
  run("webkit", ...cases(...telling), "--no-shrink"),
  run("exec", ...some, "--name", "library", "--engine-version", "1", ...planted("skew-negated")),
  run("exec", ...some, "--name", "library", "--engine-version", "2", "--", ...candidate, "flat"),
  ...["a", "b", "c"].map((name) => run("exec", "--rule", "matrix.rotate", "--count", "5", "--name", name, "--", program, "eval")),
  run("rewriter", ...cases({ op: "compute", value: "skewY(20deg)" }), "--no-shrink", "--", "sed", "s/skewY/skewX/"),
);

const firstOf = (pattern, text = /./) => pagesOf(site, pattern).find((name) => text.test(textOf(site, name)));
const kinds = {
  "the first page": "index.html",
  "an engine with a history": "report/engines/library.html",
  "an engine under two conditions": "report/engines/chromium.html",
  "what changed": "report/changes/library@2.html",
  "the list of findings": "report/findings.html",
  "a motion": "report/findings/shorter-arc.html",
  "two texts": "report/findings/presentation-attribute-ignored.html",
  "a picture": firstOf(/findings\/.*@chromium\.html/, /class="wrong-area"[^]*From the side/),
  "a measurement": firstOf(/findings\/.*@webkit\.html/, /offsetX and offsetY of a click/),
  "a narrow table of rules": "report/rules.html",
  "a wide table of rules": "report/rules-libraries.html",
  "a rule": "report/rules/matrix.translate.html",
  "the choice points": "report/choices.html",
  "a choice of motions": "report/choices/matrix-2d.html",
  "a choice of pictures": "report/choices/blending-child.html",
  "the method": "report/method.html",
};

/** Runs in the page. */
function brokenNumbers() {
  const broken = [];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const match of node.parentElement.closest("script, style") ? [] : node.data.matchAll(/(?:(?<!\w)-)?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?/g)) {
      const range = new Range();
      range.setStart(node, match.index);
      range.setEnd(node, match.index + match[0].length);
      if (new Set([...range.getClientRects()].filter(({ width }) => width > 0).map(({ top }) => Math.round(top))).size > 1) broken.push(match[0]);
    }
  }
  return broken;
}

for (const width of [390, 1280]) {
  for (const colorScheme of ["light", "dark"]) {
    test(`each kind of page can be read at ${width} px, in ${colorScheme} colours`, async () => {
      const { page, problems, open } = await visitor(browser, site, { colorScheme, viewport: { width, height: 800 } });
      for (const [kind, path] of Object.entries(kinds)) {
        assert.ok(path, `the site has no page with ${kind}`);
        await open(path);
        // A long list has the same markup all the way down.
        await page.evaluate(() => [...document.querySelectorAll("details")].slice(0, 12).forEach((each) => (each.open = true)));
        if (await page.locator("iframe").count() > 0) {
          await page.locator("iframe[style]").scrollIntoViewIfNeeded();
          const live = page.mainFrame().childFrames()[0];
          await live.waitForFunction(() => document.querySelector("#verdict")?.textContent !== "" && document.documentElement.scrollHeight <= innerHeight);
          assert.deepEqual(await live.evaluate(brokenNumbers), [], kind);
        }
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${kind}: the page scrolls sideways`);
        assert.deepEqual(await page.evaluate(brokenNumbers), [], kind);
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, preload: false, resultTypes: ["violations"] }));
        assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], kind);
      }
      assert.deepEqual(problems, []);
    });
  }
}

test("the check for broken numbers sees one", async () => {
  const page = await browser.newPage();
  await page.setContent("<p style='width: 2ch; overflow-wrap: anywhere'>0.017</p>");
  assert.deepEqual(await page.evaluate(brokenNumbers), ["0.017"]);
});

test("no link is dead, and no page has an anchor twice", () => {
  const anchors = new Map(pagesOf(site).map((name) => [join(site, name), [...textOf(site, name).matchAll(/ id="([^"]+)"/g)].map((match) => match[1])]));
  let links = 0;
  for (const name of pagesOf(site).filter((each) => !each.startsWith("report/cases/"))) {
    const own = anchors.get(join(site, name));
    assert.equal(new Set(own).size, own.length, name);
    for (const [, target] of textOf(site, name).matchAll(/<\w[^<>]* (?:href|src)="(?!https?:|data:)([^"]*)"/g)) {
      const address = new URL(target, pathToFileURL(join(site, name)));
      const path = fileURLToPath(address);
      assert.ok(existsSync(path) && /\.\w+$/.test(path) && (address.hash === "" || anchors.get(path).includes(address.hash.slice(1))), `${name}: ${target}`);
      links++;
    }
  }
  assert.ok(links > 3000);
});

test("each page explains a term where it first uses it", async () => {
  const { page, open } = await visitor(browser, site);
  for (const [kind, path] of Object.entries(kinds)) {
    await open(path);
    const unexplained = await page.evaluate(() => {
      for (const each of document.querySelectorAll("h1, h2, pre, code")) each.remove();
      for (const each of document.querySelectorAll("dfn")) each.prepend("§");
      const text = document.querySelector("main").textContent;
      const terms = ["engine", "case", "rule", "score", "finding", "reading", "choice point", "contested", "oracle", "grounds", "tolerance"];
      return terms.filter((term) => new RegExp(`(.)\\b${term}s?\\b`, "is").exec(text)?.[1].match(/[^§]/));
    });
    assert.deepEqual(unexplained, [], kind);
  }
});

test("a view comes back from its address, and with Back", async () => {
  const { page, problems, open } = await visitor(browser, site);
  const comesBack = async (view, leave) => {
    const [address, before] = [await page.evaluate(() => location.href), await view()];
    await leave.click();
    await page.waitForURL((url) => url.href !== address);
    await page.goBack();
    assert.deepEqual(await view(), before);
    await page.goto("about:blank");
    await page.goto(address);
    assert.deepEqual(await view(), before);
    return before;
  };
  const inputs = () => page.locator("[name]:is(input, select)").evaluateAll((all) => all.map((each) => (each.type === "checkbox" ? each.checked : each.value)));

  await open("report/rules-libraries.html");
  const rows = page.locator("tr[data-words]:visible th a");
  await page.getByLabel("Search").fill("§12 library");
  await page.getByLabel("Only rules").check();
  const [controls, statements] = await comesBack(async () => [await inputs(), await rows.allInnerTexts()], rows.first());
  assert.deepEqual(controls, ["§12 library", true]);
  // That engine loses every translation along y, and is right about scales.
  assert.ok(statements.some((each) => each.startsWith("translate()")) && !statements.some((each) => each.startsWith("scale()")), `${statements}`);

  await open("report/findings.html");
  const titles = page.locator(".findings > li:visible > a");
  await page.getByLabel("Engine").selectOption("webkit");
  await page.getByLabel("Search").fill("short way");
  assert.equal((await comesBack(() => titles.allInnerTexts(), titles.first())).length, 1);

  await open(kinds["a motion"]);
  const poses = () => page.locator("[data-frame]:visible").allInnerTexts();
  const failing = await poses();
  await page.getByLabel("Progress").press("End");
  assert.notDeepEqual(await comesBack(poses, page.getByRole("link", { name: "Rules" })), failing);

  await open(kinds["a picture"]);
  const overlay = page.getByAltText("The expected picture");
  assert.equal(await overlay.isVisible(), false);
  await page.getByLabel("Lay the expected picture").check();
  assert.equal(await comesBack(() => overlay.isVisible(), page.getByRole("link", { name: "Rules" })), true);
  assert.deepEqual(await overlay.boundingBox(), await page.frameLocator("iframe").locator("#live").boundingBox());

  await open(kinds["a rule"]);
  const anchor = await page.locator(".failure").first().getAttribute("id");
  await page.goto("about:blank");
  await open(kinds["a rule"], `#${anchor}`);
  assert.ok(await page.locator(".failure pre").first().isVisible());

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const earlier = await background();
  await page.getByRole("button", { name: "Switch theme" }).click();
  assert.notEqual(await background(), earlier);
  assert.deepEqual(problems, []);
});

test("a motion starts at its failure, even one past the end", async () => {
  const { page, open } = await visitor(browser, site);
  await open("report/findings/identity-quaternion-zero.html");
  assert.match(await page.locator(".motion [data-frame]:visible, .columns pre").first().innerText(), /150% of the way/);
  const [right, wrong] = await page.locator(".pane [data-frame]:visible code").allInnerTexts();
  // From 90° to none, and half as far again.
  assert.equal(right, "rotateY(-45deg)");
  assert.notEqual(wrong, right);
});

test("each choice point's example looks different under each reading", async () => {
  const { page, open } = await visitor(browser, site);
  const pages = pagesOf(site, /choices\/.*html/);
  assert.equal(pages.length, 21);
  for (const path of pages) {
    await open(path);
    const panes = await page.locator(".pane > :not(figcaption):visible").evaluateAll((all) =>
      all.map((pane) => [...pane.querySelectorAll("path")].map((each) => each.outerHTML) + pane.textContent));
    // A rotation has only two ways round.
    assert.equal(new Set(panes).size, path.includes("rotate-slerp") ? 2 : await page.locator("#readings li").count(), path);
  }
  await open("report/choices/specified-form.html");
  assert.match(await page.locator("#as-written").innerText(), /chromium/);
  assert.doesNotMatch(await page.locator("#shortest").innerText(), /chromium/);
});
