// Lightning CSS as a rewriter:  plumbline run rewriter -o results -- node lightningcss.mjs
import { readFileSync } from "node:fs";
import { transform } from "lightningcss";

process.stdout.write(transform({ filename: "cases.css", code: readFileSync(0), minify: true }).code);
