// Works in a chapter of a release's site. Into the folder named go what the browser stored, the
// file that Save gave, a shared link, and what the page showed.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cellWith } from "./cells.js";
import { browser, open, site } from "./site.js";
import { CHAPTER, MINE, readersWork, storage, WIDE } from "./stored.js";

const folder = process.argv[2];
mkdirSync(folder, { recursive: true });
const write = (name, value) =>
  writeFileSync(join(folder, name), `${JSON.stringify(value, null, 2)}\n`);

const { page } = await open(CHAPTER, WIDE);
const edited = await cellWith(page, "let mut coins = 10;");
await edited.run(`let mut coins = 21; ${MINE}, with “quotes” and ünicode`);
const scratch = await edited.add();
const output = await scratch.run(`${MINE}\np(coins)`);
await scratch.button("Share").click();
const link = (await page.locator(".cell-link").inputValue()).replace(site, "");

for (const [exercise, text] of [
  ["1.1a", "4900"],
  ["1.1b", "7"],
]) {
  const form = page.locator(`form[data-exercise="${exercise}"]`);
  await form.getByRole("textbox").fill(text);
  await form.getByRole("textbox").press("Enter");
  await form.and(page.locator('[aria-busy="false"]')).waitFor();
}
const download = page.waitForEvent("download");
await page.getByRole("button", { name: "Save", exact: true }).click();
await (await download).saveAs(join(folder, "ferrers-work.json"));

write("storage.json", await storage(page));
write("shown.json", { ...(await readersWork(page)), output, link });
await browser.close();
