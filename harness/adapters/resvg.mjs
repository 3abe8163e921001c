#!/usr/bin/env -S node --experimental-import-meta-resolve
import { readFileSync, writeFileSync } from "node:fs";
import { library, serve } from "./support.mjs";

const { Resvg } = await library("@resvg/resvg-js");
await serve(({ input, output, scale }) => {
  const options = { fitTo: { mode: "zoom", value: scale }, font: { loadSystemFonts: false } };
  writeFileSync(output, new Resvg(readFileSync(input, "utf8"), options).render().asPng());
});
