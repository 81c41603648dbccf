// All of a reader's work as one file, in JSON: {kind: "ferrers-work", format: 1, stored: {key: …}}.
//
// `stored` has each of the book's entries in the browser's storage, in that entry's own format.

import * as cells from "../cells/store.js";
import * as practice from "../progress.js";
import * as answers from "./record.js";

const KIND = "ferrers-work";
/** Twice what a browser will store for a site. */
const MOST_BYTES = 10_000_000;

/**
 * The module that can check and merge an entry, if it is one of ours.
 * @param {string} key
 * @returns {{checked: (stored: any) => any, merged: (existing: any, other: any) => any} | undefined}
 */
function ownerOf(key) {
  if (key.startsWith(cells.KEY_START)) return cells;
  return [practice, answers].find((owner) => owner.KEY === key);
}

/** The text of the file. */
export function savedWork() {
  /** @type {Record<string, unknown>} */
  const stored = { [answers.KEY]: answers.read() };
  for (const key of storedKeys()) {
    if (key === answers.KEY || !ownerOf(key)) continue;
    stored[key] = JSON.parse(localStorage.getItem(key) ?? "null");
  }
  return `${JSON.stringify({ kind: KIND, format: 1, stored }, null, 1)}\n`;
}

function storedKeys() {
  try {
    return Object.keys(localStorage).sort();
  } catch {
    return [];
  }
}

/**
 * Adds a file's work to this browser's: all of it, or else none. Fails with words for the reader.
 * @param {File} file
 */
export async function loadWork(file) {
  if (file.size > MOST_BYTES) throw new Error("That file is too large to be your saved work.");
  const entries = Object.entries(unpack(await textOf(file)));
  /** @type {[string, string | null][]} */
  const before = [];
  try {
    for (const [key, loaded] of entries) {
      const [owner, old] = [ownerOf(key), localStorage.getItem(key)];
      const existing = old === null ? undefined : owner?.checked(JSON.parse(old));
      before.push([key, old]);
      localStorage.setItem(
        key,
        JSON.stringify(existing ? owner?.merged(existing, loaded) : loaded),
      );
    }
  } catch {
    for (const [key, old] of before.reverse()) {
      if (old === null) localStorage.removeItem(key);
      else localStorage.setItem(key, old);
    }
    throw new Error(
      "This browser’s storage is full, forbidden or unreadable, so nothing was loaded.",
    );
  }
}

/**
 * An editor may have saved it again, in UTF-16.
 * @param {File} file
 */
async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** @param {string} text */
function unpack(text) {
  const whole = attempt(() => JSON.parse(text));
  const [damaged, later] = [
    "That file is damaged",
    "That file is from a later release of the book",
  ];
  if (whole?.nbformat) throw new Error("That is a notebook. Upload it in the notebooks instead.");
  if (!text.includes(KIND)) throw new Error("That file is not work saved from this book.");
  const entries = Object.entries(whole?.stored ?? {});
  const formats = [whole?.format, ...entries.map(([, record]) => record?.format)];
  if (formats.some((format) => format > 1)) throw new Error(`${later}, so nothing was loaded.`);
  const checked = entries.map(([key, record]) => [
    key,
    attempt(() => ownerOf(key)?.checked(record)),
  ]);
  if (whole?.format !== 1 || !whole.stored || checked.some(([, record]) => !record)) {
    throw new Error(`${damaged}, so nothing was loaded.`);
  }
  return Object.fromEntries(checked);
}

/** @param {() => any} work */
function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}
