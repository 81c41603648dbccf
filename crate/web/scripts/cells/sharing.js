// Making a link of a cell, and showing the cells of a link until the reader runs or deletes them.

import { notice } from "./announce.js";
import { forgetLink, linked, linkTo } from "./link.js";
import { nearest } from "./places.js";

/** @typedef {import("./cell.js").Cell} Cell */

export class Sharing {
  #chapter;
  /** @type {Cell[]} The cells that the latest link brought, in order. */
  #brought = [];
  /** @type {Map<Cell, Cell>} Those that are to take the place of one of the book's. */
  #replaces = new Map();
  #field = document.createElement("input");

  /** @param {import("./chapter.js").Chapter} chapter */
  constructor(chapter) {
    this.#chapter = chapter;
    this.#field.className = "cell-link";
    this.#field.readOnly = true;
    this.#field.setAttribute("aria-label", "Link to this code");
    this.#field.addEventListener("focus", () => this.#field.select());
  }

  /**
   * The link is shown as well as copied, since a page on plain http has no clipboard.
   * @param {Cell} cell
   */
  async share(cell) {
    const needed = (await this.#chapter.neededBy(cell)).filter((earlier) => earlier.isOwn);
    const shared = [...needed, cell].map(({ kind, at, code }) => ({
      kind: /** @type {"edit" | "scratch"} */ (kind === "edit" ? kind : "scratch"),
      at,
      book: this.#chapter.fingerprints[at],
      code,
    }));
    this.#field.value = linkTo(shared);
    cell.bar.element.after(this.#field);
    this.#field.focus();
    try {
      await navigator.clipboard.writeText(this.#field.value);
      cell.say("Link copied");
    } catch {
      cell.say("Copy the link below");
    }
  }

  /** @param {Cell} cell */
  changed(cell) {
    this.#field.remove();
    // It is now stored, as a cell of its own.
    if (this.#brought.includes(cell)) forgetLink();
  }

  /** Shows what the page's address holds. */
  receive() {
    const chapter = this.#chapter;
    try {
      const shared = linked().map((sent) => ({ ...sent, ...nearest(sent, chapter.fingerprints) }));
      if (shared.length === 0) return;
      [this.#brought, this.#replaces] = [[], new Map()];
      const twins = shared.map(({ at, code }) =>
        chapter.cells.find((cell) => cell.at === at && cell.code === code),
      );
      if (twins.every(Boolean)) return twins.at(-1)?.reveal();
      for (const { kind, at, code, isSame } of shared) {
        const last = /** @type {Cell} */ (chapter.cells.findLast((cell) => cell.at === at));
        const cell = chapter.insert({ kind: "link", at, code }, last);
        const book = chapter.book[at];
        if (kind === "edit" && isSame && !book.isOwn) this.#replaces.set(cell, book);
        cell.note(describe(this.#brought.length, this.#replaces.has(cell)));
        this.#brought.push(cell);
      }
      for (const cell of this.#brought) cell.reveal();
    } catch (error) {
      notice(/** @type {Error} */ (error).message);
    }
  }

  /**
   * The reader has asked to run a held cell, and so any above it from the same link.
   * @param {Cell} cell
   * @returns {Cell} The cell that now has its code.
   */
  accept(cell) {
    const above = this.#brought.slice(0, Math.max(this.#brought.indexOf(cell), 0));
    const isWaiting = (/** @type {Cell} */ earlier) => earlier.isHeld && earlier.root.isConnected;
    for (const earlier of above.filter(isWaiting)) this.#adopt(earlier);
    return this.#adopt(cell);
  }

  /** @param {Cell} cell */
  #adopt(cell) {
    this.changed(cell);
    const book = this.#replaces.get(cell);
    if (!book || book.isOwn) {
      cell.kind = "scratch";
      this.#chapter.changed(cell);
      return cell;
    }
    book.replace(cell.code);
    this.#chapter.remove(cell);
    book.bar.focus();
    return book;
  }
}

/**
 * @param {number} above How many cells of the same link stand above it.
 * @param {boolean} replaces
 */
function describe(above, replaces) {
  const others = above === 1 ? "the cell" : `the ${above} cells`;
  return [
    "From a link. Read it first: it does not run until you run it.",
    replaces ? "It then takes the place of the book’s cell above." : "",
    above > 0 ? `Running it also runs ${others} from this link further up.` : "",
  ]
    .join(" ")
    .trim();
}
