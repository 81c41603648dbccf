// Help on a name: its signature, and the library's doc comment.

import { fitting, lastWord, openBracket } from "./meaning.js";
import { fetched, LITE } from "./site.js";

/** @typedef {import("../cells/planner.js").Name} Name */

/** @type {Record<string, string> | undefined} By `name`, or by `Owner::name`. */
let comments;

/**
 * Markdown on the name at the cursor, or else on the call that it is in. Empty if there is none.
 * @param {string} before
 * @param {string} after
 * @param {Name[]} names
 */
export async function help(before, after, names) {
  let [text, found] = [before + (after.match(/^\w*/)?.[0] ?? ""), /** @type {Name[]} */ ([])];
  while (text && found.length === 0) {
    const [rest, word] = lastWord(text);
    found = fitting(rest, names).filter(({ name }) => name === word);
    text = text.slice(0, Math.max(openBracket(text), 0));
  }
  // The notebook's own name hides the library's.
  const local = found.find(({ kind }) => kind === "variable" || kind === "item");
  if (local)
    return code(local.kind === "item" ? local.signature : `${local.name}: ${local.signature}`);
  if (found.length === 0) return "";
  comments ??= await fetched(new URL("help.json", LITE)).then(
    (response) => response.json(),
    () => undefined,
  );
  return found.map(entry).join("\n\n---\n\n");
}

/** @param {Name} name */
function entry({ name, kind, owner, signature }) {
  const path = owner ? `${owner}::${name}` : name;
  return `${code(kind === "type" ? path : `fn ${path}${signature}`)}\n\n${comments?.[path] ?? ""}`;
}

/** @param {string} text */
const code = (text) => `~~~~rust\n${text}\n~~~~`;
