import assert from "node:assert/strict";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, fresh, project, succeed } from "./support.mjs";

function checkWith(path, addition) {
  const copy = fresh();
  for (const folder of ["oracle", "cases/rules"]) cpSync(join(project, folder), join(copy, folder), { recursive: true });
  appendFileSync(join(copy, "oracle", path), `${addition}\n`);
  return execute(process.execPath, [join(project, "lint/oracle.mjs"), copy]);
}

test("the check of the oracle's structure passes it, and names each kind of breach", () => {
  succeed(checkWith("css/tokens.cpp", ""));
  for (const [path, addition, message] of [
    ["css/tokens.cpp", '#include "oracle/matrix/matrix4.hpp"', /tokens.cpp: includes .* comes after it/],
    ["query/oracle.cpp", '#include "cases/case.hpp"', /comes after it/],
    ["tolerance/linear.hpp", '#include "oracle/number/tape.hpp"', /decompose_3d.cpp: a rule reaches .*tape.hpp, through/],
    ["scene/layout.cpp", "auto& trace = Trace::current();", /uses Trace::current/],
    ["css/tokens.cpp", "/// CSS Transforms 2, §6.\n/// https://www.w3.org/TR/css-transforms-2/#ctm", /does not link/],
    ["css/tokens.cpp", "/// Rule no.such: CSS Transforms 2, §6.\n/// https://drafts.csswg.org/css-transforms-2/#ctm", /no rule no.such/],
  ]) {
    const outcome = checkWith(path, addition);
    assert.equal(outcome.status, 1, addition);
    assert.match(outcome.stderr, message);
  }
});
