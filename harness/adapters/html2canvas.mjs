#!/usr/bin/env -S node --experimental-import-meta-resolve
import { readFileSync, writeFileSync } from "node:fs";
import { pathOf, serveInChromium, unsupported } from "./support.mjs";

await serveInChromium(async (page) => {
  await page.setContent("<!doctype html>");
  await page.addScriptTag({ path: pathOf("html2canvas") });
  return async ({ input, output, width, height, scale }) => {
    const markup = readFileSync(input, "utf8");
    if (/<svg|@keyframes/.test(markup)) return unsupported("inline SVG and animations, which html2canvas leaves to the browser");
    const png = await page.evaluate(async ({ markup, ...size }) => {
      document.documentElement.innerHTML = markup;
      const canvas = await Reflect.get(globalThis, "html2canvas")(document.body, { ...size, logging: false });
      return canvas.toDataURL().split(",")[1];
    }, { markup, width, height, scale });
    writeFileSync(output, png, "base64");
  };
});
