// A reader's edits, answers, saved file and link, which `record-work.js` saved in the folder named.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { cellAt } from "./cells.js";
import { browser, open } from "./site.js";
import { CHAPTER, MINE, readersWork, restore, WIDE } from "./stored.js";

after(() => browser.close());

const folder = process.argv[2];
const read = (name) => JSON.parse(readFileSync(join(folder, name), "utf8"));
const { cells, boxes, output, link } = read("shown.json");

/** The reader's last cell needs the one that they edited. */
async function runLast(page) {
  return (await cellAt(page.locator(".cell.is-live", { hasText: MINE }).last())).run();
}

test("stored edits and answers are shown, and the edits run", async () => {
  const { page } = await open(CHAPTER, WIDE);
  await restore(page, read("storage.json"));
  assert.deepEqual(await readersWork(page), { cells, boxes });
  assert.equal(await runLast(page), output);
});

test("a file of saved work loads whole", async () => {
  const { page } = await open(CHAPTER, WIDE);
  await page.locator(".work input").setInputFiles(join(folder, "ferrers-work.json"));
  await page.locator(".work p", { hasText: "has been added" }).waitFor();
  assert.deepEqual(await readersWork(page), { cells, boxes });
});

test("a shared link brings its cells, and they run", async () => {
  const { page } = await open(link, WIDE);
  assert.deepEqual((await readersWork(page)).cells, cells);
  assert.equal(await runLast(page), output);
});
