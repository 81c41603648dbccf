// The kernel in JupyterLite, over plain http, where a browser allows the least.
// With FERRERS_NOTEBOOKS=all it runs every notebook, and not only the first chapter's.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { browser, gist, LAPTOP, Student, site } from "./lite.js";
import { Relay } from "./relay.js";

const folder = new URL("../../../../notebooks/", import.meta.url);
const notebooks = readdirSync(folder).filter((name) => name.endsWith(".ipynb"));
const FIRST = notebooks.find((name) => name.startsWith("01-"));

const student = await Student.at(site.replace("127.0.0.1", LAPTOP));
const { page } = student;

before(() => page.goto(student.site + FIRST.replace("ipynb", "html")));
afterEach(() => assert.deepEqual(student.faults.splice(0), []));
after(() => browser.close());

test("every chapter links to its notebook", async () => {
  for (const name of notebooks.filter((file) => file !== "blank.ipynb")) {
    const html = await (await fetch(site + name.replace("ipynb", "html"))).text();
    assert.ok(html.includes(`"lite/lab/index.html?path=${name}">Open as a notebook`), name);
  }
});

test("the link opens the chapter, with its formulas, colours and stored pictures", async () => {
  await page.getByRole("link", { name: "Open as a notebook" }).click();
  await student.ready(FIRST);
  assert.equal(await page.evaluate(() => isSecureContext), false);
  assert.equal(await page.locator(".jp-Dialog").count(), 0);
  await student.notebook.locator("mjx-container").first().waitFor({ state: "attached" });
  await student.notebook.locator(".cm-line span", { hasText: /^use$/ }).first().waitFor();
  const picture = student.notebook.locator(".ferrers svg").first();
  await picture.waitFor({ state: "attached" });
  assert.equal(await picture.evaluate((svg) => getComputedStyle(svg).maxWidth), "100%");
  const back = await page.getByRole("link", { name: "Back to the book" }).getAttribute("href");
  assert.equal(back, student.site + FIRST.replace("ipynb", "html"));
});

for (const name of process.env.FERRERS_NOTEBOOKS === "all" ? notebooks : [FIRST]) {
  test(`Run All gives what evcxr gave: ${name}`, async () => {
    if (name !== FIRST) await student.open(name);
    const committed = JSON.parse(readFileSync(new URL(name, folder), "utf8"));
    const source = readFileSync(new URL(`../book/${sourceOf(name)}`, folder), "utf8");
    const varying = [...source.matchAll(/```rust[^\n]*varies[^\n]*\n(.*?)\n```/gs)];
    const cells = await student.runAll();
    assert.equal(cells.length, committed.cells.length);
    for (const [index, wanted] of committed.cells.entries()) {
      if (!wanted.execution_count) continue;
      const code = wanted.source.join("");
      const kinds = (cell) => cell.outputs.map((output) => output.name ?? output.output_type);
      const view = varying.some((fence) => fence[1] === code) ? kinds : gist;
      assert.deepEqual(view(cells[index]), view(wanted), code);
    }
    if (name === FIRST) {
      const failures = cells.flatMap((cell) => cell.outputs ?? []);
      assert.ok(
        failures.some((output) => output.ename) &&
          failures.some((output) => output.name === "stderr"),
      );
    }
    await student.saved();
  });
}

function sourceOf(name) {
  return `${name === "blank.ipynb" ? "" : "src/"}${name.replace("ipynb", "md")}`;
}

test("a new notebook begins as evcxr needs, and shares nothing with another", async () => {
  await student.run("let only_there = 1;");
  await student.menu("File", "New Launcher");
  await page.locator('.jp-LauncherCard[data-category="Notebook"]:visible').click();
  await student.ready("Untitled.ipynb");
  assert.equal((await student.cells())[0].source, "use ferrers::prelude::*;");
  assert.match(await student.run("only_there"), /nothing here is called `only_there`/);
});

test("each cell carries on from the one that ran last", async () => {
  await student.run("let mut coins = 1; fn twice(n: i32) -> i32 { 2 * n }");
  assert.equal(await student.run("coins = twice(coins); coins", 0), "2");
  assert.equal(await student.run("coins = twice(coins); coins", 0), "4");
  assert.equal(await student.run("fn twice(n: i32) -> i32 { n + n + 1 } twice(coins)"), "9");
  assert.match(await student.run('coins = 0; panic!("no");'), /^The cell panicked: no\n/);
  assert.equal(await student.run("coins"), "4");
  assert.match(await student.run('std::fs::read("x")'), /^Not supported here.*Download it/s);
});

test("what a cell prints stays text", async () => {
  const text = "<b>$x$</b> EVCXR_BEGIN_CONTENT text/html";
  await student.run(`println!("${text}"); "${text}"`);
  const outputs = student.cell.locator(".jp-OutputArea-output");
  await outputs.nth(1).waitFor();
  assert.deepEqual(
    (await outputs.allInnerTexts()).map((shown) => shown.trim()),
    [text, text],
  );
  assert.equal(await outputs.locator("b, mjx-container").count(), 0);
});

test("Tab completes the library's names, methods, and the notebook's own", async () => {
  await student.run("let shape = partition([3, 1]); fn staircase(n: usize) -> usize { n }");
  for (const [typed, wanted] of [
    ["hardy_r", "hardy_ramanujan"],
    ['"𝄞"; shape.conj', '"𝄞"; shape.conjugate'],
    ["Series::produ", "Series::product"],
    ["stairc", "staircase"],
    ["1 + coi", "1 + coins"],
  ]) {
    await student.type(typed, 0);
    await page.keyboard.press("Tab");
    await page.locator(".jp-Completer-item.jp-mod-active:visible").waitFor();
    await page.keyboard.press("Enter");
    await student.cell.getByText(wanted, { exact: true }).waitFor();
  }
  await student.type("shape.conjugate().", 0);
  await page.keyboard.press("Tab");
  await page.locator(".jp-Completer-item:visible").first().waitFor();
  const { matches } = await ask("requestComplete", "shape.conjugate().");
  assert.ok(matches.includes("rank") && !matches.includes("such_that"), `${matches}`);
  await page.keyboard.press("Escape");
});

/** The kernel's reply to a request about the end of this code. */
function ask(request, code) {
  const send = async ([request, code]) => {
    const { kernel } = window.jupyterapp.shell.currentWidget.sessionContext.session;
    return (await kernel[request]({ code, cursor_pos: code.length, detail_level: 0 })).content;
  };
  return page.evaluate(send, [request, code]);
}

test("Shift+Tab gives a signature and its comment", async () => {
  for (const [typed, wanted] of [
    ["p(1 + 2", /fn p\(n: impl Whole\) -> BigInt.*The number of partitions/s],
    ["shape.conjugate", /fn Partition::conjugate\(.*\n+\w+/],
    ["staircase", /fn staircase\(n: usize\)/],
    ["coins", /coins: i32/],
  ]) {
    await student.type(typed, 0);
    await page.keyboard.press("Shift+Tab");
    await page.locator(".jp-Tooltip pre").first().waitFor();
    assert.match(await page.locator(".jp-Tooltip").innerText(), wanted);
    await page.keyboard.press("Escape");
  }
  assert.equal((await ask("requestInspect", "no_such_name")).found, false);
});

test("every name of the library has help", async () => {
  const lacking = await page.evaluate(async (site) => {
    const { load } = await import(`${site}assets/live/cells/module.js`);
    const { Planner } = await import(`${site}assets/live/cells/planner.js`);
    const names = await new Planner(await load(() => {}), () => {}).names();
    const help = await (await fetch(`${site}lite/help.json`)).json();
    const paths = names.map(({ owner, name }) => (owner ? `${owner}::${name}` : name));
    return paths.length > 200 ? paths.filter((path) => !help[path]) : ["there are too few"];
  }, student.site);
  assert.deepEqual(lacking, []);
});

test("an interrupt stops a loop, keeps the functions and names what is lost", async () => {
  await student.start('println!("begun"); loop {}');
  await student.cell.locator(".jp-OutputArea").getByText("begun").waitFor();
  await student.press("interrupt-kernel");
  assert.match(await student.result(), /was interrupted.*lost: `coins`, `shape`\./s);
  assert.equal(await student.run("twice(3)"), "7");
  assert.match(await student.run("coins + 1"), /`coins` was lost when a cell was stopped/);
  assert.equal(await student.run("let coins = 5; coins + 1"), "6");
});

test("functions outlive the compiler too", async () => {
  const broken = page.workers().filter((worker) => worker.url().endsWith("lite/planner-worker.js"));
  await broken.at(-1).evaluate(() => setTimeout(() => reportError(new Error("on purpose"))));
  assert.match(await student.run("coins"), /`coins` was lost/);
  assert.equal(await student.run("twice(3)"), "7");
  student.faults = student.faults.filter((fault) => !fault.includes("on purpose"));
});

test("a restart stops a loop and forgets everything", async () => {
  await student.start('println!("begun"); loop {}');
  await student.cell.locator(".jp-OutputArea").getByText("begun").waitFor();
  await student.press("restart-kernel");
  await page.locator(".jp-Dialog .jp-mod-accept").click();
  await student.ready();
  assert.match(await student.run("twice(3)"), /nothing here is called `twice`/);
  assert.equal((await student.cells()).at(-1).execution_count, 1);
  await student.context.close();
});

test("a cell can be interrupted while the engine still loads", async (t) => {
  const relay = await Relay.before(site);
  t.after(() => relay.stop());
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  relay.alter = (name, body) => (name.endsWith(".wasm") ? held.then(() => body) : body);
  const early = await Student.at(`${relay.origin}/school/one/`, { serviceWorkers: "block" });
  await early.open("blank.ipynb");
  await early.start("loop {}");
  await early.said("Loading the engine");
  await early.page.getByText("Rust | Busy").waitFor();
  await early.press("interrupt-kernel");
  assert.equal(await early.result(), "The cell was interrupted.");
  release();
  assert.equal(await early.run("p(5)"), "7");
  assert.deepEqual(early.faults, []);
});
