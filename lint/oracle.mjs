// Checks the rules in oracle/, as docs/development.md describes. Usage: node lint/oracle.mjs [PROJECT]
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

const RULE_FOLDERS = ["css", "matrix", "animate", "element", "scene"];
/** These headers and names tell how the rules are being run, which a rule must not know. */
const MACHINERY = /^oracle\/(number\/(allowance|ball|enclosure|ladder|tape|tiers)|trace\/checkpoints)\.hpp$/;
const MACHINERY_NAMES = /\b(Trace::current|deriving_tolerances|retraces_steps|share_between_runs|with_error_of|allow_\w+|Tiers)\b/;
const LEAST_LINKS = 80;

const project = process.argv[2] ?? ".";
/** @param {string} path */
const read = (path) => readFileSync(join(project, path), "utf8");
const sources = readdirSync(join(project, "oracle"), { recursive: true, encoding: "utf8" })
  .filter((path) => /\.[ch]pp$/.test(path) && !/_test\.[ch]pp$/.test(path) && !path.startsWith("include/"))
  .map((path) => `oracle/${path}`);

/** @param {string} path */
const includesOf = (path) => [...read(path).matchAll(/^#include "(.+)"/gm)].map((match) => match[1]);
/** A file at the top, such as limits.hpp, is in no folder and below them all. @param {string} path */
const folderOf = (path) => path.match(/^oracle\/(\w+)\//)?.[1] ?? "";

/** @param {string} path @returns {Generator<string>} */
function* machineryFaults(path) {
  const reached = new Set([path]);
  for (const each of reached) {
    for (const header of includesOf(each).filter((name) => sources.includes(name))) {
      if (MACHINERY.test(header)) yield `${path}: a rule reaches ${header}, through ${each}`;
      else reached.add(header);
    }
  }
  const name = read(path).match(MACHINERY_NAMES);
  if (name) yield `${path}: a rule uses ${name[0]}, which belongs in a kernel`;
}

const catalogue = readdirSync(join(project, "cases/rules"))
  .filter((name) => name.endsWith(".rules"))
  .flatMap((name) => read(`cases/rules/${name}`).split("\n"))
  .map((line) => line.split(" "));
/** @param {string} keyword */
const entries = (keyword) => catalogue.filter((words) => words[0] === keyword).map((words) => words.slice(1));
const ruleIds = new Set(entries("rule").map(([id]) => id));
/** This maps a section's name, such as "CSS Transforms 2, §6", to its link. @type {Map<string, string>} */
const links = new Map(
  entries("document").flatMap(([key, url, ...name]) =>
    entries("section")
      .filter(([document]) => document === key)
      .map(([, number, anchor]) => /** @type {const} */ ([`${name.join(" ")}, §${number}`, url + anchor])),
  ),
);

/** A citation is the rules' ids, if any, and a section, with the link on the next line. @param {string} path */
const citationsOf = (path) =>
  [...read(path).replaceAll(/\n\s*\/\/\/ (?!https:|Rules? |CSS \w+ \d, §[\d.]+\n)/g, " ").matchAll(/\/\/\/ (?:Rules? ([\w., -]+): )?(.*?)\.?\n\s*\/\/\/ (https:\S+)/g)];

/** @param {string} path @returns {Generator<string>} */
function* citationFaults(path) {
  for (const [, ids, section, link] of citationsOf(path)) {
    if (links.get(section) !== link) yield `${path}: cases/rules/sections.rules does not link ${section} to ${link}`;
    for (const id of ids?.split(", ") ?? []) if (!ruleIds.has(id)) yield `${path}: the catalogue has no rule ${id}`;
  }
}

const faults = sources.flatMap((path) => [
  ...(RULE_FOLDERS.includes(folderOf(path)) ? machineryFaults(path) : []),
  ...citationFaults(path),
]);
const cited = sources.flatMap(citationsOf).length;
if (cited < LEAST_LINKS) faults.push(`oracle: only ${cited} functions link to a section, and at least ${LEAST_LINKS} did`);
for (const fault of faults) console.error(fault);
console.log(`oracle: ${sources.length} files, ${cited} links to the texts, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
