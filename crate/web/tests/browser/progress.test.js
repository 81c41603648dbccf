// The progress that a release stored, which `record-progress.js` saved in the file named.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { solve } from "./practice.js";
import { browser } from "./site.js";

after(() => browser.close());

/** @type {Record<string, string>} */
const stored = JSON.parse(readFileSync(process.argv[2], "utf8"));

for (const [title, number, total] of [
  ["a question that was solved then is not counted again", 1, 2],
  ["a new question adds to the old ones", 3, 3],
]) {
  test(title, async () => {
    const { before, after } = await solve(number, stored);
    assert.equal(before, "Solved in this browser: 2");
    assert.equal(after, `Solved in this browser: ${total}`);
  });
}
