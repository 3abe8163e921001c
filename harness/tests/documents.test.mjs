import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import test from "node:test";
import { file, folderOf, fresh, parseLines, planted, plumbline, program, project, readLines, readRun, run, start, succeed, toLines } from "./support.mjs";

const fixtures = join(project, "harness/tests/documents");
const svg = (content, attributes = "") => `<svg xmlns="http://www.w3.org/2000/svg" width="128" height="128" ${attributes}>\n${content}\n</svg>`;

function importedFrom(path) {
  const outcome = plumbline("import", path, "-o", "-");
  return { cases: parseLines(succeed(outcome)), notes: outcome.stderr };
}

const imported = (content, name) => importedFrom(file(content, name));
const lineOf = (each) => Number(each.source.split(":").at(-1));
const withOp = (cases, op) => cases.filter((each) => each.op === op);

function pictureOf(scene) {
  const folder = fresh();
  succeed(plumbline("render", file(toLines([{ ...scene, id: "a" }])), "-o", folder));
  return readFileSync(join(folder, "a.png"));
}

function refusal(content, name) {
  const { status, stderr } = plumbline("import", file(content, name), "-o", "-");
  assert.equal(status, 2, stderr);
  return stderr;
}

test("a style sheet gives its declarations, its rules and its keyframes, each with its line", () => {
  const { cases, notes } = importedFrom(join(fixtures, "sheet/site.css"));
  const card = withOp(cases, "element").find((each) => lineOf(each) === 9);
  assert.deepEqual(card.style, { transform: "rotate(5deg)", "transform-origin": "left top", translate: "10px 0" });
  assert.equal(lineOf(cases.find((each) => each.value === "translateY(-4px) rotate(15deg)")), 14);
  assert.equal(lineOf(cases.find((each) => each.property === "scale" && each.value === "1.5")), 15);
  assert.deepEqual(
    withOp(cases, "interpolate").map(({ from, to }) => `${from} ${to}`),
    ["rotate(0deg) rotate(200deg)", "rotate(200deg) rotate(360deg)"].flatMap((each) => [each, each]),
  );
  assert.match(notes, /site\.css:21: left out: .*does not set --from-a-script/);
  assert.match(notes, /3 repeats merged, 1 left out/);
});

test("a file gives the same cases however it is saved", () => {
  const savings = [(text) => `\uFEFF${text}`, (text) => text.replaceAll("\n", "\r\n"), (text) => text.trimEnd(), (text) => Buffer.from(`\uFEFF${text.replace(/utf-8|iso-8859-1/i, "UTF-16")}`, "utf16le")];
  const shouting = (text) => text.replace(/(?<![-\w])(@?[a-z]+\b(?=[(:] ?\S)|@[a-z]+|from|to)|(?<=\d)(px|deg)/g, (name) => name.toUpperCase());
  const placed = (content, name) => imported(content, name).cases.map((each) => ({ ...each, source: lineOf(each) }));
  for (const [name, more] of [["sheet/site.css", [shouting]], ["drawing/inkscape.svg", []], ["drawing/illustrator.svg", []]]) {
    const text = readFileSync(join(fixtures, name), "utf8");
    const clean = placed(text, basename(name));
    for (const saved of [...savings, ...more]) assert.deepEqual(placed(saved(text), basename(name).toUpperCase()), clean, `${name}: ${saved}`);
  }
});

test("drawings as three editors save them are imported whole", () => {
  const { cases, notes } = importedFrom(join(fixtures, "drawing"));
  assert.match(notes, / 0 left out/);
  assert.deepEqual([...new Set(withOp(cases, "scene").map((each) => basename(each.source).split(".")[0]))], ["figma", "illustrator", "inkscape"]);
});

test("a shape lands where use, symbol, an inner svg and viewBox put it", () => {
  const { cases } = imported(svg(`<symbol id="s" viewBox="0 0 2 2"><rect x="1" width="1" height="1" fill="red"/></symbol>
    <svg x="4" width="40" height="40" viewBox="0 0 20 20"><use href="#s" x="3" width="10" height="10" transform="translate(0 2)"/></svg>`, 'viewBox="0 0 64 64"'), "a.svg");
  // The three viewBoxes scale by 2, 2 and 5, so the symbol's origin is at (2 (4 + 2 · 3), 2 · 2 · 2), and its unit is 20 px.
  assert.deepEqual(pictureOf(withOp(cases, "scene")[0]), pictureOf({ op: "scene", size: [128, 128], root: { rect: [40, 8, 20, 20], color: "red" } }));
});

test("an external entity is listed and never loaded", () => {
  const secret = file('<rect width="9" height="9" transform="rotate(77)"/>', "secret.xml");
  const { cases, notes } = imported(`<!DOCTYPE svg [<!ENTITY turn "rotate(5)"><!ENTITY other SYSTEM "${secret}">]>${svg('<rect width="9" height="9" transform="&turn;"/>&other;')}`, "a.svg");
  assert.deepEqual(withOp(cases, "svg-transform").map((each) => each.value), ["rotate(5)"]);
  assert.match(notes, /left out: .*other/);
});

test("a document past a limit is refused with its line", () => {
  const levels = (count, level) => Array.from({ length: count }, (_, index) => level(index + 1, index)).join("");
  assert.match(refusal(`\n${".a {".repeat(100_000)}`, "a.css"), /a\.css:2: .*200/);
  assert.match(refusal(svg(`${"<g>".repeat(5000)}${"</g>".repeat(5000)}`), "a.svg"), /a\.svg:2: .*(200|depth)/);
  assert.match(refusal(svg(`<g id="g0"/>${levels(30, (at, before) => `<g id="g${at}">${`<use href="#g${before}"/>`.repeat(2)}</g>`)}`), "a.svg"), /a\.svg:2: .*200,?000/);
  const entities = levels(12, (at, before) => `<!ENTITY e${at} "${`&e${before};`.repeat(10)}">`);
  assert.match(refusal(`<!DOCTYPE svg [<!ENTITY e0 "a">${entities}]>${svg('<g transform="&e12;"/>')}`, "a.svg"), /a\.svg:\d+: .*entit/i);
  const parameters = levels(12, (at, before) => `<!ENTITY % p${at} "${`&#37;p${before};`.repeat(10)}">`);
  for (const [subset, content] of [
    [`<!ENTITY e0 "a">${entities}`, "<text>&e12;</text>"],
    [`<!ENTITY e0 "a">${entities}<!ATTLIST g id CDATA "&e12;">`, "<g/>"],
    [`<!ENTITY % p0 "<!-- -->">${parameters}%p12;`, "<g/>"],
    [`<!ENTITY wide "${"a".repeat(100_000)}">`, `<text>${"&wide;".repeat(50_000)}</text>`],
    ['<!ENTITY a "&b;"><!ENTITY b "&a;">', "<text>&a;</text>"],
  ]) assert.match(refusal(`<!DOCTYPE svg [${subset}]>${svg(content)}`, "a.svg"), /a\.svg:\d+: .*(entit|well-formed)/i, content.slice(0, 20));
});

test("an SVG file may hold an image and a text of any size within the limit, beside entities", () => {
  const large = "A".repeat(12 << 20);
  const content = `<image width="9" height="9" href="data:image/png;base64,${large}" transform="&turn;"/><desc>${large}</desc>`;
  const { cases } = imported(`<!DOCTYPE svg [<!ENTITY turn "rotate(5)">]>${svg(content)}`, "a.svg");
  assert.deepEqual(withOp(cases, "svg-transform").map((each) => each.value), ["rotate(5)"]);
});

test("keyframes in one range of a timeline are sampled, and newer CSS is not called invalid", () => {
  const { cases, notes } = imported(`@keyframes a { entry 20% { scale: 2 } entry 80% { scale: 3 } }
    @keyframes b { entry 0% { rotate: 1deg } exit 0% { rotate: 2deg } }
    .c { transform: translateY(--gap(2)) }`, "a.css");
  assert.ok(withOp(cases, "interpolate").some((each) => each.from === "2" && each.to === "3"));
  assert.match(notes, /a\.css:2: left out: @keyframes b, since the order of keyframes in several ranges/);
  const { results } = run("exec", "--cases", file(toLines(cases)), "--", program, "eval");
  assert.deepEqual([...new Set(results.filter((each) => lineOf(each) === 3).map((each) => `${each.verdict} ${/cannot judge --gap/.test(each.reason)}`))], ["skip true"]);
});

test("a failure names the line that its case came from", () => {
  const { results, stdout, directory } = run("exec", "--cases", file("\n\n.a { transform: skewY(30deg) translate(9px) }", "a.css"), ...planted("skew-negated"));
  assert.deepEqual([...new Set(results.map(lineOf))], [3]);
  assert.match(stdout, /a\.css:3/);
  const report = fresh();
  succeed(plumbline("report", directory, "-o", report));
  assert.match(readFileSync(join(report, "report/findings/fail-skewY-negated.html"), "utf8"), /a\.css:3/);
});

const boxesOf = (box) => [box, ...(box.children ?? []).flatMap(boxesOf)];

test("a page's boxes are laid out without their transforms, and keep their containing blocks", () => {
  const { cases } = importedFrom(folderOf({
    "a.html": `<!doctype html><link rel=stylesheet href=look.txt.css><body style="margin:0;display:flow-root">
      <div id=card><div id=pinned></div></div><div id=far style="margin-top:1300px;height:9px;scale:2"></div>`,
    "look.txt.css": `#card { margin: 50px 0 0 30px; width: 100px; height: 80px; background: #008000; transform: rotate(0.25turn) translate(10%) }
      #pinned { position: fixed; left: 5px; top: 6px; width: 20px; height: 10px; background: blue }
      #card::after { content: ""; display: block; height: 7px; background: red; rotate: 5deg }`,
  }));
  const scenes = withOp(cases, "scene");
  assert.equal(scenes.length, 2);
  const named = (name) => boxesOf(scenes[0].root).find((each) => each.name.endsWith(name));
  assert.deepEqual(named("#card").rect, [30, 50, 100, 80]);
  assert.equal(named("#card").style.transform, "rotate(0.25turn) translate(10%)");
  assert.deepEqual(named("#pinned").rect, [5, 6, 20, 10]);
  assert.equal(named("::after").style.rotate, "5deg");
});

test("a page reaches no other address, and no file outside its folder", async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${server.address().port}`;
  const outside = file("div { rotate: 77deg }", "outside.css");
  const folder = folderOf({ "a.html": `<link rel=stylesheet href="${address}/a.css"><link rel=stylesheet href="../${basename(outside)}">
    <script>fetch("${address}/b"); new WebSocket("${address.replace("http", "ws")}/c")</script><img src="${address}/d.png"><div style="scale:2">a</div>` });
  const cases = fresh();
  const importer = start("import", folder, "-o", cases);
  const status = await importer.exit;
  server.close();
  assert.equal(status, 0, importer.output);
  assert.deepEqual(requests, []);
  assert.match(importer.output, /a\.css', since nothing is loaded from the network/);
  assert.deepEqual(boxesOf(readLines(cases)[0].root).flatMap((each) => each.style?.rotate ?? each.style?.scale ?? []), ["2"]);
});

test("a page follows a symbolic link inside its folder, and none that leads out of it", () => {
  const outside = file("div { rotate: 77deg }", "outside.css");
  const links = ["in.css", "out.css", `up/${basename(outside)}`].map((path) => `<link rel=stylesheet href="${path}">`).join("");
  const folder = folderOf({ "a.html": `${links}<div>a</div>`, "real.txt": "div { scale: 2 }" });
  for (const [target, name] of [["real.txt", "in.css"], [outside, "out.css"], [dirname(outside), "up"]]) symlinkSync(target, join(folder, name));
  const { cases, notes } = importedFrom(join(folder, "a.html"));
  assert.deepEqual(boxesOf(cases[0].root).flatMap((each) => [each.style?.rotate ?? [], each.style?.scale ?? []].flat()), ["2"]);
  assert.match(notes, /left out: .*out\.css/);
});

test("a file that cannot be read stops none of the others, but the status is not 0", () => {
  const folder = folderOf({ "good.css": ".a { transform: scale(2) } .b { transform: rotate(var(--unset)) }", "bad.svg": "<svg><g></svg>" });
  const [lines, directory] = [fresh("cases.jsonl"), fresh()];
  for (const { status, stderr } of [plumbline("import", folder, "-o", lines), plumbline("run", "exec", "--cases", folder, "-o", directory, "--", program, "eval")]) {
    assert.equal(status, 2);
    assert.match(stderr, /plumbline: .*bad.svg:1: /);
  }
  assert.match(readFileSync(lines, "utf8"), /scale\(2\)/);
  const { counts, summary } = readRun(directory);
  assert.ok(counts.pass > 0);
  assert.match(summary.notes.join(), /2 left out/);
});
