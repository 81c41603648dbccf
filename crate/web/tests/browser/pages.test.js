// What must hold on every page, on a phone 360 pixels wide.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import axe from "axe-core";
import { browser, open } from "./site.js";

after(() => browser.close());

const contents = new URL("../../../../book/src/SUMMARY.md", import.meta.url);
const summary = readFileSync(contents, "utf8");
const names = [...summary.matchAll(/\(([\w-]+)\.md\)/g)].map((match) => match[1]);
assert.ok(names.length > 20);

for (const [index, name] of names.entries()) {
  const colorScheme = index % 2 ? "dark" : "light";
  test(`${name}, ${colorScheme}`, async () => {
    const { page, requests, faults } = await open(`${name}.html`, { colorScheme });
    const found = await page.evaluate(async () => {
      for (const folded of document.querySelectorAll("main details")) folded.open = true;
      await document.fonts.ready;
      const prose = document.querySelector("main").cloneNode(true);
      // A cell may print LaTeX on purpose.
      for (const other of prose.querySelectorAll("code, pre, .katex, .fe-text")) other.remove();
      const frames = [document.documentElement, document.querySelector(".content")];
      return {
        unrendered: prose.textContent.match(/.*(\$|\\[a-z]{2}|:::).*/)?.[0] ?? null,
        overflow: Math.max(...frames.map((frame) => frame.scrollWidth - frame.clientWidth)),
      };
    });
    assert.deepEqual(found, { unrendered: null, overflow: 0 });

    await page.evaluate(axe.source);
    const violations = await page.evaluate(async () => {
      // A formula is thousands of spans in the colour of its paragraph, and hidden from readers.
      const scope = { exclude: [".katex-html"] };
      const { violations } = await window.axe.run(scope, { resultTypes: ["violations"] });
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      return serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    });
    assert.deepEqual([...faults, ...violations], []);
    assert.ok(!requests.some((url) => url.endsWith(".wasm")), "the module was loaded unasked");
    await page.context().close();
  });
}

test("without scripts, a panel is a still figure", async () => {
  const { page } = await open("03-pentagonal-numbers.html", { javaScriptEnabled: false });
  assert.equal(await page.locator(".live form").isVisible(), false);
  assert.match(await page.locator(".live .figure").innerText(), /f\(4\) = 22/);
});
