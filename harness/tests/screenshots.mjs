// Chromium as a plain renderer, for --persistent: it opens each file and takes a screenshot. Each pair of arguments is a text
// of the file, and what takes its place.
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { serve } from "../adapters/support.mjs";
import { openBrowser } from "./support.mjs";

const browser = await openBrowser();
const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
await serve(async ({ input, output, width, height }) => {
  if (Math.max(width, height) > page.viewportSize().height) await page.setViewportSize({ width: Math.max(width, height), height: Math.max(width, height) });
  for (let index = 2; index < process.argv.length; index += 2) writeFileSync(input, readFileSync(input, "utf8").replace(process.argv[index], process.argv[index + 1]));
  await page.goto(pathToFileURL(input).href);
  await page.screenshot({ path: output });
});
await browser.close();
