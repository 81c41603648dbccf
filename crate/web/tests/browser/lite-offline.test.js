// JupyterLite after one visit, with its server gone. Loopback counts as secure, as https does.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { browser, Student, site } from "./lite.js";
import { Relay } from "./relay.js";

const CHAPTER = "02-partitions.ipynb";

const relays = [await Relay.before(site), await Relay.before(site)];

after(async () => {
  await browser.close();
  for (const relay of relays) relay.stop();
});

test("one visit to one notebook is enough for all the others", async () => {
  const student = await Student.at(`${relays[0].origin}/school/one/`);
  await student.open("blank.ipynb");
  await student.said("Works offline");
  relays[0].stop();

  await student.open(CHAPTER);
  const { page, notebook } = student;
  await notebook.locator("mjx-container").first().waitFor();
  const fonts = () => [...document.fonts].filter((font) => font.family.startsWith("MJX"));
  await page.waitForFunction(`(${fonts})().some((font) => font.status === "loaded")`);
  assert.equal(await student.run("p(100)"), "190569292");
  await student.type("p");
  await page.keyboard.press("Shift+Tab");
  await page.locator(".jp-Tooltip").getByText("The number of partitions").waitFor();
  await page.keyboard.press("Escape");

  await student.type("[Onward](03-pentagonal-numbers.ipynb)");
  for (const key of ["Escape", "m", "ControlOrMeta+Enter"]) await page.keyboard.press(key);
  await notebook.getByRole("link", { name: "Onward" }).click();
  await student.ready("03-pentagonal-numbers.ipynb");
  assert.equal(await student.run("p(5)"), "7");
  await student.said("Works offline");
  // The browser itself looks for a newer service worker.
  assert.deepEqual(
    student.faults.filter((fault) => !fault.includes("fetching the script")),
    [],
  );
  await student.context.close();
});

test("a new release replaces what its own site kept, and nothing else", async () => {
  const [, relay] = relays;
  const student = await Student.at(`${relay.origin}/school/one/`);
  const kept = async () =>
    (await student.page.evaluate(() => caches.keys())).filter((cacheName) =>
      cacheName.includes("/school/"),
    );
  for (const address of [`${relay.origin}/school/two/`, student.site]) {
    await student.open("blank.ipynb", address);
    await student.said("Works offline");
  }
  const [other, first] = await kept();

  relay.alter = (name, body) => {
    if (name.endsWith("service-worker.js")) return `${body}`.replace('"version":"', "$&later");
    return name.endsWith(CHAPTER) ? `${body}`.replace('"# ', '"# Later ') : body;
  };
  await student.open("blank.ipynb");
  await student.said("Works offline");
  assert.deepEqual(await kept(), [other, first.replace(/\w+$/, "later$&")]);

  relay.stop();
  await student.open(CHAPTER);
  assert.match((await student.cells())[0].source, /^# Later /);
});
