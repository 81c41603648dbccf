// Which cells an output rests on.

/**
 * For each cell, a text that stays the same for as long as its output holds.
 * @param {string[]} codes
 * @param {number[][]} needs
 */
export function bases(codes, needs) {
  return needs.map((needed, index) =>
    JSON.stringify([...needed, index].map((place) => codes[place])),
  );
}

/** @param {string} text */
const wordsOf = (text) => text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];

const DECLARED =
  /\blet\b([^=;]*)|\b(?:fn|struct|enum|const|static|type|trait|mod|macro_rules!)\s+(\S+)/g;

/** What may change the meaning of a cell that never names it. */
const AMBIENT = /\bimpl\b|\buse\b(?! ferrers::prelude::\*;)/;

/**
 * Stands in for the planner until that is loaded. It errs only by finding too many.
 * @param {string[]} codes
 * @returns {number[][]}
 */
export function guessNeeds(codes) {
  const mutable = new Set();
  const cells = codes.map((code) => {
    const words = wordsOf(code);
    const declared = [];
    for (const [, pattern, item] of code.matchAll(DECLARED)) {
      /** @type {string[]} */
      const names = wordsOf(pattern ?? item);
      if (names.includes("mut")) for (const name of names) mutable.add(name);
      for (const name of names) declared.push(name);
    }
    const gives = [...declared, ...words.filter((word) => mutable.has(word))];
    return { words, gives: gives.filter((word) => word !== "mut"), isAmbient: AMBIENT.test(code) };
  });
  return cells.map((cell, index) => {
    const [wanted, needed] = [new Set(cell.words), new Set()];
    for (let count = -1; count < needed.size; ) {
      count = needed.size;
      for (const [place, { words, gives, isAmbient }] of cells.slice(0, index).entries()) {
        if (needed.has(place) || !(isAmbient || gives.some((word) => wanted.has(word)))) continue;
        needed.add(place);
        for (const word of words) wanted.add(word);
      }
    }
    return [...needed].sort((a, b) => a - b);
  });
}
