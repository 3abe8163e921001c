// What the adapters for Node share.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";

/** @typedef {Record<string, any>} Message One line that Plumbline sends, or the answer to it. */
/** @typedef {{name: string, args: number[]}} Resolved A transform function in px and degrees. */

/**
 * Finds a module as a script in the working directory would. Node needs --experimental-import-meta-resolve for that.
 * @param {string} name
 */
export const pathOf = (name) => fileURLToPath(import.meta.resolve(name, pathToFileURL(`${process.cwd()}/`)));

/**
 * @param {string} name
 * @returns {Promise<any>}
 */
export const library = (name) => import(pathToFileURL(pathOf(name)).href);

/** @param {(text: string) => string | Promise<string>} rewrite */
export async function filter(rewrite) {
  process.stdout.write(await rewrite(readFileSync(0, "utf8")));
}

/** @param {(request: Message) => Message | void | Promise<Message | void>} answer */
export async function serve(answer) {
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    const reply = await (async () => answer(request))().catch((error) => ({ error: String(error) }));
    console.log(JSON.stringify({ id: request.id, ...reply }));
  }
}

/** @param {string} reason */
export const unsupported = (reason) => ({ unsupported: true, reason });

/**
 * Serves requests from one page of the Chromium on PATH.
 * @param {(page: import("playwright-core").Page) => Promise<Parameters<typeof serve>[0]>} prepare
 */
export async function serveInChromium(prepare) {
  const { chromium } = await library("playwright-core");
  const executablePath = execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser || command -v google-chrome"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--force-color-profile=srgb"] });
  await serve(await prepare(await browser.newPage({ offline: true })));
  await browser.close();
}
