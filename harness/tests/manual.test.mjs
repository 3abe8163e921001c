// Runs every command of the README and the task pages as it is written, and holds it to the output that is shown.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { execute, fresh, program, project, succeed } from "./support.mjs";

const read = (path) => readFileSync(join(project, path), "utf8");
const tasks = [...read("README.md").matchAll(/^- \[.*?\]\((docs\/.*?\.md)\)/gm)].map((match) => match[1]);

/** In a console block, a command starts with "$ " and its output follows. An sh block has only commands. */
function commandsOf(page) {
  return [...read(page).matchAll(/^```(console|sh)\n([^]*?)^```/gm)].flatMap(([, kind, block]) =>
    block.split(kind === "sh" ? /^/m : /^\$ /m).filter(Boolean).map((part) => part.trimEnd().split("\n")).map(([command, ...shown]) => ({ command, shown })));
}

/** Returns the first shown line that the output lacks. Numbers vary with an engine's version, and … stands for anything. */
function firstMissing(shown, output) {
  const lines = output.split("\n").map((line) => line.trim());
  return shown.map((line) => line.trim()).find((line) => {
    const pattern = line.replace(/[\\^$*+?()[\]{}|]/g, "\\$&").replace(/\d([\d.,]*\d)?/g, "[\\d.,]+").replace(/ +/g, " +").replaceAll("…", ".*");
    const place = lines.findIndex((each) => new RegExp(`^${pattern}$`).test(each));
    if (line !== "" && line !== "…") lines.splice(0, place + 1);
    return line !== "" && place < 0;
  });
}

test("shown output that a command does not give is noticed", () => {
  assert.equal(firstMissing(["a 1: 20 pass", "…", "…/index.html"], "a 2.5: 3 pass\nmore\n/x/index.html"), undefined);
  assert.equal(firstMissing(["b", "a"], "a\nb"), "a");
});

for (const page of ["README.md", ...tasks]) {
  test(`every command of ${page} runs as it is written`, () => {
    const cwd = page === "README.md" ? project : fresh();
    if (cwd !== project) {
      cpSync(join(project, "docs/examples"), cwd, { recursive: true });
      // npm keeps to the version that a folder already asks for.
      writeFileSync(join(cwd, "package.json"), JSON.stringify({ dependencies: { lightningcss: JSON.parse(read("package.json")).devDependencies.lightningcss } }));
    }
    const env = { ...process.env, PATH: `${dirname(program)}:${process.env.PATH}`, npm_config_prefer_offline: "true", npm_config_audit: "false", NODE_TEST_CONTEXT: undefined };
    const commands = commandsOf(page);
    assert.ok(commands.length > 0 && commands.some(({ shown }) => shown.length > 0));
    // scripts/test is what runs this test.
    for (const { command, shown } of commands.filter((each) => !each.command.startsWith("scripts/test "))) {
      const { status, stdout } = execute("bash", ["-c", `exec 2>&1; ${command}`], { cwd, env });
      // Status 1 says that an engine has failed a case, which the shown output must then say too.
      assert.ok(status === 0 || (status === 1 && shown.length > 0), `${command}\n${stdout}`);
      assert.equal(firstMissing(shown, stdout), undefined, `${command}\n${stdout}`);
    }
  });
}

test("the pages show the example files as they are, and every link between them leads somewhere", () => {
  assert.equal(tasks.length, 6);
  assert.ok(read("docs/test-a-library.md").includes(read("docs/examples/adapter.mjs")));
  assert.ok(read("docs/own-tests.md").includes(read("docs/examples/rotation.spec.mjs")));
  const anchorsOf = (path) => [...read(path).matchAll(/^#+ (.*)/gm)].map((match) => match[1].toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  for (const page of ["README.md", ...readdirSync(join(project, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)]) {
    for (const [link, file, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file === "" ? page : join(dirname(page), file);
      assert.ok(existsSync(join(project, target)) && (anchor === "" || anchorsOf(target).includes(anchor)), `${page}: ${link}`);
    }
  }
});

test("the man page says of each command what --help does", () => {
  const described = [...succeed(execute(program, ["--help"])).matchAll(/^ {2}([a-z][a-z-]+) +(\S.*)/gm)];
  const manPage = read("packaging/plumbline.1").replaceAll("\\-", "-");
  assert.ok(described.length >= 18);
  for (const [, name, description] of described) assert.ok(manPage.includes(`\n${description}.`), name);
});
