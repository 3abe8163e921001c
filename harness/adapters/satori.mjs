#!/usr/bin/env -S node --experimental-import-meta-resolve
// Satori takes a tree of elements and gives an SVG file, in which it has worked every transform out to a matrix.
import { readFileSync, writeFileSync } from "node:fs";
import { library, serve, unsupported } from "./support.mjs";

const [{ default: satori }, { html }, { Resvg }] = await Promise.all(["satori", "satori-html", "@resvg/resvg-js"].map(library));

await serve(async ({ input, output, width, height, scale }) => {
  const page = readFileSync(input, "utf8");
  if (page.includes("<svg")) return unsupported("inline SVG, which Satori hands on to whatever draws its output");
  if (!page.includes("html { font-size: 16px }")) return unsupported("a font size on the root element");
  const svg = await satori(html(page.slice(page.indexOf("<div")).replace(/>\s+/g, ">")), { width, height, fonts: [] });
  writeFileSync(output, new Resvg(svg, { fitTo: { mode: "zoom", value: scale }, font: { loadSystemFonts: false } }).render().asPng());
});
