// The chapter's notebook, with the reader's code in it.

/** @typedef {{cell: import("./cell.js").Cell, isAsInBook: boolean}} Judged */

/**
 * A cell keeps the book's output only if that still holds. Held cells are left out, since Jupyter
 * would run them with the rest.
 * @param {any} notebook The book's, whose code cells are the page's, in the same order.
 * @param {Judged[]} cells
 */
function withEdits(notebook, cells) {
  let at = -1;
  const fill = (/** @type {any} */ book) => {
    if (book.cell_type !== "code") return [book];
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
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
  link.download = address.split("/").at(-1) ?? "";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
