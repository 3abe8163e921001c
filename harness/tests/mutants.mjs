// These make seeded mutants of a style sheet or a drawing, and ask Chromium whether one is drawn as its original is.

/** Mulberry32, so that a seed gives the same mutants everywhere. */
export function randomFrom(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  return (list) => list[Math.floor(next() * list.length)];
}

const NUMBER = /^-?\d*\.?\d+$/;
const UNITS = ["", "px", "em", "rem", "%", "vw", "vh", "deg", "turn", "s", "ms"];
const WORDS = "none initial inherit unset revert-layer auto reverse forwards paused hidden inline rotateZ skew translateY scaleY max".split(" ");

function withTokenChanged(text, pick) {
  const tokens = text.match(/-?\d*\.?\d+|[-a-zA-Z]+|\s+|./g);
  const place = pick([...tokens.keys()].filter((index) => !/^\n|^[<>"]$/.test(tokens[index])));
  const token = tokens[place];
  const kindOf = (each) => (NUMBER.test(each) ? "number" : /^[-a-zA-Z]{2}/.test(each) ? "word" : "sign");
  const choices = ["", `${token} ${token}`, `${token} `, pick(tokens.filter((each) => kindOf(each) === kindOf(token)))];
  if (NUMBER.test(token)) choices.push(-token, token * 2, Number(token) + 1, token / 10, 0, `${token}.0`, `+${token}`, token + pick(UNITS));
  if (kindOf(token) === "word") choices.push(token.toUpperCase(), pick(UNITS.includes(token) ? UNITS : WORDS));
  return tokens.with(place, pick(choices)).join("");
}

/** A piece is a line, which is a rule or an element, or else a declaration, an attribute or a function. */
function withPieceMoved(text, pick) {
  const piece = pick([/^.*\n/gm, /^.*\n/gm, /(?<=[{;]) [-\w]+: [^;{}]*;/g, / [-\w]+="[^"]*"| \w+\([^()]*\)/g]);
  const pieces = [...text.matchAll(piece)];
  if (pieces.length === 0) return text;
  const [moved, target] = [pick(pieces), pick(pieces)];
  const rest = pick([moved[0], "\0".repeat(moved[0].length), "\0".repeat(moved[0].length)]);
  const marked = text.slice(0, moved.index) + rest + text.slice(moved.index + rest.length);
  return (marked.slice(0, target.index) + pick([moved[0], moved[0], ""]) + marked.slice(target.index)).replaceAll("\0", "");
}

export function mutantOf(text, pick) {
  for (;;) {
    const mutant = pick([withTokenChanged, withTokenChanged, withPieceMoved])(text, pick);
    if (mutant !== text) return mutant;
  }
}

/** This runs in the page. It builds an element for each selector and for each two at once, and lists where their corners land. */
function cornersUnder([sheet, original]) {
  const parsed = new CSSStyleSheet();
  parsed.replaceSync(original);
  const selectorsIn = (rules) => [...rules].flatMap((rule) => [...(rule.selectorText?.replace(/:not\(.*?\)|:is\(|\)|:nth-child\(odd|&|:root|\*/g, "").split(",") ?? []), ...selectorsIn(rule.cssRules ?? [])]);
  const chains = [...new Set(selectorsIn(parsed.cssRules))].map((each) => each.trim().split(/[ >]+/)).filter((each) => each[0] !== "");
  const dress = (element, compound) => {
    for (const [, name] of compound.matchAll(/\.([-\w]+)/g)) element.classList.add(name);
    for (const [, name, value] of compound.matchAll(/\[([-\w]+)="(\w+)"\]/g)) element.setAttribute(name, value);
    element.id ||= compound.match(/#(\w+)/)?.[1] ?? "";
  };
  document.head.innerHTML = "<style>@layer page { div, span { position: relative; width: 80px; height: 50px } section, i { position: absolute; top: 0; left: 0 } }</style><style></style>";
  document.head.lastChild.textContent = sheet;
  document.body.innerHTML = "";
  const subjects = [];
  for (const chain of chains) {
    for (const other of chains) {
      let element = document.body.appendChild(document.createElement("section"));
      if (subjects.length % 3 === 1) element.style.cssText = "--y: 33px; --gap: 5%; font-size: 23px";
      for (const compound of ["stage", "cube"].filter(() => subjects.length % 2 === 1).map((name) => `.${name}`).slice(0, chain[0] === ".stage" ? 0 : 1).concat(chain)) {
        element = element.appendChild(document.createElement(compound.match(/^[a-z]+/)?.[0] ?? "div"));
        dress(element, compound);
      }
      element.innerHTML = '<i></i><i style="left: 100%"></i><i style="top: 100%"></i><i style="transform: translateZ(30px)"></i>';
      subjects.push([element, other.at(-1)]);
    }
  }
  const corners = [];
  const observe = () => {
    const animations = document.getAnimations();
    for (const time of [0, 330, 870, 1400, 2900, 9000]) {
      for (const each of animations) {
        each.currentTime = each.playState === "paused" && each instanceof CSSAnimation ? 0 : time;
      }
      for (const each of document.querySelectorAll("i")) corners.push(each.getBoundingClientRect().x, each.getBoundingClientRect().y);
      if (animations.length === 0) break;
    }
  };
  observe();
  // The second selector starts the transitions.
  for (const [element, compound] of subjects) dress(element, compound);
  observe();
  return corners;
}

async function cornersAtSizes(page, sheet, original) {
  const corners = [];
  for (const width of [400, 700, 1300]) {
    await page.setViewportSize({ width, height: 500 });
    corners.push(await page.evaluate(cornersUnder, [sheet, original]));
  }
  return corners.flat();
}

/** This runs in the page. It shows the drawing at its own size and at another, at four moments. */
async function showDrawing(text) {
  const address = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  document.head.innerHTML = document.body.innerHTML = "";
  const frames = [0.2, 0.8, 1.3, 2.6].flatMap((time) => [[time, 140, 110], [time, 260, 170]]);
  await Promise.all(frames.map(async ([time, width, height]) => {
    const frame = Object.assign(document.createElement("iframe"), { src: address, width, height, scrolling: "no" });
    await new Promise((resolve) => document.body.appendChild(frame).addEventListener("load", resolve));
    const root = frame.contentDocument.documentElement;
    if (width > 200) root.style?.setProperty("width", "100%");
    if (width > 200) root.style?.setProperty("height", "100%");
    root.pauseAnimations?.();
    root.setCurrentTime?.(time);
    for (const each of frame.contentDocument.getAnimations()) {
      each.pause();
      each.currentTime = 1000 * time;
    }
  }));
}

/** This runs in the page. An edge that has moved by a third of a pixel changes less than this counts. */
async function changedPixels(pictures) {
  const [first, second] = await Promise.all(pictures.map(async (each) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${each}`)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, image.width, image.height).data;
  }));
  return first.filter((value, index) => Math.abs(value - second[index]) > 85).length;
}

async function pictureOf(page, drawing) {
  await page.setViewportSize({ width: 860, height: 380 });
  await page.evaluate(showDrawing, drawing);
  return (await page.screenshot()).toString("base64");
}

/** Returns a function that says whether Chromium draws a mutant otherwise than `original`. */
export async function refereeFor(page, original) {
  // The frames need an origin to share with the page.
  await page.route("http://127.0.0.1/", (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }));
  await page.goto("http://127.0.0.1/");
  if (original.startsWith("<svg")) {
    const expected = await pictureOf(page, original);
    return async (mutant) => {
      const picture = await pictureOf(page, mutant);
      return picture !== expected && (await page.evaluate(changedPixels, [expected, picture])) > 0;
    };
  }
  const expected = await cornersAtSizes(page, original, original);
  return async (mutant) => {
    const corners = await cornersAtSizes(page, mutant, original);
    return corners.length !== expected.length || corners.some((value, index) => Math.abs(value - expected[index]) > 0.05);
  };
}
