#!/usr/bin/env -S node --experimental-import-meta-resolve
import { filter, library } from "./support.mjs";

const { optimize } = await library("svgo");
await filter((svg) => optimize(svg).data);
