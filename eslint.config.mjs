import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "plumbline-results/", "harness/tests/fixtures/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  { files: ["**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  // These pass functions to a page.
  { files: ["**/*.test.mjs", "benchmarks/*.mjs"], languageOptions: { globals: globals.browser } },
];
