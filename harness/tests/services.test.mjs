import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import test from "node:test";
import { execute, fresh, plumbline, program, start, succeed, until } from "./support.mjs";

const cases = ["--rule", "matrix.rotate", "--count", "3"];

/** Runs against a grid that answers its first request with `reply`. */
async function againstGrid(t, address, reply) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request);
    response.writeHead(reply.status, reply.headers).end(reply.body);
  }).listen(0, "127.0.0.1");
  t.after(() => server.close());
  await once(server, "listening");
  const started = start("run", "webdriver", "--url", address.replace("HOST", `127.0.0.1:${server.address().port}`), ...cases, "-o", fresh());
  return { status: await started.exit, output: started.output, requests };
}

test("a grid's refusal, redirect or foreign reply is reported as what it is", async (t) => {
  for (const [reply, message] of [
    [{ status: 401, body: "Bad key" }, /HTTP 401, refusing the credentials: Bad key/],
    [{ status: 401, body: '{"message":"expired"}' }, /HTTP 401.*expired/],
    [{ status: 307, headers: { location: "/elsewhere/session?key=hunter2" } }, /HTTP 307, a redirect to \/elsewhere\/session;/],
    [{ status: 200, body: "<html>Sign in</html>" }, /HTTP 200, and not with WebDriver's JSON: <html>/],
    [{ status: 200, body: '{"value":null}' }, /names no session/],
    [{ status: 500, body: '{"value":{"error":"session not created","message":"no such browser"}}' }, /session not created.*no such browser/],
  ]) {
    const { status, output, requests } = await againstGrid(t, "http://HOST", reply);
    assert.deepEqual([status, requests.length], [3, 1]);
    assert.match(output, message);
  }
});

test("a grid's URL may have encoded credentials and a query", async (t) => {
  const { requests, output } = await againstGrid(t, "http://me%40work:p%2Fw%3A+d@HOST/wd/hub/?token=a%2Bb&x=y+z", { status: 403 });
  assert.equal(requests[0].url, "/wd/hub/session?token=a%2Bb&x=y+z");
  assert.equal(atob(requests[0].headers.authorization.replace("Basic ", "")), "me@work:p/w:+d");
  assert.doesNotMatch(output, /token|work/);
  assert.equal(plumbline("run", "webdriver", "--url", "http://127.0.0.1:1/a b", ...cases, "-o", fresh()).status, 2);
});

test("two page runs never share a port", async (t) => {
  const first = start("run", "page", ...cases, "-o", fresh());
  t.after(() => first.child.kill());
  await until(() => /http:\S+\n/.test(first.output), "the address");
  const { status, stderr } = plumbline("run", "page", ...cases, "--timeout", "0.1", "--port", new URL(/http:\S+/.exec(first.output)[0]).port, "-o", fresh());
  assert.equal(status, 3);
  assert.match(stderr, /cannot listen/);
});

// There is no snap here to try, so these stand-ins are where snaps would be, and note what they are given.
test("a browser that is a snap gets a profile under the home folder, which is removed afterwards", () => {
  const root = fresh();
  const [home, bin, log] = ["home", "snap/bin", "log"].map((name) => join(root, name));
  for (const folder of [home, bin]) mkdirSync(folder, { recursive: true });
  const standIn = (path, real) => writeFileSync(path, `#!/bin/sh\necho "$HOME $XAUTHORITY $*" >>${log}\nexec ${real} "$@"\n`, { mode: 0o755 });
  const found = (names) => succeed(execute("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")])).trim();
  standIn(join(bin, "firefox"), found(["firefox-esr", "firefox"]));
  standIn(join(bin, "chromium"), found(["chromium", "chromium-browser"]));
  // Ubuntu's own /usr/bin/firefox is a script like this.
  standIn(join(root, "firefox"), join(bin, "firefox"));

  for (const [browser, binary] of [["firefox", join(root, "firefox")], ["chromium", join(bin, "chromium")]]) {
    writeFileSync(log, "");
    succeed(execute(program, ["run", browser, "--binary", binary, ...cases, "-o", fresh()], { env: { ...process.env, HOME: home } }));
    const readable = join(home, "snap", browser, "common");
    assert.match(readFileSync(log, "utf8"), new RegExp(`^${home} .*(--profile |--user-data-dir=)${readable}/`, "m"));
    assert.ok(existsSync(readable) && readdirSync(readable).length === 0);
  }
});
