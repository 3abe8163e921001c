#!/usr/bin/env -S node --experimental-import-meta-resolve
import { filter, library } from "./support.mjs";

const { transform } = await library("esbuild");
await filter(async (css) => (await transform(css, { loader: "css", minify: true })).code);
