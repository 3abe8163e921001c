// Checks that data flows one way, as docs/development.md describes. Usage: node lint/layers.mjs [PROJECT]
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";

/** A source may include its own folder and those before it. An empty name stands for the files at the top of a part. */
const LAYERS = Object.entries({
  oracle: ["include/plumbline", "", "number", "tolerance", "trace", "css", "matrix", "animate", "element", "scene", "deviations", "query", "judge", "library"],
  cases: ["io", "features", "rules", "generators", "", "documents", "markup", "results", "fuzz"],
  harness: ["image_module", "adapters", "system", "judge", "compare", "routes", "engines", "baseline", "run", "documents", "triage", "hunt", "selfcheck", "cross"],
  reports: ["words", "export", "bugs", "summary", "site"],
}).flatMap(([part, folders]) => folders.map((folder) => join(part, folder))).concat("harness/cli");

const project = process.argv[2] ?? ".";
const sources = ["oracle", "cases", "harness", "reports"]
  .flatMap((part) => readdirSync(join(project, part), { recursive: true, encoding: "utf8" }).map((path) => `${part}/${path}`))
  .filter((path) => /\.[ch]pp$/.test(path) && !/_test\.[ch]pp$/.test(path));

/** @param {string} path @returns {string[]} */
function faultsOf(path) {
  const layer = LAYERS.indexOf(dirname(path));
  if (layer < 0) return [`${path}: its folder has no place among the layers`];
  const text = readFileSync(join(project, path), "utf8");
  const systemCall = path.startsWith("harness/system/") ? null : text.match(/<(unistd|fcntl|poll|dlfcn|spawn|httplib|(sys|tbb)\/\w+)\.h>|<(thread|csignal)>|getenv|std::async|system\/spawn\.hpp/);
  return [...text.matchAll(/^#include "(.+)"/gm)]
    .filter(([, header]) => LAYERS.indexOf(dirname(header)) > layer)
    .map(([, header]) => `${path}: includes ${header}, which comes after it`)
    .concat(systemCall ? [`${path}: uses ${systemCall[0]}, and only harness/system/  may call the operating system`] : []);
}

const faults = sources.flatMap(faultsOf);
for (const fault of faults) console.error(fault);
console.log(`layers: ${sources.length} files in ${LAYERS.length} folders, ${faults.length} faults`);
process.exitCode = faults.length > 0 ? 1 : 0;
