// A student's sheet.html, opened from a file with no network, and the PDFs.
// The argument is the `ferrers` command. Every student here is made up.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { browser } from "./site.js";

const QUESTIONS = [
  "kind = 'count'\nrule = ''\nn = 22\nprompt = 'Find $p({n})$.'",
  "kind = 'list'\nrule = 'distinct'\nn = 6",
  "kind = 'which'\nrule = 'odd'",
  "kind = 'fill'\nrule = 'distinct'",
  "kind = 'own'\ndraw.x = 'partition([3, 1])'\nprompt = 'Turn {x}.'\nanswer = 'x.conjugate()'",
  "kind = 'code'\nrule = 'distinct'",
  "kind = 'proof'\nprompt = 'Prove it.'",
];
// The partitions into distinct parts, A000009.
const COUNTS = [1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 10];

const folder = mkdtempSync(join(tmpdir(), "ferrers-"));
const inFolder = (name) => join(folder, name);
const ferrers = (line) => execFileSync(process.argv[2], line.split(" "), { cwd: folder });
const entries = QUESTIONS.map((entry) => `[[question]]\n${entry}\n`).join("");
writeFileSync(inFolder("sheet.toml"), `title = "A made-up sheet"\nseed = "zebra"\n${entries}`);
writeFileSync(inFolder("made-up.csv"), "id,name\ns1,Student One\ns2,Student <b>Two\n");
ferrers("sheet sheet.toml --roster made-up.csv --out week --pdf");
const lines = JSON.parse(readFileSync(inFolder("week/teacher/key.json"))).students[0].questions;

const faults = [];
async function opened(file, context) {
  context ??= await browser.newContext({ viewport: { width: 360, height: 740 } });
  await context.setOffline(true);
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => /^http/.test(request.url()) && faults.push(request.url()));
  await page.goto(pathToFileURL(inFolder(file)).href);
  return page;
}

copyFileSync(inFolder("week/students/s1/sheet.html"), inFolder("alone.html"));
const page = await opened("alone.html");
const question = (number, on = page) => on.locator(`#question-${number}`);
const box = (number, on = page) => question(number, on).getByRole("textbox");
const shows = (number, text) => question(number).locator("output").getByText(text).waitFor();

afterEach(() => assert.deepEqual(faults.splice(0), []));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

test("each answer is shown as it is read, and as text", async () => {
  await box(1).fill("1002 or <img src=x onerror=alert(1)>");
  await shows(1, "your teacher will have to decide");
  await box(1).fill("p(22) = 1,002");
  await shows(1, "Read as: 1002");
  await box(2).fill("6\n(1,5)\n2 4\n1+2+3");
  await shows(2, "Read as: 6, 5+1, 4+2, 3+2+1");
  await box(5).fill("1^2 2");
  await shows(5, "Read as: 2+1+1");
  await box(7).fill("Since $\\frac{a}{b} < 1$, <img src=x onerror=alert(1)> is small.");
  await question(7).locator("output .katex .mfrac").waitFor();
  assert.equal(await page.locator("img").count(), 0);
});

test("it suits a phone and a screen reader", async () => {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ exclude: [".katex-html"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a draft survives a reload, and the saved file earns the marks", async () => {
  for (const [index, choice] of lines[2].split(" | ")[2].split(", ").entries()) {
    const isOdd = choice.split("+").every((part) => part % 2 === 1);
    await question(3).getByRole("checkbox").nth(index).setChecked(isOdd);
  }
  const powers = lines[3].split(" | ")[2].split(", ");
  for (const [index, value] of [1, 2, 3, 4, ...powers.map((n) => COUNTS[n])].entries()) {
    await box(4).nth(index).fill(String(value));
  }
  const body = "partitions(n).filter(|x| x.is_distinct()).count()";
  await box(6).fill((await box(6).inputValue()).replace("0", body));
  await page.reload();
  await page.getByText("7 of 7 answered").waitFor();

  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save my answers" }).click();
  assert.equal((await download).suggestedFilename(), "s1-answers.json");
  await (await download).saveAs(inFolder("in/mine.json"));
  ferrers("grade week in --out marks.csv");
  assert.match(readFileSync(inFolder("marks.csv"), "utf8"), /^Student One,.*,6\s*$/m);
  assert.match(readFileSync(inFolder("marks-feedback/proofs.html"), "utf8"), /mfrac/);
});

test("the file opens on another machine, but not in another student's sheet", async () => {
  const elsewhere = await opened("week/students/s1/sheet.html");
  assert.equal(await box(1, elsewhere).inputValue(), "");
  await elsewhere.locator("#chooser").setInputFiles(inFolder("in/mine.json"));
  await elsewhere.getByText("7 of 7 answered").waitFor();

  const other = await opened("week/students/s2/sheet.html", page.context());
  await other.locator("#chooser").setInputFiles(inFolder("in/mine.json"));
  await other.getByText("0 of 7 answered. Those are another student’s answers.").waitFor();
});

test("a page that is nearly full still shows its last line", async () => {
  const teacher = await opened("week/teacher/sheets.html");
  const cut = await teacher.evaluate(() =>
    Array.from({ length: 40 }, (_, step) => {
      document.querySelector("header").style.paddingTop = `${step * 8}px`;
      dispatchEvent(new Event("beforeprint"));
      const bodies = [...document.querySelectorAll(".page-body")];
      return bodies.filter((body) => body.scrollHeight > body.clientHeight).length;
    }),
  );
  assert.equal(Math.max(...cut), 0);
});

test("on paper each student has whole leaves, named and numbered, with nothing cut off", async () => {
  const teacher = await opened("week/teacher/sheets.html");
  const pages = await teacher.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
    return Array.from(document.querySelectorAll(".page"), ({ firstChild: body, lastChild }) => ({
      foot: Array.from(lastChild.children, (span) => span.textContent).join(", "),
      questions: body.querySelectorAll(".question").length,
      fits: body.scrollHeight <= body.clientHeight,
    }));
  });
  const each = pages.length / 2;
  const feet = ["Student One (s1)", "Student <b>Two (s2)"].flatMap((name) =>
    Array.from({ length: each }, (_, index) => `${name}, page ${index + 1} of ${each}`),
  );
  assert.deepEqual(
    pages.map(({ foot }) => foot),
    feet,
  );
  assert.ok(each % 2 === 0 && pages.every(({ fits }) => fits));
  assert.equal(
    pages.reduce((sum, { questions }) => sum + questions, 0),
    2 * QUESTIONS.length,
  );
  const printed = (name) =>
    readFileSync(inFolder(`week/teacher/${name}.pdf`), "latin1").match(/\/Type \/Page\b/g).length;
  assert.deepEqual([printed("sheets"), printed("key")], [pages.length, 2]);
});
