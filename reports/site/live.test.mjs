import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import test from "node:test";
import { cases, execute, folderOf, openBrowser, project, run, succeed } from "../../harness/tests/support.mjs";
import { pagesOf, siteOf, telling, visitor } from "./visiting.mjs";

const browsers = ["chromium", "firefox", "webkit"];
const values = ["parse", "compute", "interpolate", "element", "svg-transform", "matrix-api"].flatMap((op) => ["--op", op]);
const runs = browsers.flatMap((name) => [
  run(name, ...cases(...telling), "--no-shrink", "--name", name),
  run(name, ...values, "--count", "1500", "--no-shrink", "--name", `${name}-suite`),
]);
const site = siteOf(...runs);

/** Each finding page that gives a verdict, with the query of its bug report. */
const live = pagesOf(site, /findings\/.*@/).flatMap((path) => {
  if (!readFileSync(join(site, path.replace("findings", "cases")), "utf8").includes('id="verdict"')) return [];
  const command = readFileSync(join(site, path), "utf8").match(/<pre class="command">(.*?) \|\n/s)[1].replace(/<.*?>/g, "");
  const query = JSON.parse(succeed(execute("sh", ["-c", command.replaceAll("&apos;", "'").replaceAll("&quot;", '"')])));
  return [{ path, query: { ...query, id: path } }];
});

/** Runs in the browser: opens each page in a frame, as it is, and reads the verdict of its live case. */
async function readVerdicts(paths) {
  const verdicts = {};
  const frame = document.body.appendChild(Object.assign(document.createElement("iframe"), { width: 900, height: 700 }));
  for (const path of paths) {
    await new Promise((resolve) => Object.assign(frame, { onload: resolve, src: path }));
    const inner = frame.contentDocument.querySelector("iframe");
    inner.scrollIntoView();
    for (let waited = 0; waited < 1000 && !verdicts[path]; waited++) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      verdicts[path] = inner.contentDocument.getElementById("verdict")?.dataset.verdict;
    }
  }
  await fetch("/verdicts", { method: "POST", body: JSON.stringify(verdicts) });
}

/** Starts a program in a process group of its own, which ends with the test. */
function launch(t, command, args, options) {
  const child = spawn(command, args, { detached: true, stdio: "ignore", ...options });
  t.after(() => process.kill(-child.pid, "SIGTERM"));
  return child;
}

async function openIn(t, name, url) {
  if (name === "chromium") {
    const browser = await openBrowser();
    t.after(() => browser.close());
    return (await browser.newPage()).goto(url);
  }
  const home = folderOf({ "user.js": readFileSync(join(project, "harness/engines/firefox.prefs")) });
  const [display] = await once(launch(t, "Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] }).stdout, "data");
  const env = { ...process.env, HOME: home, DISPLAY: `:${Number(display)}`, DBUS_SESSION_BUS_ADDRESS: "disabled:", NO_AT_BRIDGE: "1" };
  const find = (script) => succeed(execute("sh", ["-c", script])).split("\n")[0];
  if (name === "firefox") return launch(t, find("command -v firefox-esr || command -v firefox"), ["--no-remote", "--profile", home, url], { env });
  return launch(t, find("ls /usr/lib/*/webkit*gtk-*/MiniBrowser"), [url], { env });
}

for (const name of browsers) {
  test(`in ${name}, each live case gives the verdict that a run does`, { timeout: 240_000 }, async (t) => {
    const { byId } = run(name, ...cases(...live.map((each) => each.query)), "--no-shrink");
    const types = { html: "text/html", css: "text/css", js: "text/javascript", png: "image/png" };
    const server = createServer(async (request, response) => {
      const path = join(site, decodeURIComponent(new URL(request.url, "http://localhost").pathname));
      if (request.method === "POST") server.emit("verdicts", JSON.parse(Buffer.concat(await request.toArray())));
      response.setHeader("content-type", types[path.split(".").at(-1)] ?? types.html);
      if (request.url === "/") response.end(`<!doctype html><body><script>(${readVerdicts})(${JSON.stringify(live.map((each) => each.path))})</script>`);
      else response.end(existsSync(path) ? readFileSync(path) : "");
    });
    t.after(() => server.close().closeAllConnections());
    await once(server.listen(0, "127.0.0.1"), "listening");
    const [[verdicts]] = await Promise.all([once(server, "verdicts"), openIn(t, name, `http://127.0.0.1:${server.address().port}/`)]);
    assert.deepEqual(verdicts, Object.fromEntries(live.map(({ path }) => [path, byId[path].verdict])));
    const count = (verdict) => Object.values(verdicts).filter((each) => each === verdict).length;
    assert.ok(count("pass") >= 10 && count("fail") >= 10, JSON.stringify(verdicts));
  });
}

test("what was recorded is not shown as live", async (t) => {
  const browser = await openBrowser();
  t.after(() => browser.close());
  const { page, open } = await visitor(browser, site);
  await open("report/findings/identity-quaternion-zero@webkit.html");
  const frame = page.frameLocator("iframe");
  await frame.getByText("This browser gets it right").waitFor();
  assert.doesNotMatch(await frame.locator("main").innerText(), /webkit/);
});
