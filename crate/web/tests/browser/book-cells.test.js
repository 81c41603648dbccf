// Every cell and solution of the book, run in its page, against what evcxr gave for it.

import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { after, describe, test } from "node:test";
import { chapters, committed, inOrder, timeRun } from "./cells.js";
import { browser, open } from "./site.js";

after(() => browser.close());

assert.ok(chapters.length >= 20);

/** What a notebook's outputs come to. */
function expected(outputs) {
  const printed = (name) =>
    outputs.flatMap((output) => (output.name === name ? output.text : [])).join("");
  const values = outputs
    .filter((output) => output.data)
    .map(({ data }) =>
      data["text/html"]
        ? { html: data["text/html"].join("").replace(/^<style>.*?<\/style>/s, "") }
        : { text: data["text/plain"].join("") },
    );
  return { stdout: printed("stdout"), stderr: printed("stderr").trimEnd(), values };
}

/** Runs in the page: the same for a cell's element, and the expected HTML as a browser writes it. */
function shown(root, wanted) {
  const blocks = (selector) => [...root.querySelectorAll(`:scope > .output > :is(${selector})`)];
  const text = (selector) => blocks(selector).reduce((all, block) => all + block.textContent, "");
  const problem = root.querySelector(".problem");
  const template = document.createElement("template");
  for (const value of wanted.values) {
    if (!value.html) continue;
    template.innerHTML = value.html;
    value.html = template.innerHTML;
  }
  const values = blocks(".ferrers, .value").map((block) =>
    block.matches(".value") ? { text: block.textContent } : { html: block.outerHTML },
  );
  // The kernel quotes no line under a panic's message.
  const stderr = text(".stderr:not(.problem)") + (problem?.firstChild.textContent ?? "");
  const found = { stdout: text(".stdout"), stderr: stderr.trimEnd(), values };
  return { found, wanted, problem: problem?.dataset.kind, varies: "varies" in root.dataset };
}

// A page keeps two processors busy, and one that is starved may meet the limit on time.
const concurrency = Math.min(4, availableParallelism() >> 1) || 1;

describe("the book's cells", { concurrency }, () => {
  for (const chapter of chapters) {
    test(chapter, async () => {
      const { page, faults } = await open(`${chapter}.html`);
      const [elements, cells] = [await inOrder(page), committed(chapter)];
      const codes = elements.map((element) =>
        element.$eval("pre > code", (code) => code.textContent),
      );
      assert.deepEqual(
        await Promise.all(codes),
        cells.map(({ code }) => code),
      );
      // Otherwise the book's own outputs could pass for new ones.
      await page.$$eval(".output", (all) => all.map((output) => output.replaceChildren("not run")));

      const wrong = [];
      for (const [index, { code, outputs, isRoom, isStub, isError }] of cells.entries()) {
        if (isRoom) continue;
        await timeRun(page, elements[index]);
        const result = await elements[index].evaluate(shown, expected(outputs));
        try {
          if (isError) assert.equal(result.problem, "Error");
          else if (isStub) assert.match(result.found.values[0].html, /✗ Not yet/);
          else if (result.varies) assert.equal(result.found.stderr, "");
          else assert.deepEqual(result.found, result.wanted);
        } catch (error) {
          wrong.push(`${code}\n${error.message.slice(0, 1500)}`);
        }
      }
      const unrun = await page.getByText("not run", { exact: true }).count();
      await page.context().close();
      assert.ok(wrong.length === 0, wrong.join("\n\n"));
      assert.deepEqual(faults, []);
      assert.equal(unrun, cells.filter((cell) => cell.isRoom).length);
    });
  }
});
