// The reader's answers to the book's exercises, kept in the browser under `ferrers-exercises` as
// {format: 1, typed: {check: text, …}, solved: {check: text, …}}.
//
// `typed` is what each box holds, and `solved` the answer that was right, which is empty for a
// function. An exercise with no check is under its own number, if the reader has ticked it.

/** @typedef {{format: 1, typed: Record<string, string>, solved: Record<string, string>}} Answers */

export const KEY = "ferrers-exercises";

/** @returns {Answers} */
const blank = () => ({ format: 1, typed: {}, solved: {} });

/** @type {Answers | undefined} Stands in for storage that is forbidden, full or a later release's. */
let unsaved;

/** @type {(() => void)[]} */
const listeners = [];

/**
 * Fails unless this is a record that this release can read.
 * @param {any} stored
 * @returns {Answers}
 */
export function checked(stored) {
  const { format, typed, solved } = stored ?? blank();
  const texts = [...Object.values(typed), ...Object.values(solved)];
  if (format !== 1 || texts.some((text) => typeof text !== "string")) throw new TypeError(KEY);
  return { format, typed: { ...typed }, solved: { ...solved } };
}

/** @returns {Answers} */
export function read() {
  try {
    return unsaved ?? checked(JSON.parse(localStorage.getItem(KEY) ?? "null"));
  } catch {
    unsaved = blank();
    return unsaved;
  }
}

/**
 * Returns whether it was stored. It reads afresh, so that two tabs keep each other's answers.
 * @param {(answers: Answers) => void} change
 */
export function update(change) {
  const answers = read();
  change(answers);
  try {
    if (!unsaved) localStorage.setItem(KEY, JSON.stringify(answers));
  } catch {
    unsaved = answers;
  }
  for (const listener of listeners) listener();
  return !unsaved;
}

/**
 * Calls this now, and after each change in any tab.
 * @param {() => void} listener
 */
export function watch(listener) {
  listeners.push(listener);
  addEventListener("storage", (event) => [KEY, null].includes(event.key) && listener());
  listener();
}

/**
 * @param {{number: string, checks: string[]}} exercise
 * @param {Answers} answers
 */
export function isSolved({ number, checks }, { solved }) {
  return (checks.length > 0 ? checks : [number]).every((name) => name in solved);
}

/**
 * All that either has solved. A box takes the other's text, unless that would undo a right answer.
 * @param {Answers} existing
 * @param {Answers} other
 * @returns {Answers}
 */
export function merged(existing, other) {
  const solved = { ...existing.solved, ...other.solved };
  const isKept = (/** @type {string} */ name) => name in existing.solved && !(name in other.solved);
  const kept = Object.entries(existing.typed).filter(([name]) => isKept(name));
  return {
    format: 1,
    typed: { ...existing.typed, ...other.typed, ...Object.fromEntries(kept) },
    solved,
  };
}
