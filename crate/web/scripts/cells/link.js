// Code in a page's address, as `#cells=1.DATA`. DATA is JSON in UTF-8, in base64url:
// [{kind, at, book, code}, …]. The last is the cell that was shared, and any others are the
// sender's own cells that it needs. A fragment is never sent to the server.

/**
 * It replaces or follows the book's cell number `at`, whose fingerprint is `book`.
 * @typedef {{kind: "edit" | "scratch", at: number, book: string, code: string}} Shared
 */

const START = "#cells=";
const MOST_CELLS = 100;

/** @param {Shared[]} cells */
export function linkTo(cells) {
  const bytes = new TextEncoder().encode(JSON.stringify(cells));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `${location.origin}${location.pathname}${START}1.${data}`;
}

/**
 * The cells in this page's address. Fails with words for the reader.
 * @returns {Shared[]}
 */
export function linked() {
  if (!location.hash.startsWith(START)) return [];
  const [version, data] = location.hash.slice(START.length).split(".");
  if (Number(version) > 1) {
    throw new Error("This link was made by a later release of the book, so its code is not shown.");
  }
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
    const cells = JSON.parse(new TextDecoder().decode(bytes));
    const isWhole = (/** @type {Shared} */ { at, code }) =>
      Number.isInteger(at) && at >= 0 && typeof code === "string";
    if (cells.length > 0 && cells.length <= MOST_CELLS && cells.every(isWhole)) return cells;
  } catch {
    // As below.
  }
  throw new Error("The code in this link is damaged. Perhaps only part of the link was copied.");
}

/** Takes the code out of the address, so that a reload does not offer it again. */
export function forgetLink() {
  if (!location.hash.startsWith(START)) return;
  history.replaceState(history.state, "", location.pathname + location.search);
}
