// A student's draft and file of answers, which `record-sheet.js` saved in the second folder named,
// in the same sheet as it is now dealt into the first.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { browser } from "./site.js";
import { openSheet, restore, sheetsAnswers } from "./stored.js";

after(() => browser.close());

const [dealt, folder] = process.argv.slice(2);
const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));

test("a draft is shown whole", async () => {
  const page = await openSheet(dealt);
  assert.notDeepEqual(await sheetsAnswers(page), read("shown.json"));
  await restore(page, read("draft.json"));
  assert.deepEqual(await sheetsAnswers(page), read("shown.json"));
});

test("a file of answers opens whole", async () => {
  const page = await openSheet(dealt);
  await page.locator("#chooser").setInputFiles(join(folder, "answers/s1-answers.json"));
  await page.getByText("Opened s1-answers.json").waitFor();
  assert.deepEqual(await sheetsAnswers(page), read("shown.json"));
});
