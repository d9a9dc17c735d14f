// Runs tsc on static/js/, and passes over its errors in the exempt scripts.
// tsconfig's "exclude" would not do: tsc checks an excluded file as soon as another imports it.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

import { EXEMPT_SCRIPTS } from "./exempt.js";

const isInExemptScript = (error) => EXEMPT_SCRIPTS.some((script) => error.startsWith(`${script}(`));

function typeErrors() {
  const options = ["--project", ".ci/js", "--pretty", "false"];
  const tsc = spawnSync("node_modules/.bin/tsc", options, { encoding: "utf8", maxBuffer: Infinity });
  if (tsc.error) throw tsc.error;
  // An error's further lines are indented.
  const errors = tsc.stdout.split(/\n(?! )/).filter(Boolean);
  const hasCrashed = tsc.status !== 0 && (tsc.signal || tsc.stderr || !errors.length);
  if (hasCrashed) throw new Error(`tsc did not finish (${tsc.signal ?? tsc.status}).\n${tsc.stderr}`);
  return errors.filter((error) => !isInExemptScript(error));
}

const gone = EXEMPT_SCRIPTS.filter((script) => !existsSync(script));
const problems = [...gone.map((script) => `${script} is gone: take it off .ci/js/exempt.js.`), ...typeErrors()];
console.log(problems.join("\n") || "tsc found no type errors.");
process.exitCode = problems.length ? 1 : 0;
