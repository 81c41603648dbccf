// A student's work in JupyterLite, over plain http: kept, handed in and marked.
// The argument is the `ferrers` command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, test } from "node:test";
import { browser, LAPTOP, Student, site } from "./lite.js";
import { Relay } from "./relay.js";

const SHEET = `format = 1
title = "A made-up sheet"
seed = "any words"
${'[[question]]\nkind = "count"\nrule = "distinct"\nn = N\n'.repeat(3)}`;

const folder = mkdtempSync(join(tmpdir(), "ferrers-"));
const ferrers = (line) => execFileSync(process.argv[2], line.split(" "), { cwd: folder });
const relay = await Relay.before(site);
const origin = relay.origin.replace("127.0.0.1", LAPTOP);
const student = await Student.at(`${origin}/school/one/`);
const { page } = student;
const hasMine = async () => (await student.cells()).some((cell) => cell.source === "q(20) // mine");

afterEach(() => assert.deepEqual(student.faults.splice(0), []));
after(async () => {
  await browser.close();
  relay.stop();
  rmSync(folder, { recursive: true });
});

test("a sheet is uploaded, answered, downloaded and marked", async () => {
  let n = 10;
  writeFileSync(
    join(folder, "sheet.toml"),
    SHEET.replace(/\bN\b/g, () => n++),
  );
  writeFileSync(join(folder, "made-up.csv"), "id\nstudent1\n");
  ferrers("sheet sheet.toml --roster made-up.csv --out week");

  await student.open("blank.ipynb");
  const chooser = page.waitForEvent("filechooser");
  await page.getByTitle("Upload Files").first().click();
  await (await chooser).setFiles(join(folder, "week/students/student1/sheet.ipynb"));
  await page.locator(".jp-DirListing-item", { hasText: "sheet.ipynb" }).dblclick();
  await student.ready("sheet.ipynb");

  const cells = await student.cells();
  const place = (number) => cells.findIndex((cell) => cell.metadata.ferrers?.question === number);
  // 10, 11 and 12 have 10, 12 and 15 partitions into distinct parts. The last answer is wrong.
  assert.match(await student.run("answer(1, q(10));", place(1)), /^Answer 1 is recorded as.*10/);
  await student.run('answer(3, "14");', place(3));
  // This one has had no time to save itself.
  await student.type('answer(2, "12");', place(2));
  const download = page.waitForEvent("download");
  await page.locator("#ferrers-banner").getByText("Download").click();
  await (await download).saveAs(join(folder, "handed-in/sheet.ipynb"));

  ferrers("grade week handed-in --out marks.csv");
  const marks = readFileSync(join(folder, "marks.csv"), "utf8");
  assert.match(marks, /^student1,.*,2\s*$/m);
  const { metadata } = JSON.parse(readFileSync(join(folder, "handed-in/sheet.ipynb"), "utf8"));
  assert.deepEqual(metadata.kernelspec, { display_name: "Rust", language: "rust", name: "rust" });
});

test("an uploaded notebook runs no script, though it says that it is trusted", async () => {
  const bait = '<img src="data:," onerror="window.hasRun = true"><b>shown</b>';
  const outputs = [bait, `<style></style><div class="ferrers">${bait}</div>`].map((html) => ({
    output_type: "display_data",
    data: { "text/html": html },
    metadata: {},
  }));
  const notebook = JSON.parse(readFileSync(join(folder, "handed-in/sheet.ipynb"), "utf8"));
  notebook.cells = [{ ...notebook.cells[1], source: "1", metadata: { trusted: true }, outputs }];
  const file = { name: "bait.ipynb", mimeType: "", buffer: Buffer.from(JSON.stringify(notebook)) };
  const chooser = page.waitForEvent("filechooser");
  await page.getByTitle("Upload Files").first().click();
  await (await chooser).setFiles(file);
  await page.locator(".jp-DirListing-item", { hasText: file.name }).dblclick();
  await student.notebook.getByText("shown").nth(1).waitFor();
  assert.equal(await student.notebook.locator("[onerror]").count(), 0);
});

test("work and its outputs survive a reload, unasked", async () => {
  await student.open("blank.ipynb");
  assert.equal(await student.run("q(20) // mine"), "64");
  await student.saved();
  await page.reload();
  await student.ready();
  await student.ready("blank.ipynb");
  assert.ok(await hasMine());
  await student.notebook.locator(".ferrers").getByText("64", { exact: true }).waitFor();
});

test("a change that is made during a save is saved too", async () => {
  await page.evaluate(async () => {
    const [{ contents }, { context, model }] = [
      window.jupyterapp.serviceManager,
      window.jupyterapp.shell.currentWidget,
    ];
    contents.save = (...what) => {
      delete contents.save;
      model.sharedModel.addCell({ cell_type: "code", source: "// just too late" });
      return contents.save(...what);
    };
    await context.save();
  });
  await student.saved();
  const stored = await page.evaluate(() =>
    window.jupyterapp.serviceManager.contents.get("blank.ipynb", { content: true }),
  );
  assert.equal(stored.content.cells.at(-1).source, "// just too late");
});

test("a link closes the chapters of the last visit, but not the student's own files", async () => {
  await student.open("02-partitions.ipynb");
  const tab = (name) => page.getByRole("tab", { name });
  await tab("blank.ipynb").waitFor({ state: "detached" });
  await tab("sheet.ipynb").waitFor();
});

test("another site on the same origin has its own files", async () => {
  await student.open("blank.ipynb", `${origin}/school/two/`);
  assert.ok(!(await hasMine()));
});

test("a later edition replaces only what was never changed, and can be had beside the rest", async () => {
  relay.alter = (name, body) => {
    if (name.endsWith("all.json")) return `${body}`.replaceAll(/"edition": ?"/g, "$&later");
    return name.endsWith("blank.ipynb") ? `${body}`.replace("# A blank", "# A later") : body;
  };
  await student.open("blank.ipynb", `${origin}/school/two/`);
  assert.match((await student.cells())[0].source, /^# A later/);

  await student.open("blank.ipynb");
  assert.ok(await hasMine());
  await page.getByRole("button", { name: "Open the new one too" }).click();
  await student.notebook.getByRole("heading", { name: "A later" }).waitFor();
  assert.ok(!(await hasMine()));
  await student.ready("blank.ipynb");

  await student.run("1");
  await student.menu("File", "Start Again from the Book's Notebook");
  await page.getByText("kept as blank-mine-2.ipynb").waitFor();
  await page.locator(".jp-DirListing-item", { hasText: "blank-mine.ipynb" }).dblclick();
  await student.ready("blank-mine.ipynb");
  assert.ok(await hasMine());
});
