// An engine with some of the faults of rare_faults.mjs:  PLUMBLINE FAULT...
// Where one applies, it takes another progress, and then answers rightly.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { rareFaults } from "./rare_faults.mjs";

const [program, ...names] = process.argv.slice(2);
const misread = (query) => (query.op === "interpolate" && names.some((name) => rareFaults[name](query)) ? { ...query, progress: Number(query.progress) / 2 + 0.125 } : query);
const queries = readFileSync(0, "utf8").trim().split("\n").map((line) => JSON.stringify(misread(JSON.parse(line))));
process.stdout.write(execFileSync(program, ["eval"], { input: queries.join("\n"), encoding: "utf8", maxBuffer: 1 << 28 }));
