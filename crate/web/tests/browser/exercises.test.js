// The book's exercises, answered on the page, and the reader's work carried to another machine.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import axe from "axe-core";
import { cellAt, cellWith, chapters } from "./cells.js";
import { browser, open, site } from "./site.js";

after(() => browser.close());

const WIDE = { viewport: { width: 1280, height: 800 } };
const ONE = "01-first-lesson.html";

/** Types in a box, presses Enter, and returns what is said. */
async function answer(page, name, text) {
  const form = page.locator(`form[data-exercise="${name}"]`);
  await form.getByRole("textbox").fill(text);
  await form.getByRole("textbox").press("Enter");
  await form.and(page.locator('[aria-busy="false"]')).waitFor();
  return form.getByRole("status").innerText();
}

const isSolved = (page, id) => page.locator(`#exercise-${id} .level.is-solved`).isVisible();
const total = (page, words) => page.locator(".work-total", { hasText: words }).waitFor();
const marks = (page) =>
  page.$$eval(".solved-row .is-solved", (all) => all.map((link) => link.hash));
const stored = (page) => page.evaluate(() => JSON.stringify(Object.entries(localStorage).sort()));

async function downloaded(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await file.path());
}

/** Returns what is said about the file. */
async function load(page, buffer) {
  const chooser = page.waitForEvent("filechooser");
  await page.evaluate(() => document.querySelector(".work p").replaceChildren());
  await page.getByRole("button", { name: "Load" }).click();
  await (await chooser).setFiles({ name: "work.json", mimeType: "application/json", buffer });
  return page.locator(".work p:not(:empty)").innerText();
}

test("no exercise is red, or is checked against something that can be read", async () => {
  const { page } = await open(ONE);
  let boxes = 0;
  for (const chapter of chapters) {
    await page.goto(`${site}${chapter}.html`);
    const open = await page.locator(".exercise > :not(details)").allInnerTexts();
    assert.doesNotMatch(open.join("\n"), /✗|Not yet|(?<!\.)check(_function)?\(/, chapter);
    boxes += await page.locator(".answers textarea:enabled").count();
  }
  assert.ok(boxes > 100, `only ${boxes} boxes`);
});

test("a box judges an answer, and keeps it", async () => {
  const { page, requests, faults } = await open(ONE, WIDE);
  assert.equal(await answer(page, "1.1a", ""), "No answer yet.");
  assert.equal(await answer(page, "1.1a", "5,000"), "✗ Not yet. 5000 is too large.");
  assert.match(await answer(page, "1.1b", "<img src=x>"), /“<img src=x>” is not a whole number/);
  assert.equal(await answer(page, "1.1a", "4 900"), "✓ Right.");
  assert.equal(await isSolved(page, "1-1"), false, "one answer of two solved the exercise");
  assert.equal(await answer(page, "1.1b", "70"), "✓ Right.");
  assert.equal(await answer(page, "1.4", "n²"), "✓ Right.");
  assert.match(
    await answer(page, "1.3", "2^n"),
    /At n = 1 your formula gives 2, which is too large/,
  );
  await page.locator("#exercise-1-5").getByLabel("I have done this one").check();
  await page.locator("#answer-1\\.3").press("ArrowRight");
  assert.ok(!requests.some((url) => /engine-.*wasm/.test(url)), "a box loaded the engine");

  await page.evaluate(axe.source);
  const found = await page.evaluate(() => window.axe.run(".answers, .done, .work, .solved-row"));
  assert.deepEqual(found.violations, []);

  await page.reload();
  await total(page, /^3 of \d+ exercises solved$/);
  assert.deepEqual(await marks(page), ["#exercise-1-1", "#exercise-1-4", "#exercise-1-5"]);
  assert.equal(await page.locator("#answer-1\\.3").inputValue(), "2^n");
  assert.equal(await page.locator(".answers .fe-right").count(), 3);
  assert.equal(await page.locator(".answers .fe-wrong").count(), 0);
  await page.goto(`${site}preface.html`);
  await page.getByRole("link", { name: "Exercise 1.2: not yet solved" }).click();
  await page.waitForURL(`**/${ONE}#exercise-1-2`);
  assert.deepEqual(faults, []);
});

test("a function is solved in its own cell, and not by the library or the solution", async () => {
  const { page, faults } = await open("11-nine-functions.html", WIDE);
  const cell = await cellAt(page.locator("#exercise-11-4 > .cell.is-live"));
  const stub = await cell.code();
  const trying = (body) => cell.run(stub.replace(/\n +true\n/, `\n${body}\n`));
  assert.equal(await cell.output(), "");
  assert.match(await cell.run(), /first wrong at the input 2: it gives true\.$/);
  assert.match(await trying("x.conjugate().is_distinct()"), /calls on the library’s conjugates/);
  assert.match(await trying("x.parts()[1] > 0"), /panics at the input 1\./);

  await page.locator("#exercise-11-4 .solution summary").click();
  const solution = await cellAt(page.locator("#exercise-11-4 .solution .cell").last());
  assert.equal(await solution.run(), "✓ Right.");
  assert.equal(await isSolved(page, "11-4"), false);

  const steps = "x.least() == 1 && x.parts().windows(2).all(|w| w[0] - w[1] <= 1)";
  assert.equal(await trying(steps), "✓ Right.");
  assert.equal(await isSolved(page, "11-4"), true);
  assert.deepEqual(faults, []);
});

test("the downloaded notebook has the answers in it, as text", async () => {
  const { page } = await open(ONE, WIDE);
  await page.locator(".cell.is-live").first().waitFor();
  await answer(page, "1.1b", '7"0\\');
  const link = page.getByRole("link", { name: /as a notebook, with your edits/ });
  const { cells } = JSON.parse(await downloaded(page, link));
  const code = cells.find((cell) => cell.metadata.tags?.includes("answers")).source.join("");
  assert.match(
    await (await cellWith(page, "let mut coins")).run(code),
    /No answer yet.*“7"0\\” is not/s,
  );
});

test("work is saved to a file, and added to another browser's", async () => {
  const home = (await open(ONE, WIDE)).page;
  await answer(home, "1.2", "12");
  await (await cellWith(home, "let mut coins")).write("6 * 7");
  await home.evaluate(() =>
    localStorage.setItem("ferrers-progress", '{"format":1,"solved":["a"]}'),
  );
  const file = await downloaded(home, home.getByRole("button", { name: "Save" }));

  const { page, faults } = await open(ONE, WIDE);
  await answer(page, "1.4", "n^2");
  await answer(page, "1.2", "13");
  await (await cellWith(page, "let mut coins")).write("1 + 1");
  const before = await stored(page);
  const text = file.toString();
  for (const [bad, words] of [
    ["", /not work saved from this book/],
    [text.slice(0, -40), /damaged/],
    [text.replace('"at": ', '"at": 9999'), /damaged/],
    [text.replace("ferrers-progress", "mdbook-theme"), /damaged/],
    [text.replace('"format": 1', '"format": 2'), /later release/],
    ['{"nbformat": 4}', /is a notebook/],
    [" ".repeat(10_000_001), /too large/],
  ]) {
    assert.match(await load(page, Buffer.from(bad)), words);
    assert.equal(await stored(page), before);
  }
  // As it was saved, and as Windows' editors would save it again.
  const windows = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  for (const good of [file, Buffer.from(windows), Buffer.from(windows, "utf16le")]) {
    assert.match(await load(page, good), /has been added/);
    await total(page, /^2 of/);
    assert.equal(await page.locator("#answer-1\\.2").inputValue(), "12");
    assert.match(await page.locator(".cell.is-edited").innerText(), /^6 \* 7/);
    assert.match(await page.locator('[data-kind="earlier"]').innerText(), /1 \+ 1/);
  }
  assert.match(await stored(page), /ferrers-progress/);
  assert.deepEqual(faults, []);
});

test("a file of the first format still loads, though its chapter has changed", async () => {
  const { page } = await open(ONE, WIDE);
  const file = readFileSync(new URL("work-format-1.json", import.meta.url));
  assert.match(await load(page, file), /has been added/);
  await total(page, /^2 of/);
  assert.equal(await page.locator("#answer-1\\.3").inputValue(), "2^n");
  await page.locator('[data-kind="orphan"]', { hasText: "let coins = 99;" }).waitFor();
  await page.locator('[data-kind="scratch"]', { hasText: "p(7)" }).waitFor();
});

test("answers are checked where nothing can be stored", async () => {
  const { page } = await open("preface.html");
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await page.goto(site + ONE);
  await page.locator("#answer-1\\.2").fill("1");
  await page.getByText("This browser cannot keep your answer").waitFor();
  assert.equal(await answer(page, "1.2", "12"), "✓ Right.");
  assert.equal(await isSolved(page, "1-2"), true);
});
