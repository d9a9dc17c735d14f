import assert from "node:assert/strict";
import { test } from "node:test";

import { showFailure } from "../../static/js/saving.js";

const CASES = [
  [undefined, "failed", true],
  [400, "rejected", false],
  [401, "signed-out", true],
  [403, "refused", false],
  [404, "gone", false],
  [413, "rejected", false],
  [429, "failed", true],
  [503, "failed", true],
];

for (const [status, state, canRetry] of CASES) {
  test(`an answer of ${status} shows as ${state}`, () => {
    const shown = { dataset: {} };
    globalThis.document = { querySelector: () => shown };
    assert.deepEqual([showFailure(status), shown.dataset.state], [canRetry, state]);
  });
}
