// The chapter's notebook, with the reader's code and answers in it.

import { read } from "../exercises/record.js";
import { offerFile } from "../offer-file.js";

/** @typedef {{cell: import("./cell.js").Cell, isAsInBook: boolean}} Judged */

/**
 * A cell keeps the book's output only if that still holds. Held cells are left out, since Jupyter
 * would run them with the rest.
 * @param {any} notebook The book's, whose code cells, but for the answers, are the page's in order.
 * @param {Judged[]} cells
 */
function withEdits(notebook, cells) {
  let at = -1;
  const fill = (/** @type {any} */ book) => {
    if (book.cell_type !== "code") return [book];
    if (book.metadata.tags?.includes("answers")) return [withAnswers(book)];
    at += 1;
    const here = cells.filter(({ cell }) => cell.at === at && !cell.isHeld);
    if (here[0]?.cell.original !== book.source.join("")) {
      throw new Error("The book has changed. Reload the page, and download it again.");
    }
    return here.map(({ cell, isAsInBook }, index) => {
      if (isAsInBook) return book;
      const id = index === 0 ? book.id : `${book.id}-${index}`;
      const [metadata, source] = [cell.isOwn ? {} : book.metadata, cell.code.split(/(?<=\n)/)];
      return { cell_type: "code", execution_count: null, id, metadata, outputs: [], source };
    });
  };
  return { ...notebook, cells: notebook.cells.flatMap(fill) };
}

/** @param {any} cell One that the page shows as answer boxes. */
function withAnswers(cell) {
  const { typed } = read();
  /** @type {(call: string, name: string) => string} */
  const fill = (call, name) => {
    const text = (typed[name] ?? "").replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
    return `${call.slice(0, -2)}${text}")`;
  };
  const blank = /exercise\("(.+?)"\)\.check\(""\)/;
  return {
    ...cell,
    source: cell.source.map((/** @type {string} */ line) => line.replace(blank, fill)),
  };
}

/**
 * Fails with words for the reader.
 * @param {string} address That of the book's notebook.
 * @param {Judged[]} cells
 */
export async function download(address, cells) {
  const notebook = await fetch(address, { cache: "no-cache" })
    .then((response) => response.json())
    .catch(() => {
      throw new Error("The notebook could not be fetched. Are you offline?");
    });
  const text = `${JSON.stringify(withEdits(notebook, cells), null, 1)}\n`;
  offerFile(address.split("/").at(-1) ?? "", text, "application/x-ipynb+json");
}
