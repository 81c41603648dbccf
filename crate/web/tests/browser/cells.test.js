// What a reader can do with a cell. Nearly all of it is done in the first chapter, on a phone.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, describe, test } from "node:test";
import { gzipSync } from "node:zlib";
import axe from "axe-core";
import { fingerprint } from "../../scripts/cells/places.js";
import { cellAt, cellWith, committed } from "./cells.js";
import { browser, open, site } from "./site.js";

after(() => browser.close());

const CHAPTER = "01-first-lesson";
const [PAGE, KEY] = [`${CHAPTER}.html`, `ferrers-cells:${CHAPTER}`];
const [SUM, COINS, MORE] = ["1 + 2 + 3 + 4", "let mut coins = 10;", "coins += 5;"];

/** A test on a page of its own, on which nothing may go wrong unseen. */
function reading(name, work, path = PAGE) {
  test(name, async () => {
    const opened = await open(path);
    await work(opened.page, opened);
    assert.deepEqual(opened.faults, []);
    await opened.page.context().close();
  });
}

const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
const nested = (depth, [left, right]) => `${left.repeat(depth)}1${right.repeat(depth)}`;
const isHeavy = (url) => /\.wasm|codemirror|worker/.test(url);

async function storeAndReload(page, value) {
  await page.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, value]);
  await page.reload();
}

async function violations(page) {
  await page.evaluate(axe.source);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run(".cell, .cell-notice, .cell-room");
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  });
}

describe("cells", { concurrency: 2 }, () => {
  reading("editing, running, going stale and resetting", async (page, { requests }) => {
    const [sum, coins, more] = await Promise.all([SUM, COINS, MORE].map((t) => cellWith(page, t)));
    await sum.root.hover();
    assert.deepEqual(requests.filter(isHeavy), []);

    // It needs two functions from further up.
    const steps = await cellWith(page, "fn lacking");
    assert.equal(await steps.run(), "(0, 35)");
    assert.match(await steps.status(), /^Ran in/);
    assert.equal(await more.run(), "15");
    assert.equal(await more.run(), "15", "a cell starts from the variables above it");

    await coins.write("let mut coins = 100;");
    await more.stale();
    assert.equal(await more.status(), "Output is out of date");
    assert.deepEqual([await sum.isStale(), await steps.isStale()], [false, false]);
    assert.equal(await more.run(), "105");
    assert.equal(await more.isStale(), false);

    await coins.button("Reset").click();
    await more.root.getByText("15", { exact: true }).waitFor();
    assert.match(await coins.code(), /coins = 10; /);
    assert.equal(await stored(page), null);
    await coins.button("Undo reset").click();
    assert.equal(await coins.code(), "let mut coins = 100;");

    await coins.write("let mut coins: i64 = 1 / (3 - triangle);");
    await more.run();
    assert.match(await coins.output(), /^Error: /);
    assert.equal(await coins.root.locator(".cell-fault").first().innerText(), "triangle");
    await more.button("A cell that it needs failed").waitFor();

    assert.match(await sum.run('let é = "é𝄞"; partitons(4)'), /`partitions`/);
    assert.equal(await sum.root.locator(".cell-fault").innerText(), "partitons");
    assert.match(await page.locator(".cell-spoken").textContent(), /^Error.*partitions/);

    const wasm = () => requests.filter((url) => url.endsWith(".wasm")).length;
    await page.reload();
    assert.equal(await (await cellWith(page, "fn lacking")).run(), "(0, 35)");
    assert.equal(wasm(), 1, "the engine is kept");
  });

  reading("the keyboard alone, and completion", async (page) => {
    const sum = await cellWith(page, SUM);
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await sum.root.locator("code").focus();
    await page.keyboard.press("Shift+Enter");
    await sum.settled();
    assert.equal(await page.locator(".cell-spoken").textContent(), `${await sum.status()}. 10`);

    await page.keyboard.press("Enter");
    await sum.editor.and(page.locator(":focus")).waitFor();
    for (const key of ["ArrowLeft", "ArrowRight", "ControlOrMeta+a"])
      await page.keyboard.press(key);
    await page.keyboard.type("partitions(5).cou");
    await page
      .getByRole("option", { name: /^count/ })
      .first()
      .waitFor();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("p_tabl");
    await page.getByRole("option", { name: /^p_table\(n: impl Whole\)/ }).waitFor();
    // CodeMirror ignores a key that comes at once, as meant for the text.
    await page.waitForTimeout(300);
    await page.keyboard.press("Tab");
    await page.keyboard.type("(4)");
    await page.keyboard.press("Shift+Enter");
    await sum.settled();
    assert.deepEqual([await sum.code(), await sum.output()], ["p_table(4)", "1, 1, 2, 3, 5"]);
    assert.equal(page.url(), site + PAGE, "an arrow turned the page");
    assert.equal(await page.locator("#mdbook-searchbar").isVisible(), false);

    for (const words of ["Run", "Edit", "Reset", "Share", "Add cell"]) {
      await page.keyboard.press("Tab");
      assert.equal(await focused(), words);
    }
    await page.keyboard.press("Enter");
    await page.locator('[data-kind="scratch"] .cm-content:focus').waitFor();
  });

  reading("every limit ends a cell, and the next one runs", async (page) => {
    const [sum, more] = [await cellWith(page, SUM), await cellWith(page, MORE)];
    const cases = [
      ["fn f(n: i64) -> i64 { f(n + 1) + 1 }\nf(0)", /nested too deeply/],
      ["fn f(n: i64) -> i64 { (0..1).map(|k| f(n + k)).sum() }\nf(0)", /nested too deeply/],
      ["vec![0u8; 1 << 40].len()", /more than 1000 MB/],
      ['let mut s = "ab".to_string();\nloop { s = s.repeat(2) + "c"; }', /more than 1000 MB/],
      ["let mut all = Vec::new();\nloop { all.push(vec![1; 1_000_000]); }", /more than 1000 MB/],
      ['loop { println!("again"); }', /^again\n.*more than 10000 lines/s],
      ['loop { print!("0123456789"); }', /too long to show.*more than 5 MB/s],
      ['loop { print!("a"); eprintln!("b"); }', /too long to show.*more than 10000 lines/s],
      [nested(10_000, "()"), /nested more than 200 deep/],
      ['println!("first");\nrule("parts of nonsense")', /^first\nThe cell panicked: .*nonsense/s],
      ['rule("more nonsense")', /^The cell panicked: .*nonsense/s],
      ["diagram(&partition([2])).mark(|r, c| 1 / (r - r) == c)", /divide by zero/],
      ['std::fs::read("x").is_ok()', /^Not supported here/],
    ];
    await page.evaluate(() => {
      window.longest = 0;
      new PerformanceObserver((list) => {
        window.longest = Math.max(
          window.longest,
          ...list.getEntries().map((task) => task.duration),
        );
      }).observe({ type: "longtask" });
    });
    for (const [code, wanted] of cases) {
      const output = await sum.run(code);
      assert.ok(wanted.test(output), `${code.slice(0, 80)}\n${output.slice(-300)}`);
      assert.equal(await more.run(), "15", code);
    }
    assert.ok((await page.evaluate(() => window.longest)) < 2000, "the page froze");
  });

  reading("calls nest through closures as deeply as they do natively", async (page) => {
    const sum = await cellWith(page, SUM);
    const descend = (depth, chain, bottom = "0") =>
      `fn f(n: i64) -> i64 { if n == 0 { ${bottom} } else { 1 + (1..=1)${chain} } }\nf(${depth})`;
    const plain = ".map(|j| f(n - j)).sum::<i64>()";
    const long = ".flat_map(|j| [f(n - j)]).zip(0..).skip(0).take(1).max().unwrap().0";
    assert.equal(await sum.run(descend(9999, plain)), "9999");
    assert.equal(await sum.run(descend(9999, long)), "9999");
    assert.match(await sum.run(descend(10_000, plain)), /nested too deeply/);
    // A trap, from under many stacks.
    assert.match(await sum.run(descend(1000, plain, 'rule("nonsense"); 0')), /panicked.*nonsense/s);
    assert.equal(await sum.run(descend(1000, plain)), "1000");
  });

  test("the engine is at most 4 MB gzipped", async () => {
    const folder = `${site}assets/live/cells/`;
    const { file } = await (await fetch(`${folder}engine.json`)).json();
    const { length } = gzipSync(await (await fetch(folder + file)).arrayBuffer());
    assert.ok(length <= 4e6, `${length} bytes`);
  });

  reading("the deepest source that is let through does not overflow the planner", async (page) => {
    const sum = await cellWith(page, SUM);
    const shapes = [
      ["(", ")"],
      ["{", "}"],
      ["-", ""],
      ["", " + 1"],
      ["i64::abs(", ")"],
      ["if true {", "} else { 0 }"],
      ["match 0 { _ => ", "}"],
    ];
    for (const shape of shapes) {
      let [deepest, refused] = [16, 208];
      while (refused - deepest > 1) {
        const depth = (deepest + refused) >> 1;
        const output = await sum.run(nested(depth, shape));
        assert.match(output, /^-?\d+$|nested more than/, `${shape.join("…")} ${depth} deep`);
        if (output.includes("nested")) refused = depth;
        else deepest = depth;
      }
      assert.ok(deepest > 16 && refused < 208, shape.join("…"));
    }
  });

  reading("a click puts the cursor where it points, and nothing moves", async (page) => {
    const cell = await cellWith(page, "fn triangle");
    const height = async () => (await cell.root.boundingBox()).height;
    const before = await height();
    await cell.root.getByText("100", { exact: true }).dblclick();
    await cell.editor.and(page.locator(":focus")).waitFor();
    assert.ok(Math.abs((await height()) - before) < 1.5, `${before} became ${await height()}`);
    await page.keyboard.type("4");
    await page.keyboard.press("Shift+Enter");
    await cell.settled();
    assert.equal(await cell.output(), "10");
  });

  reading("progress is shown, and plain http needs no Cache API", async (page) => {
    await page.evaluate(() => Object.defineProperty(window, "caches", { value: undefined }));
    const sum = await cellWith(page, SUM);
    const said = await sum.root.evaluateHandle((root) => {
      const all = [];
      const note = () => all.push(root.querySelector(".cell-progress")?.textContent);
      new MutationObserver(note).observe(root, { childList: true, subtree: true });
      return all;
    });
    assert.equal(await sum.run("6 * 7"), "42");
    const words = (await said.jsonValue()).join("\n");
    assert.match(words, /engine… \d\d?%.*engine… 100%.*Starting Rust/s);
    assert.equal(await sum.root.locator("progress").count(), 0);
  });

  reading(
    "a link to an exercise still leads to it",
    async (page) => {
      await cellWith(page, SUM);
      const { y } = await page.locator("#exercise-1-3").boundingBox();
      assert.ok(y > 0 && y < 150, `it is at ${y}`);
    },
    `${PAGE}#exercise-1-3`,
  );

  reading("a refusal by the library leaves the variables", async (page) => {
    const sum = await cellWith(page, SUM);
    const clock =
      "let start = std::time::Instant::now();\nlet mut n = 0;\nwhile n < 99_999 { n += 1 }";
    const first = await sum.run(`${clock}\nlet time = start.elapsed().as_nanos();\ntime`);
    assert.ok(Number(first) > 0, first);
    // A cell that ran again would draw its output again.
    await sum.root.locator(".output > *").evaluate((output) => output.replaceChildren("kept"));
    const next = await sum.add();
    assert.match(await next.run('(time, rule("nonsense"))'), /^The cell panicked/);
    assert.deepEqual([await next.run("time"), await sum.output()], [first, "kept"]);
  });

  reading("Stop, and the limit on time", async (page) => {
    await page.clock.install();
    const [sum, more] = [await cellWith(page, SUM), await cellWith(page, MORE)];
    const spin = async (word) => {
      await sum.write(`println!("${word}");\nloop {}`);
      await page.keyboard.press("Shift+Enter");
      await sum.root.locator(".output", { hasText: word }).waitFor();
    };
    await spin("one");
    await more.button("Run").click();
    await sum.button("Stop").click();
    await more.settled();
    assert.equal(await sum.output(), "one\nThe cell was stopped.");
    assert.match(await more.status(), /^Ran in/);

    await spin("two");
    await page.clock.fastForward(20_000);
    await sum.settled();
    assert.match(await sum.output(), /^two\n.*more than 20 seconds/);
    await spin("three");
    assert.equal(await sum.run("6 * 7"), "42", "a new run replaces an endless one");
  });

  reading("what a cell prints or shows stays text", async (page) => {
    const sum = await cellWith(page, SUM);
    const markup = "<script>window.ran = 1</script><img src=x onerror='window.ran = 1'>";
    for (const code of [
      `println!("${markup}");`,
      `println!("EVCXR_BEGIN_CONTENT text/html\\n${markup}\\nEVCXR_END_CONTENT");`,
      `"${markup}"`,
      `Some("${markup}")`,
      `table(["${markup}", "n"], [("${markup}", 1)])`,
      `diagram(&partition([2])).caption("${markup}")`,
      `panic!("${markup}");`,
      `let n: i64 = "${markup}";`,
    ]) {
      assert.ok((await sum.run(code)).includes(markup), `${code}\n${await sum.output()}`);
      assert.equal(await sum.root.locator(".output :is(script, img)").count(), 0);
    }
    const cleaned = await page.evaluate(async (html) => {
      const box = document.createElement("div");
      box.append((await import("./assets/live/cells/markup.js")).inert(html));
      return box.innerHTML;
    }, `${markup}<b onclick="f()" style="background: url(x)" class="fe-mark">b</b>`);
    assert.equal(cleaned, '<b class="fe-mark">b</b>');
    assert.equal(await page.evaluate(() => window.ran), undefined);
  });

  reading("edits and scratch cells survive a reload, and download", async (page, { requests }) => {
    const coins = await cellWith(page, COINS);
    await coins.write("let mut coins = 20;");
    await (await coins.add()).write("coins += 1;");
    await (await coins.add()).write("coins *= 2;");
    await page.getByRole("button", { name: "Work in a cell" }).first().click();
    await page.locator(".exercise .cm-content:focus").waitFor();
    await page.keyboard.insertText("triangle(4)");
    await page.locator(".solution summary").first().click();
    await (await cellAt(page.locator(".solution .cell").first())).write("coins - 1");

    requests.length = 0;
    await page.reload();
    const more = await cellWith(page, MORE);
    await more.stale();
    assert.equal(await (await cellWith(page, SUM)).isStale(), false);

    const link = page.getByRole("link", { name: /as a notebook, with your edits/ });
    const [file] = await Promise.all([page.waitForEvent("download"), link.click()]);
    assert.equal(file.suggestedFilename(), `${CHAPTER}.ipynb`);
    const { cells, nbformat } = JSON.parse(readFileSync(await file.path(), "utf8"));
    const code = cells.filter((cell) => cell.cell_type === "code");
    const found = code.map((cell) => [cell.source.join(""), cell.outputs.length]);
    assert.deepEqual(found.slice(1, 2), [[SUM, 1]]);
    assert.deepEqual(found.slice(3, 7), [
      ["let mut coins = 20;", 0],
      ["coins *= 2;", 0],
      ["coins += 1;", 0],
      [`${MORE}\ncoins`, 0],
    ]);
    assert.ok(found.some(([source]) => /^\/\/ Room for .*\ntriangle\(4\)$/.test(source)));
    const shown = code.filter((cell) => !cell.metadata.tags?.includes("answers"));
    assert.deepEqual([nbformat, shown.length], [4, committed(CHAPTER).length + 2]);
    assert.equal(new Set(cells.map((cell) => cell.id)).size, cells.length);
    assert.deepEqual(requests.filter(isHeavy), []);

    assert.equal(await more.run(), "46");
    assert.equal(await (await cellWith(page, "// Room for")).run(), "10");
    await page.locator(".solution summary").first().click();
    assert.equal(await (await cellWith(page, "coins - 1")).run(), "45");
    page.once("dialog", (dialog) => dialog.accept());
    await (await cellWith(page, "coins += 1;")).button("Delete").click();
    await more.stale();
    assert.equal(await more.run(), "45");
    assert.equal(JSON.parse(await stored(page)).cells.length, 4);
  });

  reading("edits follow their cells into a later release", async (page) => {
    assert.equal(fingerprint("foobar"), (0xbf9cf968).toString(36));
    const book = committed(CHAPTER).map(({ code }) => fingerprint(code));
    // Since then the book has gained its second cell, and changed its fourth.
    const old = [book[0], book[2], "changed", ...book.slice(4)];
    const cells = [
      { id: "a", kind: "edit", at: 1, code: "partition([9])" },
      { id: "b", kind: "edit", at: 2, code: "let mut coins = 77;" },
      { id: "c", kind: "scratch", at: 3, code: "coins * 2" },
    ];
    await storeAndReload(page, JSON.stringify({ format: 1, book: old, cells }));
    const orphan = await cellWith(page, "= 77");
    const codes = await page.locator(".cell > pre > code").allTextContents();
    assert.deepEqual(
      codes.slice(1, 7).map((code) => code.slice(0, 19).split("\n")[0]),
      [SUM, "partition([9])", COINS, "let mut coins = 77;", MORE, "coins * 2"],
    );
    assert.match(await orphan.root.innerText(), /the book has since changed/);
    const twice = await cellWith(page, "coins * 2");
    assert.equal(await twice.run(), "30");
    await orphan.run();
    assert.equal(await twice.run(), "164");

    for (const other of ['{"format":2,"cells":"new"}', "{damaged"]) {
      await storeAndReload(page, other);
      const sum = await cellWith(page, SUM);
      await sum.write("5");
      assert.match(await sum.status(), /not saved/);
      assert.equal(await stored(page), other);
    }
  });

  reading("two tabs keep each other's edits", async (page) => {
    const other = await page.context().newPage();
    await other.goto(site + PAGE);
    const [sum, coins] = [await cellWith(page, SUM), await cellWith(other, COINS)];
    await sum.write("1");
    await coins.write("2");
    const { cells } = JSON.parse(await stored(other));
    assert.deepEqual(cells.map(({ code }) => code).sort(), ["1", "2"]);
  });

  reading("code from a link runs only when the reader asks", async (sender) => {
    await (await cellWith(sender, COINS)).write("let mut coins = 1000; // é");
    const shared = await cellWith(sender, MORE);
    await shared.write("coins += 7;\ncoins");
    await shared.button("Share").click();
    const link = (await sender.getByLabel("Link to this code").inputValue()).slice(site.length);
    assert.match(link, /^01-first-lesson\.html#cells=1\.[\w-]+$/);

    const { page, requests } = await open(link);
    const brought = await cellWith(page, "coins += 7;");
    assert.match(await brought.root.innerText(), /From a link/);
    for (const key of ["Space", "Enter"]) await page.keyboard.press(key);
    assert.deepEqual([requests.filter(isHeavy), await stored(page)], [[], null]);
    assert.deepEqual(await violations(page), []);
    const more = await cellWith(page, MORE);
    assert.equal(await more.run(), "15", "a cell from the link was run for another's sake");
    await brought.button("Run").click();
    await more.root.getByText("1007").waitFor();
    assert.equal(await page.locator('[data-kind="link"]').count(), 0);
    assert.equal(page.url(), site + PAGE);

    // The reader's own edit stays, and the link's code stands after it.
    await more.write("coins += 1;\ncoins");
    await page.goto(site + link);
    assert.equal(await (await cellWith(page, "coins += 7;")).run(), "1008");
    assert.equal(await more.code(), "coins += 1;\ncoins");

    await page.goto(site + link.slice(0, -9));
    await page.locator(".cell-notice", { hasText: "link is damaged" }).waitFor();
    await page.goto(site + link.replace("=1.", "=2."));
    await page.locator(".cell-notice", { hasText: "a later release" }).waitFor();
    await page.context().close();
  });

  for (const colorScheme of ["light", "dark"]) {
    test(`every state is accessible and fits a phone, ${colorScheme}`, async () => {
      const { page } = await open(PAGE, { colorScheme });
      const [sum, coins] = [await cellWith(page, SUM), await cellWith(page, COINS)];
      await sum.run(`let ${"long_".repeat(30)}name: i64 = "text"; // A comment`);
      await coins.write("let mut coins = 11;");
      await (await cellWith(page, MORE)).stale();
      await (await coins.add()).button("Share").click();
      await page.getByLabel("Link to this code").waitFor();
      assert.deepEqual(await violations(page), []);
      const spill = await page.$$eval("html, .content, .cell-bar", (all) =>
        Math.max(...all.map((element) => element.scrollWidth - element.clientWidth)),
      );
      assert.equal(spill, 0);
      await page.context().close();
    });
  }

  reading("sizes and constants are those of a 64-bit machine", async (page) => {
    const code = `const N: usize = 2 * 3;
      enum Coin { Dime = 10, Next }
      format!("{} {} {}", [0; N + 1].len(), Coin::Next as i32, usize::MAX)`;
    assert.equal(await (await cellWith(page, SUM)).run(code), `7 11 ${2n ** 64n - 1n}`);
  });

  test("an engine that is lost or absent", async () => {
    const { page } = await open("preface.html");
    await page.route("**/*.wasm", (route) => route.abort());
    await page.goto(site + PAGE);
    const sum = await cellWith(page, SUM);
    assert.match(await sum.run("6 * 7"), /could not be loaded/);
    await page.unroute("**/*.wasm");
    assert.equal(await sum.run(), "42");

    await page.route("**/engine.json", (route) => route.fulfill({ json: { state: "absent" } }));
    await page.reload({ waitUntil: "networkidle" });
    assert.equal(await page.locator(".cell-bar, .cell-room").count(), 0);
    await page.context().close();
  });

  for (const path of ["bibliography.html", "print.html"]) {
    test(`${path} loads nothing for cells`, async () => {
      const { page, requests } = await open(path);
      await page.waitForLoadState("networkidle");
      assert.ok(requests.some((url) => url.endsWith("live/page.js")));
      assert.ok(!requests.some((url) => url.includes("/cells/")));
      await page.context().close();
    });
  }
});
