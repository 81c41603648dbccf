// Times each panel at a classroom size, from a control's change to the new figure's layout.

import { gzipSync } from "node:zlib";
import { browser, open, panelOn, site } from "./site.js";

const topics = "conjugate franklin count list table which match differ guess merge".split(" ");

/** @type {[page: string, panel: string, control: string, value: number, query?: string][]} */
const cases = [
  ["02-partitions", "diagrams", "n", 12],
  ["03-pentagonal-numbers", "pentagons", "k", 10],
  ["04-generating-function", "factors", "order", 50],
  ["06-pentagonal-theorem", "franklin", "step", 2],
  ["07-euler-recurrence", "recurrence", "n", 200],
  ["08-program-1", "program-1", "n", 293],
  ["09-congruences", "remainders", "last", 500],
  ["12-table-by-hand", "table", "n", 20],
  ["13-table-program", "table-program", "n", 81],
  ["15-inventing-restrictions", "laboratory", "last", 200],
  ...topics.map((topic) => [
    "02-partitions",
    "practice",
    "number",
    2,
    `practice.level=hard&practice.topic=${topic}`,
  ]),
];

const module = await (await fetch(`${site}assets/live/ferrers.wasm`)).arrayBuffer();
console.log(`The module is ${Math.round(gzipSync(module).length / 1000)} kB gzipped.\n`);
console.log("| Panel | Median of 5, ms |\n| --- | --: |");
for (const [chapter, name, control, value, query = ""] of cases) {
  const { page } = await open(`${chapter}.html?${query}`);
  const panel = panelOn(page, name);
  await panel.settled();
  const times = [];
  for (let round = 0; round < 6; round++) {
    const time = panel.field(control).evaluate(
      (field, next) => {
        const [root, start] = [field.closest(".live"), performance.now()];
        field.value = next;
        field.dispatchEvent(new Event("input", { bubbles: true }));
        return new Promise((done) => {
          const finish = () => root.offsetHeight && done(performance.now() - start);
          new MutationObserver(finish).observe(root, { attributeFilter: ["aria-busy"] });
        });
      },
      String(value + (round % 2)),
    );
    times.push(await time);
  }
  // The first round loads the module.
  const median = times.slice(1).sort((a, b) => a - b)[2];
  console.log(
    `| ${name}, ${query.split("=").at(-1) || `${control} = ${value}`} | ${median.toFixed(0)} |`,
  );
  await page.context().close();
}
await browser.close();
