import { createInterface } from "node:readline";
import { rotation } from "./rotation.mjs";

for await (const line of createInterface(process.stdin)) {
  const { id, op, functions } = JSON.parse(line);
  const isRotation = op === "compute" && functions?.length === 1 && functions[0].name === "rotate";
  console.log(JSON.stringify(isRotation ? { id, matrix: rotation(Number(functions[0].args[0])) } : { id, unsupported: true }));
}
