#!/usr/bin/env -S node --experimental-import-meta-resolve
// Prints the version of the first package that is named, and fails unless all of them are installed.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathOf } from "./support.mjs";

/**
 * A package need not export its manifest, so this looks above its main file.
 * @param {string} name
 * @param {string} folder
 * @returns {string}
 */
function versionAbove(name, folder) {
  const path = join(folder, "package.json");
  const manifest = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  return manifest.name === name || folder === dirname(folder) ? (manifest.version ?? "") : versionAbove(name, dirname(folder));
}

console.log(process.argv.slice(2).map((name) => versionAbove(name, dirname(pathOf(name))))[0]);
