import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "max-len": ["error", { code: 120 }],
      "no-cond-assign": ["error", "always"],
      "no-multi-assign": "error",
      "no-return-assign": ["error", "always"],
      "prefer-const": "error",
    },
  },
];
