// The reader's code for one chapter, kept in the browser under `ferrers-cells:CHAPTER` as
// {format: 1, book: [fingerprint, …], cells: [{id, kind, at, code}, …]}.
//
// `book` names the chapter's cells as they were then, in the order in which they run.

import { follow } from "./places.js";

/**
 * An `edit` replaces the book's cell number `at`. The other kinds follow that cell, in the order
 * of the list. A `link` has not yet been run by the reader, and nor has an `orphan`, which was an
 * edit of a cell that the book no longer has.
 * @typedef {"edit" | "scratch" | "link" | "orphan"} Kind
 * @typedef {{id: string, kind: Kind, at: number, code: string}} Entry
 */

const KINDS = ["edit", "scratch", "link", "orphan"];

export class Store {
  #key;
  #book;

  /**
   * @param {string} chapter
   * @param {string[]} book
   */
  constructor(chapter, book) {
    this.#key = `ferrers-cells:${chapter}`;
    this.#book = book;
  }

  /**
   * What is stored, placed in the chapter as it is now. There is nothing if storage is forbidden,
   * or holds what this release cannot read. That is then left as it is.
   * @returns {Entry[] | undefined}
   */
  read() {
    try {
      const text = localStorage.getItem(this.#key);
      if (text === null) return [];
      const { format, book, cells } = JSON.parse(text);
      if (format !== 1) return undefined;
      const places = follow(book, this.#book);
      return cells.map((/** @type {Entry} */ { id, kind, at, code }) => {
        if (!KINDS.includes(kind) || typeof code !== "string") throw new TypeError("not a cell");
        const place = places[at];
        return { id, kind: kind === "edit" && !place.isSame ? "orphan" : kind, at: place.at, code };
      });
    } catch {
      return undefined;
    }
  }

  /**
   * Returns whether it was stored.
   * @param {Entry} entry
   * @param {string[]} above The ids of the cells before it.
   */
  put(entry, above) {
    return this.#change((entries) => {
      const index = entries.findIndex((own) => isSame(own, entry));
      if (index >= 0) entries[index] = entry;
      else entries.splice(entries.findLastIndex((own) => above.includes(own.id)) + 1, 0, entry);
      return entries;
    });
  }

  /** @param {Entry} entry */
  remove(entry) {
    this.#change((entries) => entries.filter((own) => !isSame(own, entry)));
  }

  /**
   * It reads afresh each time, so that two tabs keep each other's edits.
   * @param {(entries: Entry[]) => Entry[]} change
   */
  #change(change) {
    const entries = this.read();
    if (!entries) return false;
    const cells = change(entries);
    try {
      if (cells.length === 0) localStorage.removeItem(this.#key);
      else localStorage.setItem(this.#key, JSON.stringify({ format: 1, book: this.#book, cells }));
      return true;
    } catch {
      return false;
    }
  }
}

/**
 * @param {Entry} a
 * @param {Entry} b
 */
function isSame(a, b) {
  return a.id === b.id || (a.kind === "edit" && b.kind === "edit" && a.at === b.at);
}
