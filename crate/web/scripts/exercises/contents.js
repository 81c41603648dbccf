// Shows in the table of contents which exercises are solved, under each chapter that has any.

import { isSolved, read, watch } from "./record.js";

/** @typedef {{number: string, checks: string[]}} Exercise */

/** @type {Promise<Record<string, Exercise[]>> | undefined} Fetched once something is solved. */
let chapters;

/**
 * @param {HTMLElement} contents
 * @param {HTMLElement} total Where to say how many are solved in all.
 */
export function showSolved(contents, total) {
  watch(async () => {
    if (!chapters && Object.keys(read().solved).length === 0) return;
    chapters ??= fetch(new URL("contents.json", import.meta.url))
      .then((response) => response.json())
      .catch(() => ({}));
    const [all, answers] = [await chapters, read()];
    const done = (/** @type {Exercise} */ exercise) => isSolved(exercise, answers);
    for (const row of contents.querySelectorAll(".solved-row")) row.remove();
    for (const [name, exercises] of Object.entries(all)) {
      const link = contents.querySelector(`.chapter-link-wrapper > a[href$="${name}.html"]`);
      if (!(link instanceof HTMLAnchorElement) || !exercises.some(done)) continue;
      const row = document.createElement("span");
      row.className = "solved-row";
      row.append(...exercises.map((exercise) => mark(link.href, exercise.number, done(exercise))));
      link.parentElement?.after(row);
    }
    const exercises = Object.values(all).flat();
    const count = exercises.filter(done).length;
    total.textContent =
      count > 0 ? `${count} of ${exercises.length} exercises solved` : "Your work";
  });
}

/**
 * @param {string} page
 * @param {string} number
 * @param {boolean} isDone
 */
function mark(page, number, isDone) {
  const link = document.createElement("a");
  link.href = `${page}#exercise-${number.replace(".", "-")}`;
  link.title = link.ariaLabel = `Exercise ${number}: ${isDone ? "solved" : "not yet solved"}`;
  link.textContent = number.split(".")[1];
  link.classList.toggle("is-solved", isDone);
  return link;
}
