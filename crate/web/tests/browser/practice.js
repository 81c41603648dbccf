// Solving the practice panel's questions on conjugation, as a reader would.

import { open, panelOn } from "./site.js";

/**
 * Opens the question with this number in a browser that has stored these items, and solves it.
 * @param {number} number
 * @param {Record<string, string>} stored
 * @returns {Promise<{before: string, after: string, stored: Record<string, string>}>} What the
 *   panel says of the reader's progress, and what Ferrers has stored by the end.
 */
export async function solve(number, stored) {
  const { page } = await open(`02-partitions.html?practice.number=${number}`);
  await page.evaluate((items) => Object.assign(localStorage, items) && null, stored);
  await page.reload();
  const panel = panelOn(page, "practice");
  await panel.settled();
  const progress = () => panel.root.locator(".progress").textContent();
  const before = await progress();

  const given = (await panel.text()).match(/conjugate of ([\d+]+)\./)[1];
  const parts = given.split("+").map(Number);
  const column = (_, index) => parts.filter((part) => part > index).length;
  await panel.set("answer", Array.from({ length: parts[0] }, column).join("+"));
  await panel.press("Check");
  await panel.root.locator("[data-solved]").waitFor();

  const items = await page.evaluate(() => Object.entries(localStorage));
  const ours = items.filter(([name]) => !name.startsWith("mdbook"));
  const result = { before, after: await progress(), stored: Object.fromEntries(ours) };
  await page.context().close();
  return result;
}
