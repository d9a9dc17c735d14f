// Paths start at the repository's root, where `./run lint` runs ESLint.

import js from "@eslint/js";
import globals from "globals";

import { EXEMPT_SCRIPTS } from "./exempt.js";

export default [
  { ignores: EXEMPT_SCRIPTS },
  js.configs.recommended,
  { files: ["static/**"], languageOptions: { globals: globals.browser } },
  { ignores: ["static/**"], languageOptions: { globals: globals.nodeBuiltin } },
];
