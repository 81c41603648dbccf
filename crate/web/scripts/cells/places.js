// Finding a cell again in a later release of its chapter, in which others may have come and gone.

/**
 * A short name for a cell's code: FNV-1a of its code points, in base 36. Stored edits and links
 * hold these, so it must never change.
 * @param {string} code
 */
export function fingerprint(code) {
  let hash = 0x811c9dc5;
  for (const letter of code) hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  return (hash >>> 0).toString(36);
}

/**
 * For each old cell, the same cell among the new, or else the one that stands where it stood.
 * @param {string[]} old
 * @param {string[]} now
 * @returns {{at: number, isSame: boolean}[]}
 */
export function follow(old, now) {
  // The longest common subsequence, since a chapter may have the same code twice.
  const longest = Array.from({ length: old.length + 1 }, () => Array(now.length + 1).fill(0));
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      const skipping = Math.max(longest[i + 1][j], longest[i][j + 1]);
      longest[i][j] = old[i] === now[j] ? longest[i + 1][j + 1] + 1 : skipping;
    }
  }
  /** @type {(number | undefined)[]} */
  const kept = old.map(() => undefined);
  for (let [i, j] = [0, 0]; i < old.length && j < now.length; ) {
    if (old[i] === now[j]) kept[i++] = j++;
    else if (longest[i + 1][j] >= longest[i][j + 1]) i++;
    else j++;
  }

  const isOnce = (/** @type {string[]} */ all, /** @type {string} */ cell) =>
    all.filter((other) => other === cell).length === 1;
  let last = -1;
  return old.map((cell, index) => {
    const found = kept[index];
    if (found !== undefined) {
      last = found;
      return { at: found, isSame: true };
    }
    if (isOnce(old, cell) && isOnce(now, cell)) return { at: now.indexOf(cell), isSame: true };
    const next = kept.slice(index).find((place) => place !== undefined) ?? now.length;
    last = Math.min(last + 1, next - 1);
    return { at: Math.max(last, 0), isSame: false };
  });
}

/**
 * The cell with this fingerprint that is nearest to its old place, or else that place.
 * @param {{at: number, book: string}} old
 * @param {string[]} now
 */
export function nearest({ at, book }, now) {
  const same = [...now.keys()].filter((index) => now[index] === book);
  const [found] = same.sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
  return { at: found ?? Math.min(at, now.length - 1), isSame: found !== undefined };
}
