// SVGO as a rewriter. It rounds to three decimals:
//   plumbline run rewriter --input svg --printed-digits 3 -o results -- node svgo.mjs
import { readFileSync } from "node:fs";
import { optimize } from "svgo";

process.stdout.write(optimize(readFileSync(0, "utf8")).data);
