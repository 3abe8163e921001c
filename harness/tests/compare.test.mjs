import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { transform } from "lightningcss";
import { optimize } from "svgo";
import { file, folderOf, fresh, parseLines, plumbline, project, run, toLines } from "./support.mjs";

const fixture = (name) => readFileSync(join(project, "harness/tests/documents", name), "utf8");
const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="128" height="128">\n${content}\n</svg>`;

function differences(before, after, ...options) {
  const name = before.includes("<svg") ? "a.svg" : "a.css";
  const { status, stdout, stderr } = plumbline("compare", "--json", ...options, file(before, name), file(after, name));
  const found = parseLines(stdout);
  assert.equal(status, found.length > 0 ? 1 : 0, stderr);
  return found;
}

const assertAlike = (before, after, ...options) => assert.deepEqual(differences(before, after, ...options), []);

function onlyDifference(before, after, kind = "different") {
  const found = differences(before, after);
  assert.deepEqual(found.map((each) => each.kind), [kind], JSON.stringify({ before, after, found }));
  return found[0];
}

test("rules that are merged, split, reordered, nested or respelled are alike", () => {
  assertAlike(".a { transform: rotate(0.25turn) }\n.b { transform: rotate(90deg); color: red }", ".b,.a{transform:rotate(90deg)}");
  assertAlike(".a, .b { transform: translate(1in, 0); transform-origin: left top }", ".b{transform:translate(96px)}.a{transform:translateX(96px)}.a,.b{transform-origin:0 0}");
  assertAlike(".a { & > b::before { @media (min-width: 600px) { scale: 1.50 } } }", "@media (min-width:600px){.a>b:before{scale:1.5}}");
  assertAlike("@media print, (min-width: 5px) { .a { scale: 2 } }", "@media (width>=5px),print{.a{scale:2}}");
  assertAlike(".a { transform: skewX(calc(90deg * -1)) }", ".a{transform:skewX(-90deg)}");
  assertAlike(".a { transform: scale(9); transform: scale(2) }", ".a{transform:matrix(2,0,0,2,0,0)}");
  assertAlike(".a { animation: spin 1s } @keyframes spin { from { rotate: 0deg } 100% { rotate: 1turn } }", "@keyframes a{0%{rotate:0deg}to{rotate:360deg}}.a{animation:a 1s}");
});

test("a difference has both places, both values, and how far a corner moves", () => {
  const found = onlyDifference("\n\n.a {\n translate: 10px 0; transform: rotate(90deg) }", ".a{transform:rotate(90deg)}");
  assert.equal(found.subject, ".a");
  assert.equal(found.distance, 10);
  assert.match(found.before.source, /a\.css:4$/);
  assert.match(found.after.source, /a\.css:1$/);
  assert.match(found.before.value, /translate: 10px 0/);
  assert.equal(found.after.value, "transform: rotate(90deg)");
});

test("a value that a minifier has made invalid is different", () => {
  onlyDifference(".a { transform: translateX(abs(0px)) }", ".a{transform:translateX(abs(0))}");
  onlyDifference(".a { transform: perspective(calc(-1px)) }", ".a{transform:perspective(-1px)}");
});

test("what is alike at rest may differ in mid-animation", () => {
  const keyframes = (from, to) => `.a { animation: k 1s } @keyframes k { from { transform: ${from} } to { transform: ${to} } }`;
  // Half-way through, each corner of the 240 by 130 box is where the opposite one was.
  assert.equal(Math.round(onlyDifference(keyframes("none", "rotate(360deg)"), keyframes("none", "none")).distance), Math.round(Math.hypot(240, 130)));
  onlyDifference(keyframes("skewX(40deg)", "skewX(0deg)"), keyframes("skewX(40deg)", "skewY(0deg)"));
  const hover = (value) => `.a { transition: transform 1s; transform: rotate(0deg) } .a:hover { transform: ${value} }`;
  assert.match(onlyDifference(hover("rotate(405deg)"), hover("rotate(45deg)")).cause, /transition/);
  assertAlike(".a { transform: rotate(405deg) }", ".a{transform:rotate(45deg)}");
});

test("what moves nothing may differ in the contexts that it makes, or in the cascade", () => {
  assert.match(onlyDifference(".a { transform: scale(1) }", ".a{transform:none}").cause, /no longer makes a stacking context/);
  assert.match(onlyDifference(".a { transform-style: preserve-3d; scale: 2 }", ".a{scale:2}").cause, /no longer sets transform-style/);
  assert.match(onlyDifference(".a { scale: 2 !important }", ".a{scale:2}").cause, /important/);
  assert.match(onlyDifference(".a { scale: 2 } .b { scale: none; rotate: 1deg }", ".a{scale:2}.b{rotate:1deg}", "unmatched").cause, /overrides/);
  const themed = (angle) => `.a { rotate: var(--turn) } :root { --turn: 1deg } .dark { --turn: ${angle} }`;
  const registered = (initial) => `.a { rotate: var(--turn) }\n@property --turn { syntax: "*"; inherits: false; initial-value: ${initial} }`;
  assert.match(onlyDifference(registered("5deg"), registered("6deg"), "unmatched").after.source, /:2$/);
  assert.equal(onlyDifference(themed("5deg"), themed("6deg")).subject, ".dark");
});

test("rounding is alike within the printed digits, and not beyond them", () => {
  const pair = [".a { transform: rotate(33.333333deg) }", ".a{transform:rotate(33.33deg)}"];
  onlyDifference(...pair);
  assertAlike(...pair, "--printed-digits", "4");
  assertAlike(pair[0], ".a{transform:rotate(33.33333deg)}");
});

test("what cannot be matched is never called alike", () => {
  onlyDifference(".a { scale: none }", "", "unmatched");
  onlyDifference(".a { transform: skewX(90deg) }", ".a{transform:skewY(90deg)}", "unmatched");
  onlyDifference(".a { translate: max(1em, 2em) }", ".a{translate:2em}", "unmatched");
  onlyDifference("@keyframes k { to { scale: 2 } }", "", "unmatched");
  onlyDifference(svg('<rect width="9" height="9"/>'), svg(""), "unmatched");
});

test("shapes are compared on the canvas, however their transforms are folded", () => {
  const halfDisc = svg('<path d="M20 40A20 20 0 0 1 60 40Z" transform="matrix(-1 0 0 1 128 0)"/>');
  assertAlike(halfDisc, svg('<path d="M108 40A20 20 0 0 0 68 40Z"/>'));
  assert.equal(Math.round(onlyDifference(halfDisc, svg('<path d="M108 40A20 20 0 0 1 68 40Z"/>')).distance), 20);

  assertAlike(svg('<path d="M50 50h30v30l-30-30h-30v-30z"/>'), svg('<path d="M50 50h30v30zh-30v-30z"/>'));

  const inViewport = (size, scale) => svg(`<svg width="${size}" height="9"><rect width="50" height="50" transform="scale(${scale})"/></svg>`);
  assertAlike(inViewport(9, 0), svg(""));
  onlyDifference(inViewport(9, 1), inViewport(12, 1));

  const stroked = (shape) => svg(`<${shape} stroke="red" stroke-width="6" style="transform-box: stroke-box; transform: translate(50%)"/>`);
  assertAlike(stroked('rect x="9" width="30" height="20"'), stroked('path d="M9 0h30v20H9z"'));

  const aboutOrigin = svg('<path d="M20 20h10v10z" transform="scale(2)" transform-origin="20 20"/>');
  assertAlike(aboutOrigin, svg('<path d="M20 20h20v20z"/>'));
  onlyDifference(aboutOrigin, svg('<path d="M40 40h20v20z" transform-origin="20 20"/>'));

  const line = (attributes) => svg(`<path fill="none" stroke="red" ${attributes}/>`);
  assertAlike(line('d="M5 5h20" transform="scale(3)"'), line('d="M15 15h60" stroke-width="3"'));
  onlyDifference(line('d="M5 5h20" transform="scale(3)"'), line('d="M15 15h60"'));
});

test("a clip that a folded transform leaves behind is different", () => {
  const clipped = (attributes) => svg(`<clipPath id="c"><rect width="30" height="30"/></clipPath><path clip-path="url(#c)" ${attributes}/>`);
  onlyDifference(clipped('d="M0 0h50v50z" transform="translate(10 10)"'), clipped('d="M10 10h50v50z"'));
});

test("files are alike with what Lightning CSS and SVGO make of them", () => {
  const sheet = ".a { transform: translate(0, 33.333333%) ROTATE(.5TURN); &:hover { transform: scale3d(2, 2, 1) } } .b { animation: k 1s } @keyframes k { 50% { scale: 1 2 } }";
  assertAlike(sheet, String(transform({ code: Buffer.from(sheet), minify: true, targets: { chrome: 105 << 16 } }).code));
  for (const name of ["inkscape", "illustrator"]) assertAlike(fixture(`drawing/${name}.svg`), optimize(fixture(`drawing/${name}.svg`)).data);
});

test("a transform that is folded into a path from under an additive animation is not alike", () => {
  const turning = (attributes) => svg(`<path ${attributes}><animateTransform attributeName="transform" type="rotate" from="0" to="90" dur="1s" additive="sum"/></path>`);
  assert.match(onlyDifference(turning('d="M0 0h20v20z" transform="translate(50 50)"'), turning('d="M50 50h20v20z"'), "unmatched").cause, /animateTransform acts in other coordinates/);
});

test("folders are paired by name, and a file that cannot be read does not stop the rest", () => {
  const before = folderOf({ "a.css": ".a { scale: 2 }", "alone.css": "", "b.svg": svg(""), "c.css": ".c { scale: 2 }" });
  const { status, stdout } = plumbline("compare", before, folderOf({ "a.min.css": ".a{scale:2}", "b.svg": "<svg", "c.css": ".c{scale:3}" }));
  assert.equal(status, 1);
  assert.match(stdout, /cannot be read: not well-formed.*\n.*\n.*b\.svg:1\n/);
  assert.match(stdout, /The transforms differ\..* 1 alike, 1 different, 2 not checked/);
  const mixed = plumbline("compare", join(before, "a.css"), join(before, "b.svg"));
  assert.equal(mixed.status, 2);
  assert.match(mixed.stderr, /two style sheets, two SVG files, two pages or two folders/);
});

const slide = "@keyframes k { from { translate: 0 } to { translate: 90px } }";

test("each kind of damage to a sheet is named", () => {
  const damage = [
    [`${slide} .a { animation: k 1s }`, `${slide} .a { animation: k 1s alternate }`, /animation-direction was normal and is alternate/],
    [`${slide} .a { animation: k 1s 2s }`, `${slide} .a { animation: k 2s 1s }`, /duration was 1s and is 2s; its animation-delay/],
    ["@keyframes k { 0% { scale: 2; animation-timing-function: linear } }", "@keyframes k { 0% { scale: 2 } }", /easing was 'linear'|no longer sets animation-timing/],
    [".a { transition: scale 1s, color 1s }", ".a { transition: color 1s }", /transition-property was scale and is none/],
    [".a { scale: 2 } .b { scale: 3 }", ".b { scale: 3 } .a { scale: 2 }", /came after \.a and now comes before it/],
    ["@layer p, q; @layer p { .a { scale: 2 } } @layer q { .b { scale: 3 } }", "@layer q { .b { scale: 3 } } @layer p { .a { scale: 2 } }", /layers .* another order/],
    ["@media (width > 5px) { .a { scale: 2 } }", "@media (width >= 5px) { .a { scale: 2 } }", /conditions were .* > 5px/],
    [".a { scale: 2 } :-moz-focusring { scale: 2 }", ".a, :-moz-focusring { scale: 2 }", /drops a whole rule/],
    [".a { transform: translate(var(--x), var(--y)) }", ".a { transform: translate(var(--y), var(--x)) }", /another matrix if var\(--x\) is/],
    [".a { transform: rotate(var(--a, 0)) }", ".a { transform: rotate(0) }", /another matrix if var\(--a\) is [\d.]+deg/],
    [".a { translate: 0 100dvh }", ".a { translate: 0 100vh }", /if 1dvh is/],
    [".a { translate: clamp(9px, 50%, 10px) }", ".a { translate: clamp(9px, 51%, 10px) }", /clamp\(\)/],
    [".a { translate: calc(var(--x) + 1px) } .b { --x: 0px }", ".a { translate: calc(var(--x) + 1px) } .b { --x: 0 }", /with --x in translate/],
    ["@media print { .a { scale: 2 } }", "@media print { ; .a { scale: 2 } }", /semicolon/],
    [".a { transform: translate(var(--q)); --q: var(--p); --p: 1px, 2px }", ".a { transform: translate(var(--q), 0); --q: var(--p); --p: 1px, 2px }", /--q may stand for several/],
    ["@container Side (width > 5px) { .a { scale: 2 } }", "@container side (width > 5px) { .a { scale: 2 } }", /conditions were/],
    ["@keyframes red { to { scale: 2 } } .a { animation: var(--n) 1s; --n: red }", "@keyframes red { to { scale: 2 } } .a { animation: var(--n) 1s; --n: blue }", /--n/],
    [".a { zoom: 2 }", ".a { zoom: 3 }", /zoom was 2 and is 3/],
    [".a { translate: 1ch; font-family: a }", ".a { translate: 1ch; font-family: b }", /font-family/],
    ["@future k { scale: 2 }", "@future k { scale: 3 }", /differ in this rule/],
  ];
  for (const [before, after, cause] of damage) assert.match(differences(before, after).map((each) => each.cause).join("\n"), cause, before);
});

test("what is shown to be harmless is alike", () => {
  assertAlike(".a { transform: translate(var(--x), 0) }", ".a{transform:translate(var(--x))}");
  assertAlike(".a { translate: 0 calc(env(safe-area-inset-top) * -1); color: red }", ".a{translate:0 calc(-1*env(safe-area-inset-top));color:blue}");
  assertAlike(".a { -ms-transform: scale(9); -webkit-transform: scale(2); transform: scale(2); filter: alpha(opacity=0) }", ".a{transform:scale(2)}");
  assertAlike("p { scale: 2 } li { scale: 3 } .a::after { scale: 4 } .b { scale: 5 }", "li{scale:3}p{scale:2}.b{scale:5}.a:after{scale:4}");
  assertAlike(".a { transition: color 1s, scale 500ms ease; padding: 0px 1px 0 1px }", ".a{transition:scale .5s,color 2s;padding:0 1px}");
  const latin = file(Buffer.from('@charset "iso-8859-1"; .é { scale: 2 }', "latin1"), "a.css");
  assert.equal(plumbline("compare", latin, file(".é{scale:2}", "b.css")).status, 0);
});

test("each kind of damage to a drawing is named", () => {
  const far = (x) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="900000 0 50 50"><rect x="${x}" width="9" height="9"/></svg>`;
  assert.equal(Math.round(onlyDifference(far(900001), far(900003)).distance), 2);
  const dot = (x) => svg(`<path d="M${x} 9h0" stroke="red" stroke-linecap="round"/>`);
  assert.equal(Math.round(onlyDifference(dot(5), dot(8)).distance), 3);
  const pair = (first, second) => svg(`<rect width="9" height="9" fill="${first}"/><rect x="20" width="9" height="9" fill="${second}"/>`);
  assert.deepEqual(differences(pair("red", "blue"), pair("blue", "red")).map((each) => each.distance), [20, 20]);
  assert.match(onlyDifference(svg("").replace("width", 'viewBox="0 0 128 128" width'), svg("")).cause, /no longer has a viewBox/);
  const clipped = svg('<clipPath id="c"><rect width="5" height="5"/></clipPath><rect width="9" height="9"/>');
  assert.match(onlyDifference(clipped.replace("width", 'clip-path="url(#c)" width'), clipped, "unmatched").cause, /lost its clip-path/);
  const ring = (hole) => svg(`<path d="M0 0h50v50h-50zM10 10${hole}z"/>`);
  assert.match(onlyDifference(ring("v30h30v-30"), ring("h30v30h-30"), "unmatched").cause, /runs another way/);
  const parts = (transform) => svg(`<defs><rect id="a" width="9" height="9" transform="${transform}"/></defs>`);
  onlyDifference(parts("scale(2)"), parts("scale(3)"), "unmatched");
  const growing = '<style>circle { animation: k 1s } @keyframes k { to { r: 9px } }</style>';
  assert.match(onlyDifference(svg(`${growing}<circle r="0"/>`), svg(growing), "unmatched").subject, /not drawn until/);
  const chained = (id, begin) => svg(`<rect width="9" height="9"><set id="${id}" attributeName="x" to="5" dur="1s"/><set attributeName="y" to="5" begin="${begin}.end"/></rect>`);
  assertAlike(chained("first", "first"), chained("a", "a"));
  assert.match(onlyDifference(chained("first", "first"), chained("a", "first"), "unmatched").cause, /begin=/);
});

const inFolders = (before, after, ...options) => plumbline("compare", ...options, folderOf(before), folderOf(after));

test("the files of a folder share their names, and none is passed over", () => {
  const running = (name, selector) => `@keyframes ${name} { to { scale: 2 } } ${selector} { animation: ${name} 1s }`;
  const apart = { "p.css": running("p", ".p"), "q.css": running("q", ".q") };
  assert.equal(inFolders(apart, { "p.css": running("a", ".p"), "q.css": running("b", ".q") }).status, 0);
  assert.match(inFolders(apart, { "p.css": running("a", ".p"), "q.css": running("a", ".q") }).stdout, /a is defined in p\.css and q\.css/);
  const themed = (value) => ({ "a.css": ".a { rotate: var(--r); color: var(--c) }", "theme.css": `:root { --r: ${value}deg; --c: ${value} }` });
  assert.match(inFolders(themed(1), themed(2)).stdout, /^Different: :root: with --r in rotate[^]* 1 different, 0 not checked/);
  const script = (text) => ({ "a.css": "", "app.js": text });
  assert.match(inFolders(script("\nstyle.transform = a"), script("style.transform=b")).stdout, /not read\n.*app\.js:2/);
  assert.equal(inFolders(script("count = 1"), script("count=1")).status, 0);
});

test("imports are followed, hashed names are paired, and pages are compared", () => {
  const page = (sheet, style) => `<!doctype html>\n<link rel="stylesheet" href="${sheet}">\n<p class="b a" style="${style}">Text</p>`;
  const before = { "main.css": '@import "part.css" layer(x); .b { scale: 3 }', "part.css": "\n.a { scale: 2 }", "index.html": page("main.css", "rotate: 0.5turn") };
  const built = (scale, style) => ({ "main-BxH3k_9a.css": `@layer x{.a{scale:${scale}}}.b{scale:3}`, "index.html": page("/main-BxH3k_9a.css?v=1", style).replace("b a", "a b") });
  assert.equal(inFolders(before, built(2, "rotate:180deg")).status, 0);
  assert.match(inFolders(before, built(4, "rotate:180deg")).stdout, /^Different: \.a: .*\n {2}before .*part\.css:2 [^]* 1 different/);
  assert.match(inFolders(before, built(2, "rotate:90deg")).stdout, /^Different: the style of <p class="a b">.*\n {2}before .*index\.html:3/);
  assert.match(inFolders({ "a.html": "<p class=a>" }, { "a.html": "<p class=b>" }).stdout, /differ in its elements/);
});

test("a baseline accepts the differences that it records, in a later build too, and no others", () => {
  const before = { "a.css": ".a { scale: 2 } .b { scale: 2 }" };
  const recorded = inFolders(before, { "a.1f2e3d4c.css": ".a{scale:3}.b{scale:2}" }, "--json").stdout;
  const baseline = ["--baseline", file(Buffer.from(`\uFEFF${recorded.replaceAll("\n", "\r\n")}`, "utf16le"))];
  const again = inFolders(before, { "a.9a8b7c6d.css": "\n.a{scale:3}.b{scale:2}" }, ...baseline);
  assert.equal(again.status, 0);
  assert.match(again.stdout, /^Nothing differs but what the baseline accepts.* 1 accepted/);
  assert.equal(inFolders(before, { "a.css": ".a{scale:4}.b{scale:2}" }, ...baseline).status, 1);
  assert.match(inFolders(before, before, "--baseline", file('\n{"id":"x"}')).stderr, /input\.jsonl:2: this is no line of what compare/);
});

const rewritten = (input, selection, script) => run("rewriter", "--input", input, ...selection, "--no-shrink", "--", "sed", "-E", script);

test("a rewriter that changes only the spelling of its output fails nothing", () => {
  const scripts = {
    css: ["",  "s/^  from/  FROM/; s/^  to /  100.0% /", String.raw`1s|^|.z { content: "/*" }|`],
    svg: ["", "s/<(\\/?)([a-z])/<\\1s:\\2/g; s/xmlns=/xmlns:s=/", 's/ href=/ xmlns:xlink="http:\\/\\/www.w3.org\\/1999\\/xlink" xlink:href=/',
      's/ transform="/&\\&e;/; s/^<svg/<!DOCTYPE svg [<!ENTITY e "">]>&/'],
  };
  for (const [input, each] of Object.entries(scripts)) {
    const selection = input === "css" ? ["--count", "400"] : ["--rule", "svg.*", "--rule", "paint.svg-*", "--count", "200"];
    for (const script of each) {
      const { counts, stdout } = rewritten(input, selection, script);
      assert.ok(counts.fail + counts.error === 0 && counts.pass > 50, script + stdout);
    }
  }
});

test("a rewriter is held to the rest of a rule too, and not passed on what is in doubt", () => {
  const turn = ["--cases", file(toLines([{ id: "turn", op: "interpolate", from: "rotate(0deg)", to: "rotate(90deg)", progress: 0.3 }]))];
  const result = (script) => rewritten("css", turn, script).byId.turn;
  assert.equal(result("s/k0/other/").verdict, "pass");
  assert.match(result("s/animation-name/animation-direction: reverse; &/").reason, /now sets animation-direction/);
  const doubted = plumbline("run", "rewriter", "-o", fresh(), ...turn, "--", "sed", String.raw`s/^\.c0.*/@media print { & }/`);
  assert.match(doubted.stdout, /Skipped 1, unsupported: output that could not be shown to be alike/);
});

test("a rewriter that prints a message in place of its output gives one error", () => {
  const { counts, stdout } = run("rewriter", "--count", "100", "--", "sh", "-c", "cat >/dev/null; echo 'Error: no such option'");
  assert.equal(counts.fail + counts.pass, 0);
  assert.equal(stdout.match(/starts: Error: no such option/g).length, 1, stdout);
});

test("a rewriter is given whole elements and SVG scenes", () => {
  const arc = { path: "M20 40A20 20 0 0 1 60 40Z", rect: [20, 20, 40, 20], color: "red", attributes: { transform: "matrix(-1 0 0 1 128 0)" } };
  const cases = ["--cases", file(toLines([
    { id: "together", op: "element", style: { translate: "1rem", transform: "skew(-25deg)" } },
    { id: "stacked", op: "element", style: { position: "relative", "z-index": "2" } },
    { id: "arc", op: "scene", size: [128, 128], root: { rect: [0, 0, 128, 128], svg: [arc] } },
  ]))];
  const folded = (sweep) => `s/ transform="matrix[^"]*"//; s/M20 40A[^"]*/M108 40A20 20 0 0 ${sweep} 68 40Z/`;
  assert.equal(rewritten("css", cases, "s/1rem/1.0rem/").counts.pass, 2);
  assert.equal(rewritten("css", cases, "s/translate: 1rem;//").byId.together.verdict, "fail");
  assert.equal(rewritten("svg", cases, folded(0)).byId.arc.verdict, "pass");
  assert.equal(rewritten("svg", cases, folded(1)).byId.arc.verdict, "fail");
});
