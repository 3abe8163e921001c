import assert from "node:assert/strict";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { execute, fresh, project, succeed } from "./support.mjs";

function checkWith(path, addition, lint = "oracle") {
  const copy = fresh();
  for (const folder of ["oracle", "cases", "harness", "reports"]) cpSync(join(project, folder), join(copy, folder), { recursive: true });
  appendFileSync(join(copy, lint === "oracle" ? "oracle" : "", path), `${addition}\n`);
  return execute(process.execPath, [join(project, `lint/${lint}.mjs`), copy]);
}

test("the check of the oracle's rules passes them, and names each kind of breach", () => {
  succeed(checkWith("css/tokens.cpp", ""));
  for (const [path, addition, message] of [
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

test("the check of the layers passes the project, and names an include that goes against them", () => {
  succeed(checkWith("oracle/css/tokens.cpp", "", "layers"));
  for (const [path, header] of [
    ["oracle/css/tokens.cpp", "oracle/matrix/matrix4.hpp"],
    ["oracle/query/oracle.cpp", "cases/case.hpp"],
    ["harness/run/run.cpp", "harness/triage/triage.hpp"],
    ["harness/hunt/hunt.cpp", "reports/words/wording.hpp"],
  ]) {
    const outcome = checkWith(path, `#include "${header}"`, "layers");
    assert.equal(outcome.status, 1);
    assert.equal(outcome.stderr, `${path}: includes ${header}, which comes after it\n`);
  }
  assert.match(checkWith("harness/run/run.cpp", "#include <unistd.h>", "layers").stderr, /run.cpp: uses <unistd.h>/);
});
