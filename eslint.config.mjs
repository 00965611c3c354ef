import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";

export default defineConfig([
  globalIgnores(["build/", "dist/", ".toolchain/", ".venv/"]),
  js.configs.recommended,
  { files: ["playground/**/*.js"], languageOptions: { globals: globals.browser } },
  {
    // A method takes the same arguments as its twin in SmiLang, even those that it has no use for.
    files: ["benchmarks/**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
    rules: { "no-unused-vars": ["error", { args: "none" }] },
  },
  {
    // The scripts of one page share their top-level names. eslint sees one file at a time, so tsc checks those.
    files: ["smilang/**/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local", ignoreRestSiblings: true }] },
  },
]);
