// An engine with mistakes that are not among the deviations:  PLUMBLINE FOLDER MISTAKE...
// It misreads each query, and then answers that one rightly. Pictures are written into FOLDER.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { rareFaults } from "./rare_faults.mjs";

const [program, folder, ...names] = process.argv.slice(2);
const rewriting = (pattern, replacement) => (query) => JSON.parse(JSON.stringify(query).replace(pattern, replacement));
const negating = (name) => rewriting(new RegExp(`(${name}\\(\\s*)([-+]?)(?=[\\d.])`, "gi"), (_, start, sign) => start + (sign === "-" ? "" : "-"));
const inScenes = (misread) => (query) => (query.op === "scene" ? misread(query) : query);
const withProgress = (applies, change) => (query) => (query.op === "interpolate" && applies(query) ? { ...query, progress: change(Number(query.progress)) } : query);

const mistakes = {
  "skew-negated": negating("skewY"),
  "turns-as-radians": rewriting(/(?<=\d)turn\b/gi, "rad"),
  "depth-as-width": rewriting(/translateZ\(/gi, "translateX("),

  "transition-backwards": withProgress((query) => query.via === "transition", (progress) => 1 - progress),
  "scale-eased": withProgress((query) => query.property === "scale", (progress) => progress ** 2),
  "iteration-skipped": (query) => (query.iteration > 0 ? { ...query, iteration: query.iteration + 1 } : query),

  "perspective-halved": inScenes(rewriting(/(?<="(?:-webkit-)?perspective":")[\d.]+(?=px")/g, (depth) => depth / 2)),
  "skew-negated-in-scenes": inScenes(negating("skewX")),
  "opacity-squared": inScenes(rewriting(/(?<="opacity":")[\d.]+(?=")/g, (opacity) => (opacity ** 2).toFixed(4))),

  ...Object.fromEntries(Object.entries(rareFaults).map(([name, applies]) => [name, withProgress(applies, (progress) => progress / 2 + 0.125)])),
};

const queries = readFileSync(0, "utf8").trim().split("\n").map((line) => names.reduce((query, name) => mistakes[name](query), JSON.parse(line)));
const ask = (some, ...args) => execFileSync(program, args, { input: some.map((query) => JSON.stringify(query)).join("\n"), encoding: "utf8", maxBuffer: 1 << 28 });
const scenes = queries.filter((query) => query.op === "scene");
if (scenes.length < queries.length) console.log(ask(queries.filter((query) => query.op !== "scene"), "eval").trim());
if (scenes.length > 0) {
  mkdirSync(folder, { recursive: true });
  const pictures = mkdtempSync(join(folder, "pictures-"));
  ask(scenes.map((scene, index) => ({ ...scene, id: `s${index}` })), "render", "-", "-o", pictures);
  scenes.forEach(({ id }, index) => console.log(JSON.stringify({ id, image: join(pictures, `s${index}.png`) })));
}
