import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "plumbline-results/", "harness/tests/fixtures/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  // The probe runs in old and unfinished browsers.
  { files: ["harness/engines/probe/*.js", "reports/export/*.js", "reports/bugs/*.js"], languageOptions: { ecmaVersion: 2020 } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  // These pass functions to a page.
  { files: ["**/*.test.mjs", "harness/tests/mutants.mjs", "benchmarks/*.mjs", "harness/adapters/{html2canvas,web-animations-js}.mjs"], languageOptions: { globals: globals.browser } },
];
