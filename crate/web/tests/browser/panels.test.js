// Every panel, driven by keyboard on a phone. Expected values are the papers', or worked by hand.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { browser, open, panelOn, site } from "./site.js";

after(() => browser.close());

function drive(title, path, name, steps) {
  test(`${name}: ${title}`, async () => {
    const { page, faults } = await open(path, { colorScheme: "dark" });
    const panel = panelOn(page, name);
    await panel.settled();
    const shows = async (words) =>
      assert.ok((await panel.text()).includes(words), await panel.text());
    await steps({ ...panel, page, shows });
    const overflow = await page
      .locator(".content")
      .evaluate((content) => content.scrollWidth - content.clientWidth);
    assert.deepEqual([overflow, faults], [0, []]);
    await page.context().close();
  });
}

drive("conjugation", "02-partitions.html", "diagrams", async (panel) => {
  await panel.shows("p(5) = 7");
  await panel.set("n", 4);
  await panel.key("conjugate", "Space");
  await panel.shows("3+1 ↔ 2+1+1");
  assert.equal(await panel.root.locator("svg").count(), 10);
  // The series in 32-bit WebAssembly. The ending is FLINT's.
  await panel.set("n", 1_000_000);
  await panel.shows("467104673818 (abridged: 1108 digits)");
});

drive("the slider", "03-pentagonal-numbers.html", "pentagons", async (panel) => {
  await panel.key("k", "ArrowRight");
  await panel.shows("f(5) = 35");
  assert.match(panel.page.url(), /03-pentagonal-numbers.html\?pentagons.k=5#panel-pentagons$/);
  await panel.page.emulateMedia({ media: "print" });
  assert.equal(await panel.root.locator("form").isVisible(), false);
  await panel.page.emulateMedia({ media: "screen" });
});

drive("a factor at a time", "04-generating-function.html", "factors", async (panel) => {
  await panel.shows("+ 5x4 + 7x5");
  await panel.set("step", 2);
  await panel.shows("their product 1 + x + 2x2 + 2x3 + 3x4 + 3x5");
});

drive("there and back", "06-pentagonal-theorem.html", "franklin", async (panel) => {
  await panel.shows("the base goes up");
  await panel.press("Next");
  await panel.shows("7+6+4");
  await panel.press("Next");
  await panel.press("Next");
  await panel.shows("Step 3 of 3 6+5+4+2 7+6+4 6+5+4+2");
  await panel.set("parts", "<img src=x>");
  assert.match(await panel.message(), /`<img src=x>` is not a partition/);
  await panel.set("parts", "3+3");
  assert.match(await panel.message(), /needs distinct parts/);
});

drive("term by term", "07-euler-recurrence.html", "recurrence", async (panel) => {
  await panel.shows("p(11) = 56");
  await panel.press("Back");
  await panel.shows("− p(6) 11 61");
  await panel.set("n", 417);
  await panel.set("step", 99);
  await panel.shows("267331664557.");
});

drive("its mistake at 294", "08-program-1.html", "program-1", async (panel) => {
  await panel.press("Next");
  await panel.shows("N 11 K 1 F 2 SIGN 1 P(N − F) 30 P(N) 72 after line 280");
  await panel.set("n", 294);
  await panel.set("step", 99);
  await panel.shows("6039763882095514");
});

drive("a congruence is a column", "09-congruences.html", "remainders", async (panel) => {
  await panel.set("modulus", 7);
  await panel.set("width", 7);
  const column = await panel.root.locator("tr td:nth-child(7)").allInnerTexts();
  assert.deepEqual(column.slice(0, 7), Array(7).fill("0"));
  await panel.set("last", 99_999_999_999);
  assert.match(await panel.message(), /the limit is 10,000,000/);
});

drive("choosing and filling in", "12-table-by-hand.html", "table", async (panel) => {
  await panel.shows("p(6, 10) = p(5, 10) + p(6, 4) = 30 + 5 = 35");
  await panel.root.locator("tr").nth(8).locator("td").nth(1).click();
  await panel.settled();
  await panel.shows("p(2, 7) = p(1, 7) + p(2, 5) = 1 + 3 = 4");
  await panel.key("hide", "Space");
  await panel.set("answer", 5);
  await panel.key("answer", "Enter");
  await panel.shows("Entry a is too large");
  await panel.set("answer", 4);
  await panel.press("Check");
  await panel.shows("Right");
});

drive("stepping", "13-table-program.html", "table-program", async (panel) => {
  await panel.press("Next");
  await panel.shows("M 7 P(M − 1, N) 35 P(M, N − M) 3 P(M, N) 38");
});

drive(
  "a shared address",
  "14-two-more-tables.html?table.of=h&table.m=2&table.n=8",
  "table",
  async (panel) => {
    await panel.shows("h(2, 8) = h(1, 7) − h(1, 6) = 11 − 7 = 4");
    await panel.choose("of", "D");
    await panel.set("m", 5);
    await panel.shows("D(5, 8) = D(4, 8) + D(4, 3) = 1 + 2 = 3");
  },
);

drive(
  "two rules, a typo, and cancelling",
  "15-inventing-restrictions.html",
  "laboratory",
  async (panel) => {
    await panel.shows("7, 6+1, 5+2, 4+3, 4+2+1");
    await panel.set("rule", "gap >= 2");
    await panel.shows("first differ at n = 3");
    await panel.shows("parts mod 5 in {1,4}");
    await panel.set("other", "od<b>");
    assert.match(await panel.message(), /did you mean `odd`\?\n {2}od<b>\n {2}\^\^/);
    await panel.set("other", "");
    await panel.field("last").fill("30000");
    await panel.press("Cancel");
    assert.equal(await panel.message(), "Cancelled.");
    await panel.set("last", 20);
    await panel.shows("period 5");
  },
);

drive("feedback, hints and progress", "02-partitions.html", "practice", async (panel) => {
  const given = async () => (await panel.text()).match(/conjugate of ([\d+]+)\./)[1];
  const first = await given();
  const parts = first.split("+").map(Number);
  const columns = Array.from(
    { length: parts[0] },
    (_, j) => parts.filter((part) => part > j).length,
  );
  await panel.set("answer", 1);
  await panel.press("Check");
  await panel.shows("Not yet. 1 adds up to 1");
  await panel.press("Hint");
  assert.deepEqual((await panel.text()).match(/Hint \d/g), ["Hint 1"]);
  await panel.set("answer", columns.reverse().join(" + "));
  await panel.press("Check");
  await panel.shows("Right");
  await panel.press("Another one like this");
  assert.ok((await given()) !== first && !(await panel.text()).includes("Hint"));
  await panel.page.reload();
  await panel.settled();
  assert.equal(await panel.root.locator(".progress").innerText(), "Solved in this browser: 1");
});

test("the module is at most 500 kB gzipped", async () => {
  const module = await (await fetch(`${site}assets/live/ferrers.wasm`)).arrayBuffer();
  assert.ok(WebAssembly.validate(module) && gzipSync(module).length <= 500_000);
});
