// Answers a sheet that a release dealt into the first folder named, from `models.json` there. Into
// the second go the draft, the file to hand in, and what the page showed.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { browser } from "./site.js";
import { openSheet, sheetsAnswers, storage } from "./stored.js";

const [dealt, folder] = process.argv.slice(2);
const write = (name, value) => writeFileSync(join(folder, name), `${JSON.stringify(value)}\n`);

const page = await openSheet(dealt);
const models = JSON.parse(readFileSync(join(dealt, "models.json"), "utf8"));
for (const [index, model] of models.entries()) {
  const question = page.locator(`#question-${index + 1}`);
  const fields = await question.getByRole("textbox").all();
  if (fields.length === 0) {
    for (const letter of model.match(/\b[a-z]\b/g)) {
      await question.locator(`[value="${letter}"]`).check();
    }
  }
  const texts = fields.length > 1 ? model.match(/-?\d+/g) : [model];
  for (const [place, field] of fields.entries()) await field.fill(texts[place]);
}
const download = page.waitForEvent("download");
await page.getByRole("button", { name: "Save my answers" }).click();
await (await download).saveAs(join(folder, "answers/s1-answers.json"));

write("draft.json", await storage(page));
write("shown.json", await sheetsAnswers(page));
await browser.close();
