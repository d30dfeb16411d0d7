// The pages' files are plain scripts that share one global scope, as modules do not load from file://.
// tsc knows that scope, so it is left to find the names that are not defined.
import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    files: ["**/*.cjs"],
    languageOptions: { globals: { console: "readonly", process: "readonly" } },
  },
  {
    files: ["**/*.js"],
    languageOptions: { ecmaVersion: 2022, sourceType: "script" },
    rules: {
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      eqeqeq: "error",
    },
  },
];
