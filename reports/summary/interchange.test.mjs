import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { candidate, cases, fresh, openBrowser, plumbline, run, succeed } from "../../harness/tests/support.mjs";

test("markup in an id, a value or an answer stays text in JUnit", async (t) => {
  const markup = `</script></pre>]]>"'><img id=injected src=x onerror=alert(1)>\u0001`;
  const { directory } = run("exec", ...cases({ id: markup, op: "compute", value: `scale(2)/*${markup}*/` }), "--name", markup, "--", ...candidate, "markup", markup);
  const browser = await openBrowser();
  t.after(() => browser.close());
  const failure = await (await browser.newPage()).evaluate((xml) => {
    const element = new DOMParser().parseFromString(xml, "text/xml").querySelector("testsuites > testsuite > testcase[classname][name][time] > failure[message]");
    return element.textContent;
  }, succeed(plumbline("report", directory, "--format", "junit", "-o", "-")));
  assert.ok(failure.includes("<img id=injected"));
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
  const site = fresh();
  assert.match(plumbline("report", directory, "-o", site).stderr, /results\.jsonl:2: not valid JSON/);
  assert.ok(!existsSync(site));
});
