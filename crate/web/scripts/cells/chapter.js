// The cells of a page, in the order in which they run: keeping them, and judging their outputs.

import { Cell } from "./cell.js";
import { bases, guessNeeds } from "./needs.js";
import { fingerprint } from "./places.js";
import { Store } from "./store.js";

export class Chapter {
  /** @type {Cell[]} The book's cells. As in the notebook, the solutions come last. */
  book;
  /** @type {Cell[]} Those, and the reader's own among them. */
  cells;
  fingerprints;
  #page;
  #engine;
  #store;
  /** @type {string[] | undefined} What the book's outputs rest on, once the planner has said. */
  #bookBases;
  #isJudging = false;
  #isDirty = false;

  /**
   * @param {string} name
   * @param {import("./engine.js").Engine} engine
   * @param {import("./cell.js").Page} page
   */
  constructor(name, engine, page) {
    this.#engine = engine;
    this.#page = page;
    const roots = /** @type {HTMLElement[]} */ ([...document.querySelectorAll("main .cell")]);
    const isLate = (/** @type {Element} */ root) => Number(root.closest(".solution") !== null);
    roots.sort((a, b) => isLate(a) - isLate(b));
    this.book = roots.map((root, at) => new Cell(root, at, page));
    this.cells = [...this.book];
    this.fingerprints = this.book.map((cell) => fingerprint(cell.original));
    this.#store = new Store(name, this.fingerprints);
    for (const entry of this.#store.read() ?? []) {
      const last = /** @type {Cell} */ (this.cells.findLast((cell) => cell.at === entry.at));
      const cell = entry.kind === "edit" ? this.book[entry.at] : this.insert(entry, last);
      cell.id = entry.id;
      if (entry.kind === "edit") cell.preset(entry.code);
    }
    if (this.isEdited) this.judge();
  }

  get isEdited() {
    return this.cells.some((cell) => cell.isOwn && !cell.isHeld);
  }

  /**
   * Adds a cell to the page, but does not store it.
   * @param {{kind: import("./store.js").Kind, at: number, code: string}} entry
   * @param {Cell} above
   */
  insert(entry, above) {
    const cell = Cell.added(entry, this.#page);
    this.cells.splice(this.cells.indexOf(above) + 1, 0, cell);
    above.root.after(cell.root);
    return cell;
  }

  /** @param {Cell} cell */
  remove(cell) {
    this.cells.splice(this.cells.indexOf(cell), 1);
    cell.remove();
    this.#store.remove(cell);
    this.judge();
  }

  /** @param {Cell} cell */
  changed(cell) {
    const { id, kind, at, code } = cell;
    const above = this.cells.slice(0, this.cells.indexOf(cell)).map((earlier) => earlier.id);
    if (!cell.isOwn) this.#store.remove(cell);
    cell.isUnsaved = cell.isOwn && !this.#store.put({ id, kind, at, code }, above);
    this.judge();
  }

  /** Marks the outputs that no longer hold. Calls that come while it works are taken together. */
  async judge() {
    this.#isDirty = true;
    if (this.#isJudging) return;
    this.#isJudging = true;
    while (this.#isDirty) {
      this.#isDirty = false;
      const found = await this.#survey();
      if (!this.#isDirty) for (const { cell, now, book } of found) cell.judge(now, book);
    }
    this.#isJudging = false;
  }

  /** Each cell, and whether the book's output still holds for it. */
  async compare() {
    return (await this.#survey()).map(({ cell, now, book }) => ({
      cell,
      isAsInBook: now === book,
    }));
  }

  /** @param {Cell} target */
  async neededBy(target) {
    return (await this.#survey()).find(({ cell }) => cell === target)?.needed ?? [];
  }

  /** For each cell, those that it needs, and what its output rests on now and in the book. */
  async #survey() {
    const cells = [...this.cells];
    const codes = cells.map((cell) => cell.runnable);
    const { needs, book } = await this.#dependencies(codes);
    return bases(codes, needs).map((now, index) => ({
      cell: cells[index],
      needed: needs[index].map((place) => cells[place]),
      now,
      book: cells[index].kind === "edit" ? book[cells[index].at] : undefined,
    }));
  }

  /**
   * What each of these codes needs, and what the book's outputs rest on.
   * @param {string[]} codes
   */
  async #dependencies(codes) {
    const originals = this.book.map((cell) => cell.original);
    const planner = this.#engine.workers?.planner;
    if (planner) {
      try {
        this.#bookBases ??= bases(originals, await planner.needs(originals));
        return { needs: await planner.needs(codes), book: this.#bookBases };
      } catch {
        // A guess will do, as it does before the planner is loaded.
      }
    }
    return { needs: guessNeeds(codes), book: bases(originals, guessNeeds(originals)) };
  }
}
