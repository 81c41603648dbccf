// A page's cells, worked as a reader would, and the committed notebooks to compare them with.

import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../../../../notebooks/", import.meta.url);

/** The pages that have cells. */
export const chapters = readdirSync(folder)
  .filter((file) => file.endsWith(".ipynb") && file !== "blank.ipynb")
  .map((file) => file.replace(".ipynb", ""));

/** A notebook's code cells, but for those that a page shows as answer boxes. */
export function committed(chapter) {
  const { cells } = JSON.parse(readFileSync(new URL(`${chapter}.ipynb`, folder), "utf8"));
  return cells
    .filter((cell) => cell.cell_type === "code" && !cell.metadata.tags?.includes("answers"))
    .map(({ source, outputs, execution_count }) => ({
      code: source.join(""),
      outputs,
      isRoom: source[0].startsWith("// Room for"),
      isStub: execution_count === null,
      isError: outputs.some((output) => output.output_type === "error"),
    }));
}

/** The cell in this element. It stays the same one when others are added. */
export async function cellAt(locator) {
  const name = await locator.evaluate((root) => {
    root.dataset.test ??= Math.random();
    return root.dataset.test;
  });
  const page = locator.page();
  const root = page.locator(`[data-test="${name}"]`);
  const button = (words) => root.getByRole("button", { name: words, exact: true });
  const editor = root.locator(".cm-content");
  const settled = () => page.locator(`[data-test="${name}"][aria-busy="false"]`).waitFor();
  const output = async () => (await root.locator(".output").textContent()).trim();
  const write = async (code) => {
    await ((await editor.count()) ? editor.focus() : button("Edit").click());
    await editor.and(page.locator(":focus")).waitFor();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(code);
  };
  return {
    root,
    button,
    editor,
    settled,
    output,
    write,
    status: () => root.locator(".cell-status").textContent(),
    code: () => root.locator("pre > code, .cm-content").innerText(),
    isStale: () => root.evaluate((element) => element.classList.contains("is-stale")),
    stale: () => page.locator(`[data-test="${name}"].is-stale`).waitFor(),
    /** Runs it, with this code if any is given, and returns its output. */
    async run(code) {
      if (code === undefined) await button("Run").click();
      else await write(code).then(() => page.keyboard.press("Shift+Enter"));
      await settled();
      return output();
    },
    async add() {
      await button("Add cell").click();
      return cellAt(root.locator("+ .cell"));
    },
  };
}

/** The first cell that has this text. */
export const cellWith = (page, text) =>
  cellAt(page.locator(".cell.is-live", { hasText: text }).first());

/** Unfolds the page, and returns its cells' elements in the order in which they run. */
export async function inOrder(page) {
  await page.locator(".cell.is-live").first().waitFor();
  await page.evaluate(() => {
    for (const folded of document.querySelectorAll("main details")) folded.open = true;
  });
  return [...(await page.$$(".cell:not(.solution .cell)")), ...(await page.$$(".solution .cell"))];
}

/** Presses Shift+Enter in a cell, and returns the seconds until its output is laid out. */
export async function timeRun(page, element) {
  const timer = await element.evaluateHandle((root) => {
    root.querySelector(".cell-bar button").focus();
    const seconds = new Promise((done) => {
      const watch = ({ timeStamp }) => {
        const finish = () => {
          if (root.ariaBusy !== "false" || !root.offsetHeight) return;
          done((performance.now() - timeStamp) / 1000);
        };
        new MutationObserver(finish).observe(root, { attributeFilter: ["aria-busy"] });
      };
      root.addEventListener("keydown", (event) => event.key === "Enter" && watch(event), true);
    });
    return { seconds };
  });
  await page.keyboard.press("Shift+Enter");
  return timer.evaluate(({ seconds }) => seconds);
}
