// What recording a release's stored work shares with checking it: the pages, and what they show.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { browser } from "./site.js";

export const CHAPTER = "01-first-lesson.html";
export const WIDE = { viewport: { width: 1280, height: 800 } };
/** Each cell of the reader's has this comment. */
export const MINE = "// mine";

/** What Ferrers has stored in this page's browser. */
export async function storage(page) {
  const items = await page.evaluate(() => Object.entries(localStorage));
  return Object.fromEntries(items.filter(([name]) => !name.startsWith("mdbook")).sort());
}

/** Puts items into a browser's storage, and opens its page afresh. */
export async function restore(page, items) {
  await page.evaluate((items) => Object.assign(localStorage, items) && null, items);
  await page.reload();
}

/** The code of the reader's cells, what the answer boxes hold, and which of them are right. */
export async function readersWork(page) {
  await page.locator(".cell.is-live", { hasText: MINE }).first().waitFor();
  const codes = await page.locator(".cell").locator("pre > code, .cm-content").allInnerTexts();
  const boxes = await page.$$eval("form[data-exercise]", (forms) =>
    forms.map((form) => ({
      exercise: form.dataset.exercise,
      text: form.querySelector("textarea").value,
      isRight: form.querySelector(".fe-right") !== null,
    })),
  );
  return {
    cells: codes.filter((code) => code.includes(MINE)).map((code) => code.trim()),
    boxes: boxes.filter(({ text }) => text),
  };
}

/** The first student's sheet, as it was dealt into this folder, in a new browser. */
export async function openSheet(dealt) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(pathToFileURL(join(dealt, "students/s1/sheet.html")).href);
  return page;
}

/** What each box of each question holds. */
export function sheetsAnswers(page) {
  return page.$$eval(".question", (questions) =>
    questions.map((question) =>
      Array.from(question.querySelectorAll("input, textarea"), (field) =>
        ["checkbox", "radio"].includes(field.type) ? field.checked : field.value,
      ),
    ),
  );
}
