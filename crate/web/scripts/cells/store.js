// The reader's code for one chapter, kept in the browser under `ferrers-cells:CHAPTER` as
// {format: 1, book: [fingerprint, …], cells: [{id, kind, at, code}, …]}.
//
// `book` names the chapter's cells as they were then, in the order in which they run.

import { fingerprint, follow } from "./places.js";

/**
 * An `edit` replaces the book's cell number `at`. The other kinds follow that cell, in the order
 * of the list. A `link` has not yet been run by the reader. Nor has an `orphan`, which was an edit
 * of a cell that the book no longer has, or an `earlier`, whose place a loaded file has taken.
 * @typedef {"edit" | "scratch" | "link" | "orphan" | "earlier"} Kind
 * @typedef {{id: string, kind: Kind, at: number, code: string}} Entry
 * @typedef {{format: 1, book: string[], cells: Entry[]}} Stored
 */

const KINDS = ["edit", "scratch", "link", "orphan", "earlier"];

/** Far more than any chapter has. */
const MOST_CELLS = 1000;

export const KEY_START = "ferrers-cells:";

export class Store {
  #key;
  #book;

  /**
   * @param {string} chapter
   * @param {string[]} book
   */
  constructor(chapter, book) {
    this.#key = KEY_START + chapter;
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
      return text === null ? [] : placed(checked(JSON.parse(text)), this.#book);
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
      const index = entries.findIndex((stored) => isSame(stored, entry));
      if (index >= 0) entries[index] = entry;
      else
        entries.splice(entries.findLastIndex((stored) => above.includes(stored.id)) + 1, 0, entry);
      return entries;
    });
  }

  /** @param {Entry} entry */
  remove(entry) {
    this.#change((entries) => entries.filter((stored) => !isSame(stored, entry)));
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

/**
 * Fails unless this is a record that this release can read.
 * @param {any} stored
 * @returns {Stored}
 */
export function checked({ format, book, cells }) {
  const isWhole = (/** @type {Entry} */ { id, kind, at, code }) =>
    KINDS.includes(kind) && [id, book[at], code].every((field) => typeof field === "string");
  const isBook = Array.isArray(book) && book.length <= MOST_CELLS;
  if (format !== 1 || !isBook || !cells.every(isWhole)) throw new TypeError(KEY_START);
  return { format, book, cells };
}

/**
 * The entries, placed in another release of their chapter.
 * @param {Stored} stored
 * @param {string[]} book
 * @returns {Entry[]}
 */
function placed(stored, book) {
  const places = follow(stored.book, book);
  return stored.cells.map(({ id, kind, at, code }) => {
    const place = places[at];
    return { id, kind: kind === "edit" && !place.isSame ? "orphan" : kind, at: place.at, code };
  });
}

/**
 * The cells of both. Where both have changed one cell, the other's takes its place.
 * @param {Stored} existing
 * @param {Stored} other
 * @returns {Stored}
 */
export function merged(existing, other) {
  const loaded = placed(other, existing.book);
  /** @type {(entry: Entry) => Entry[]} */
  const keep = (entry) => {
    const rival = loaded.find((candidate) => isSame(candidate, entry));
    if (!rival) return [entry];
    const id = `${entry.id}-${fingerprint(entry.code)}`;
    return rival.code === entry.code ? [] : [{ ...entry, id, kind: "earlier" }];
  };
  return { ...existing, cells: [...loaded, ...existing.cells.flatMap(keep)] };
}
