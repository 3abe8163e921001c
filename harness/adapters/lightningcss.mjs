#!/usr/bin/env -S node --experimental-import-meta-resolve
import { filter, library } from "./support.mjs";

const { transform } = await library("lightningcss");
await filter((css) => transform({ filename: "cases.css", code: Buffer.from(css), minify: true }).code);
