import { test } from "node:test";
import { rotation } from "./rotation.mjs";
import { cases, check } from "./transforms.mjs";

for (const each of cases) {
  test(each.id, () => check(each, { matrix: rotation(Number(each.query.functions[0].args[0])) }, "f64"));
}
