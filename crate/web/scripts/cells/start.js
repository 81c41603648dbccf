// Brings a page's cells to life. Neither the editor nor the engine loads until one is reached for.

import { status } from "../building.js";
import { watch } from "../exercises/record.js";
import { announce, notice } from "./announce.js";
import { Chapter } from "./chapter.js";
import { Engine } from "./engine.js";
import { manifest } from "./module.js";
import { download } from "./notebook.js";
import { Queue } from "./queue.js";
import { Sharing } from "./sharing.js";

/** @typedef {import("./cell.js").Cell} Cell */

/** A site with no engine keeps its still cells. */
export async function start() {
  const [{ engine }, { state }] = await Promise.all([status(), manifest()]);
  if (state === "absent" && (engine?.state ?? "failed") === "failed") return;
  // The buttons lengthen the page, and not every browser keeps the reader's place through that.
  const place = document.querySelector(":target");
  const top = place?.getBoundingClientRect().top ?? 0;
  wire();
  if (place) scrollBy(0, place.getBoundingClientRect().top - top);
}

function wire() {
  const link = /** @type {HTMLAnchorElement} */ (
    document.querySelector(".notebook-links a[download]")
  );
  const [name, usualWords] = [link.pathname.replace(/.*\/|\.ipynb$/g, ""), link.textContent];
  const engine = new Engine(() => chapter.judge());
  const chapter = new Chapter(name, engine, {
    act: (cell, action) => actions[action](cell),
    reached,
    changed,
    names: () => engine.names(),
    codes: () => chapter.cells.map((cell) => cell.runnable),
  });
  const queue = new Queue(engine, chapter.cells, () => chapter.judge());
  const sharing = new Sharing(chapter);

  /** @param {Cell} cell */
  function reached(cell) {
    if (engine.workers) return;
    cell.bar.hold(engine.progress);
    // A run tries again, and says what went wrong.
    engine.start().catch(() => {});
  }

  /** @param {Cell} cell */
  function changed(cell) {
    chapter.changed(cell);
    sharing.changed(cell);
    relabel();
  }

  function isChanged() {
    const boxes = [...document.querySelectorAll(".answers textarea")];
    return chapter.isEdited || boxes.some((box) => /** @type {HTMLTextAreaElement} */ (box).value);
  }

  function relabel() {
    link.textContent = isChanged() ? `${usualWords}, with your edits` : usualWords;
  }

  /** @type {Record<string, (cell: Cell) => void>} */
  const actions = {
    run(asked) {
      const cell = asked.isHeld ? sharing.accept(asked) : asked;
      relabel();
      reached(cell);
      queue.run(cell);
    },
    stop: (cell) => queue.stop(cell),
    share: (cell) => sharing.share(cell),
    add(above) {
      const cell = chapter.insert({ kind: "scratch", at: above.at, code: "" }, above);
      changed(cell);
      cell.edit();
    },
    remove(cell) {
      const isWork = cell.kind !== "link" && cell.code.trim() !== "";
      if (isWork && !confirm("Delete this cell and its code?")) return;
      queue.stop(cell);
      chapter.cells[chapter.cells.indexOf(cell) - 1].bar.focus();
      chapter.remove(cell);
      sharing.changed(cell);
      relabel();
      announce("The cell was deleted.");
    },
  };

  for (const cell of chapter.book.filter(({ root }) => root.hidden)) offerRoom(cell);
  link.addEventListener("click", async (event) => {
    if (!isChanged()) return;
    event.preventDefault();
    await download(link.href, await chapter.compare()).catch((error) => notice(error.message));
  });
  addEventListener("hashchange", () => sharing.receive());
  watch(relabel);
  sharing.receive();
}

/**
 * An exercise that comes with no code has an empty cell, which is hidden until it is wanted.
 * @param {Cell} cell
 */
function offerRoom(cell) {
  const button = document.createElement("button");
  [button.type, button.className, button.textContent] = ["button", "cell-room", "Work in a cell"];
  button.addEventListener("click", () => {
    cell.root.hidden = false;
    cell.edit();
  });
  cell.root.before(button);
}
