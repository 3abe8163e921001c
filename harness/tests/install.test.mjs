import assert from "node:assert/strict";
import { copyFileSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { build, execute, fresh, project, succeed } from "./support.mjs";

const buildAll = (folder) => succeed(execute("ninja", ["-C", folder, "consumer"]));

function buildConsumer(findsPlumbline, options, make = buildAll) {
  const folder = fresh("consumer");
  mkdirSync(folder);
  writeFileSync(join(folder, "CMakeLists.txt"), `cmake_minimum_required(VERSION 3.25)
    project(Consumer CXX)
    ${findsPlumbline}
    add_library(engine SHARED engine.cpp)
    target_link_libraries(engine PRIVATE Plumbline::oracle)
    add_executable(consumer main.cpp)
    target_link_libraries(consumer PRIVATE engine)`);
  writeFileSync(join(folder, "engine.cpp"), `#include <cstdio>
    #include <plumbline/oracle.hpp>
    void show() { std::puts(plumbline::api::compute("rotate(90deg)").resolved.c_str()); }`);
  writeFileSync(join(folder, "main.cpp"), "void show(); int main() { show(); }");
  succeed(execute("cmake", ["-G", "Ninja", "-S", folder, "-B", join(folder, "build"), ...options]));
  make(join(folder, "build"));
  assert.equal(succeed(execute(join(folder, "build/consumer"), [])), "matrix(0, 1, -1, 0, 0, 0)\n");
}

test("the package runs the smoke suite and serves find_package, away from the checkout", () => {
  const packages = fresh();
  succeed(execute("cpack", ["--config", join(build, "CPackConfig.cmake"), "-B", packages]));
  const names = readdirSync(packages);
  assert.ok(names.some((name) => name.endsWith(".tar.gz")));
  const root = fresh();
  succeed(execute("dpkg-deb", ["--extract", join(packages, names.find((name) => name.endsWith(".deb"))), root]));
  assert.ok(existsSync(join(root, "usr/share/man/man1/plumbline.1")));

  const { status, stdout } = execute(join(root, "usr/bin/plumbline"), ["run", "chromium", "--suite", "smoke", "--no-shrink", "-o", "results"], { cwd: root });
  assert.equal(status, 1);
  assert.match(stdout, / 0 error/);
  assert.ok(existsSync(stdout.trim().split("\n").at(-1)));
  symlinkSync(join(project, "node_modules"), join(root, "node_modules"));
  assert.match(execute(join(root, "usr/bin/plumbline"), ["run", "svgo", "--count", "100", "--no-shrink", "-o", "library"], { cwd: root }).stdout, /^svgo 4.* 0 error/);
  buildConsumer("find_package(Plumbline REQUIRED)", [`-DCMAKE_PREFIX_PATH=${root}/usr`]);
});

test("the oracle builds through FetchContent", () => {
  // A repository of the working tree as it stands, committed or not.
  const repository = fresh();
  mkdirSync(repository);
  succeed(execute("cp", ["-r", "CMakeLists.txt", "cmake", "oracle", repository], { cwd: project }));
  succeed(execute("sh", ["-c", "git init -q -b main && git add . && git -c user.name=test -c user.email=test@localhost commit -qm test"], { cwd: repository }));
  buildConsumer(`include(FetchContent)
    set(PLUMBLINE_HARNESS OFF)
    FetchContent_Declare(Plumbline GIT_REPOSITORY file://${repository} GIT_TAG main)
    FetchContent_MakeAvailable(Plumbline)`, [], (folder) => {
    // One folder shows that the oracle compiles in there. The others have the same options, and are built already.
    const commands = succeed(execute("ninja", ["-t", "commands", "consumer"], { cwd: folder })).trim().split("\n");
    const objects = join(build, "oracle/CMakeFiles/plumbline_oracle.dir");
    for (const command of commands) {
      const [, object] = / -o (\S+)/.exec(command) ?? [];
      if (object) mkdirSync(dirname(join(folder, object)), { recursive: true });
      const [, own] = /plumbline_oracle\.dir\/(.*\.o)$/.exec(object) ?? [];
      if (own && !own.includes("library")) copyFileSync(join(objects, own), join(folder, object));
      else succeed(execute("sh", ["-c", command], { cwd: folder }));
    }
  });
});

test("options that would make the bounds false do not compile", () => {
  const compile = (compiler, ...options) => execute(compiler, ["-std=c++20", "-fsyntax-only", "-I", project, ...options, join(project, "oracle/number/ball.cpp")]);
  for (const compiler of ["g++", "clang++"]) {
    succeed(compile(compiler, "-O3"));
    for (const option of ["-ffast-math", "-Ofast", "-funsafe-math-optimizations", "-ffinite-math-only"]) {
      assert.match(compile(compiler, option).stderr, /bounds need IEEE 754/, `${compiler} ${option}`);
    }
  }
  if (process.arch === "x64") assert.match(compile("g++", "-mfpmath=387").stderr, /bounds need IEEE 754/);
});
