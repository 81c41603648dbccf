// The questions that the reader has solved, kept in the browser as {format: 1, solved: [line, …]}.

/** @typedef {{format: 1, solved: string[]}} Progress */

export const KEY = "ferrers-progress";

/**
 * Adds a question, if one is given, and returns how many have been solved.
 * @param {string} [question]
 * @returns {number}
 */
export function record(question) {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? '{"format": 1, "solved": []}');
    // What a later release has stored is left as it is.
    if (stored.format !== 1) return 0;
    if (question !== undefined && !stored.solved.includes(question)) {
      stored.solved.push(question);
      localStorage.setItem(KEY, JSON.stringify(stored));
    }
    return stored.solved.length;
  } catch {
    // Storage may be forbidden or full. The exercises work without it.
    return 0;
  }
}

/**
 * Fails unless this is a record that this release can read.
 * @param {any} stored
 * @returns {Progress}
 */
export function checked({ format, solved }) {
  if (format !== 1 || !solved.every((/** @type {unknown} */ line) => typeof line === "string")) {
    throw new TypeError(KEY);
  }
  return { format, solved };
}

/**
 * @param {Progress} existing
 * @param {Progress} other
 * @returns {Progress}
 */
export function merged(existing, other) {
  return { format: 1, solved: [...new Set([...existing.solved, ...other.solved])] };
}
