// A page that is opened during a first start, before its engine and panels have been built.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { cellWith } from "./cells.js";
import { browser, open, panelOn, site } from "./site.js";

after(() => browser.close());

const building = (seconds) => ({ state: "building", due: Date.now() / 1000 + seconds });

/** Opens a page of a site whose parts are as `parts` says at each moment. */
async function during(parts, path) {
  const { page, faults } = await open("bibliography.html");
  await page.route("**/building.json", (route) => route.fulfill({ json: parts }));
  const until = (part, standIn) => (route) =>
    parts[part].state === "ready" ? route.fallback() : route.fulfill(standIn);
  await page.route("**/engine.json", until("engine", { json: { state: "absent" } }));
  const script = { body: "export const built = false;", contentType: "text/javascript" };
  await page.route(/\/built\.js/, until("panels", script));
  await page.goto(site + path);
  const says = (words) => page.locator(".cell-notice", { hasText: words }).waitFor();
  return { page, faults, says };
}

async function answered(page) {
  const form = page.locator('form[data-exercise="1.1a"]');
  await form.getByRole("textbox").fill("4900");
  await form.getByRole("textbox").press("Enter");
  return form;
}

test("the page says how long is left, and what was asked for then runs by itself", async () => {
  const parts = { engine: building(185), panels: building(250) };
  const { page, faults, says } = await during(parts, "01-first-lesson.html");
  await says(/Run will work in about 3 minutes.*will work in about 4 minutes/);
  const cell = await cellWith(page, "1 + 2 + 3 + 4");
  await cell.write("6 * 7");
  await page.keyboard.press("Shift+Enter");
  await cell.root.getByText("The engine is being built: about 3 minutes left").waitFor();
  const form = await answered(page);
  await form.getByText("will be checked as soon as").waitFor();

  parts.engine = building(20);
  await says("Run will work in less than a minute");
  parts.engine = building(-100);
  await says("Run will work in some minutes more");
  parts.engine = { state: "ready" };
  await says(/Every cell on this page now runs.*answer boxes are being built/);
  await cell.settled();
  assert.equal(await cell.output(), "42");

  parts.panels = { state: "ready" };
  await form.getByText("Right.").waitFor();
  await page.locator(".cell-notice.is-good").waitFor();
  assert.deepEqual(faults, []);
});

test("a panel comes alive without a reload", async () => {
  const parts = { engine: { state: "ready" }, panels: building(60) };
  const { page, says } = await during(parts, "02-partitions.html");
  await says("will work in about a minute");
  const panel = panelOn(page, "practice");
  assert.equal(await panel.root.locator("form").isVisible(), false);
  const still = await panel.text();
  parts.panels = { state: "ready" };
  await panel.root.locator("form").waitFor();
  await panel.press("Another one like this");
  assert.notEqual(await panel.text(), still);
});

test("a build that fails is owned up to", async () => {
  const parts = { engine: building(100), panels: building(200) };
  const { page, says } = await during(parts, "01-first-lesson.html");
  const form = await answered(page);
  [parts.engine, parts.panels] = [{ state: "failed" }, { state: "failed" }];
  await says(/The engine could not be built.*The panels could not be built/);
  await form.getByText("cannot check answers").waitFor();
  assert.equal(await page.locator(".cell-notice.is-good").count(), 0);
});
