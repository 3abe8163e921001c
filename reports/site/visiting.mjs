// What the tests of the site share.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fresh, plumbline, succeed } from "../../harness/tests/support.mjs";

export function siteOf(...runs) {
  const site = join(fresh(), "under/a path");
  succeed(plumbline("report", ...runs.map((each) => each.directory), "-o", site));
  return site;
}

export const pagesOf = (site, pattern = /\.html$/) => readdirSync(site, { recursive: true }).filter((name) => pattern.test(name)).sort();
export const textOf = (site, name) => readFileSync(join(site, name), "utf8");

/** `problems` gains every error in the console, and every request that fails or leaves the site. */
export async function visitor(browser, site, options) {
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(15_000);
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(String(error)));
  page.on("requestfailed", (request) => request.failure().errorText.includes("ABORTED") || problems.push(request.url()));
  page.on("request", (request) => /^(file|data):/.test(request.url()) || problems.push(request.url()));
  const open = (path, rest = "") => page.goto(pathToFileURL(join(site, path)).href + rest);
  return { page, problems, open };
}

const stage = (style, ...children) => ({ op: "scene", size: [128, 128], root: { name: "stage", rect: [0, 0, 128, 128], style, children } });

/** One engine or another of the three browsers gets each of these wrong, in a different way. */
export const telling = Object.entries({
  arc: { op: "interpolate", from: "scale(1) rotateX(170deg)", to: "translateX(0) rotateX(-170deg)", progress: 0.25 },
  overshoot: { op: "interpolate", from: "rotateY(90deg)", to: "scale(1)", progress: 1.5 },
  reflection: { op: "interpolate", from: "translate(0px)", to: "scaleY(-1)", progress: 0.25 },
  added: { op: "interpolate", property: "rotate", underlying: "x 90deg", to: "y 90deg", toComposite: "add", progress: 1 },
  accumulated: { op: "interpolate", property: "scale", underlying: "3", to: "2", toComposite: "accumulate", progress: 1 },
  attribute: { op: "compute", property: "perspective", value: "100px", via: "attribute" },
  flag: { op: "matrix-api", value: "rotateZ(30deg)" },
  corner: { op: "element", style: { "transform-box": "stroke-box", transform: "rotate(40deg)" } },
  commas: { op: "svg-transform", value: "scale(2),,scale(2)" },
  angles: { op: "parse", property: "rotate", value: "1turn 0" },
  written: { op: "parse", value: "scale(2, 2)" },
  contained: stage({ "transform-style": "preserve-3d", contain: "paint" },
    { name: "red", rect: [10, 10, 60, 60], color: "#e6194b", style: { transform: "translateZ(20px)" } },
    { name: "blue", rect: [40, 40, 60, 60], color: "#4363d8", style: { transform: "translateZ(0px)" } }),
  clicked: { ...stage({}, { name: "framed", rect: [20, 20, 80, 80], color: "#4363d8", style: { border: "10px solid black", transform: "translateX(4px)" } }), points: [[60, 60]] },
}).map(([id, query]) => ({ id, ...query }));
