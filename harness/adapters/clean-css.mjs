#!/usr/bin/env -S node --experimental-import-meta-resolve
import { filter, library } from "./support.mjs";

const { default: CleanCss } = await library("clean-css");
await filter((css) => new CleanCss().minify(css).styles);
