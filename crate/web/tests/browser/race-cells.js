// Times cells in the page, beside the kernel's times for the same ones, which are in the given file.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chapters, committed, inOrder, timeRun } from "./cells.js";
import { browser, site } from "./site.js";

const kernel = JSON.parse(readFileSync(process.argv[2], "utf8"));
const session = await browser.newBrowserCDPSession();

const median = (all) => all.toSorted((a, b) => a - b)[all.length >> 1];

/** By process: the private bytes that Chromium's task manager shows as its memory footprint. */
async function footprints() {
  await browser.startTracing(undefined, { categories: ["disabled-by-default-memory-infra"] });
  await session.send("Tracing.requestMemoryDump", { levelOfDetail: "background" });
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return new Map(
    traceEvents.flatMap(({ pid, args }) => {
      const bytes = args?.dumps?.process_totals?.private_footprint_bytes;
      return bytes ? [[pid, Number.parseInt(bytes, 16)]] : [];
    }),
  );
}

/**
 * The megabytes of the page's process, which holds its workers too. It needs Unix.
 * The resident ones include Chromium's own code, which all its processes share.
 */
async function megabytes() {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
  const bytes = await footprints();
  return {
    footprint: Math.max(...ids.flatMap((id) => bytes.get(id) ?? [])) / 1e6,
    resident: (Math.max(...sizes.trim().split(/\s+/).map(Number)) * 1024) / 1e6,
  };
}

/** In a browser that has nothing cached. */
async function visit(chapter) {
  const page = await (await browser.newContext()).newPage();
  await page.goto(`${site}${chapter}.html`);
  const elements = await inOrder(page);
  const cells = committed(chapter).map((cell, index) => ({ ...cell, element: elements[index] }));
  return { page, cells };
}

async function firstResult(chapter) {
  const { page, cells } = await visit(chapter);
  const before = await megabytes();
  const seconds = await timeRun(page, cells.find(({ outputs }) => outputs.length > 0).element);
  const after = await megabytes();
  await page.context().close();
  return { seconds, before, after };
}

/** Each cell in turn, for the first time. The first of them waits for the engine, as the kernel's does. */
async function everyCell(chapter) {
  const { page, cells } = await visit(chapter);
  const times = [];
  for (const { code, element, isError, isRoom } of cells) {
    if (!isError && !isRoom) times.push({ chapter, code, seconds: await timeRun(page, element) });
  }
  const memory = await megabytes();
  await page.context().close();
  return { chapter, times, memory };
}

async function gzipped(path) {
  const bytes = await (await fetch(`${site}assets/${path}`)).arrayBuffer();
  return `${(gzipSync(bytes).length / 1e6).toFixed(2)} MB`;
}

const isRaced = (chapter) => chapter.slice(0, 2) in kernel;
const [firsts, book] = [[], []];
for (const chapter of chapters.filter(isRaced)) firsts.push(await firstResult(chapter));
for (const chapter of chapters) book.push(await everyCell(chapter));
await browser.close();

const ours = book.filter(({ chapter }) => isRaced(chapter)).flatMap(({ times }) => times);
const theirs = Object.entries(kernel).flatMap(([number, { cells }]) => {
  const run = committed(chapters.find((chapter) => chapter.startsWith(number)));
  return run
    .filter(({ isError }) => !isError)
    .flatMap((cell, at) => (cell.isRoom ? [] : cells[at]));
});
const medianOf = (all, field) => median(all.map((measurement) => measurement[field]));
const row = (work, page, evcxr) =>
  console.log(
    `| ${work} | ${page.toFixed(3)} | ${evcxr.toFixed(3)} | ${(page / evcxr).toFixed(2)} |`,
  );
console.log("| Work | In the page, s | Our evcxr, s | Ratio |\n| --- | --: | --: | --: |");
row(
  `first result, median of ${firsts.length} chapters`,
  medianOf(firsts, "seconds"),
  medianOf(Object.values(kernel), "first"),
);
row(`the median of ${ours.length} cells`, medianOf(ours, "seconds"), median(theirs));

const { file } = await (await fetch(`${site}assets/live/cells/engine.json`)).json();
const [engine, editor] = [`live/cells/${file}`, "codemirror/codemirror.min.js"];
console.log(
  `\nGzipped, the engine is ${await gzipped(engine)} and the editor ${await gzipped(editor)}.`,
);

console.log("\n| The page's whole process | Private, MB | Resident, MB |\n| --- | --: | --: |");
const memoryRow = (when, all) =>
  console.log(
    `| ${when} | ${medianOf(all, "footprint").toFixed()} | ${medianOf(all, "resident").toFixed()} |`,
  );
const pluck = (all, field) => all.map((measurement) => measurement[field]);
const [largest] = book.toSorted((a, b) => b.memory.footprint - a.memory.footprint);
memoryRow("before the engine is loaded", pluck(firsts, "before"));
memoryRow("at the first result", pluck(firsts, "after"));
memoryRow("after a whole chapter, at the median", pluck(book, "memory"));
memoryRow(`after the largest, ${largest.chapter}`, [largest.memory]);

const all = book.flatMap(({ times }) => times.slice(1)).sort((a, b) => b.seconds - a.seconds);
console.log(`\n| The slowest of ${all.length} cells | Chapter | Seconds |\n| --- | --- | --: |`);
for (const { chapter, code, seconds } of all.slice(0, 8)) {
  const start = code.split("\n")[0].slice(0, 60).replaceAll("|", "\\|");
  console.log(`| \`${start}\` | ${chapter} | ${seconds.toFixed(2)} |`);
}
