// The book's notebooks beside a reader's copies. A saved copy hides the book's, and is never replaced.

import { saveNow } from "./saving.js";
import { fetched, LITE } from "./site.js";

export const RESTORE = "ferrers:restore";

/** @returns {Promise<Map<string, string>>} The edition of each of the book's notebooks, by path. */
export async function editions() {
  const { content } = await (await fetched(new URL("api/contents/all.json", LITE))).json();
  return new Map(content.map((/** @type {any} */ notebook) => [notebook.path, notebook.edition]));
}

/**
 * Adds the command that goes back to the book's notebook, and offers it when the book has moved on.
 * @param {any} app
 * @param {{book: Map<string, string>, notebooks: any, Notification: any}} parts
 */
export function watchEditions(app, { book, notebooks, Notification }) {
  const { contents } = app.serviceManager;

  /** @param {any} panel */
  async function restore(panel) {
    const { context } = panel;
    const { path } = context;
    const taken = (await contents.get("")).content.map((/** @type {any} */ file) => file.path);
    let aside = path.replace(/\.ipynb$/, "-mine.ipynb");
    for (let count = 2; taken.includes(aside); count++) {
      aside = path.replace(/\.ipynb$/, `-mine-${count}.ipynb`);
    }
    await saveNow(context);
    await context.rename(aside);
    await app.commands.execute("docmanager:open", { path });
    Notification.success(`Your copy is kept as ${aside}.`, { autoClose: 8000 });
  }

  app.commands.addCommand(RESTORE, {
    label: "Start Again from the Book's Notebook",
    caption: "Your copy is kept, under another name",
    isEnabled: () =>
      app.shell.currentWidget === notebooks.currentWidget &&
      book.has(notebooks.currentWidget?.context.path),
    execute: () => restore(notebooks.currentWidget),
  });

  /** @param {any} panel */
  return async (panel) => {
    const { path } = panel.context;
    const { edition } = await contents.get(path, { content: false });
    if (!edition || !book.has(path) || edition === book.get(path)) return;
    const callback = () => !panel.isDisposed && panel.context.path === path && restore(panel);
    Notification.info(`The book has changed ${path} since you began your copy.`, {
      autoClose: 20_000,
      actions: [{ label: "Open the new one too", callback }],
    });
  };
}
