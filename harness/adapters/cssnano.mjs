#!/usr/bin/env -S node --experimental-import-meta-resolve
import { filter, library } from "./support.mjs";

const [{ default: cssnano }, { default: postcss }] = await Promise.all(["cssnano", "postcss"].map(library));
await filter(async (css) => (await postcss([cssnano()]).process(css, { from: undefined })).css);
