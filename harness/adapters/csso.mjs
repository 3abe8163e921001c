#!/usr/bin/env -S node --experimental-import-meta-resolve
import { filter, library } from "./support.mjs";

const { minify } = await library("csso");
await filter((css) => minify(css).css);
