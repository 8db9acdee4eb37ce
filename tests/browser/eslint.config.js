import js from "@eslint/js";
import globals from "globals";

const NO_MARKUP = "Text from an agreement must stay text: build nodes with element() and fill().";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-eval": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: NO_MARKUP })),
      ],
    },
  },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
