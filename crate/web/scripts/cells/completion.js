// What the editor offers: the library's names, the page's own, and Rust's commonest.

/**
 * @typedef {import("./planner.js").Name} Name
 * @typedef {import("@codemirror/autocomplete").Completion} Completion
 */

const RUST = {
  keyword: `as break const continue else enum false fn for if impl in let loop match mut return
    struct true use while`,
  type: "BTreeMap BTreeSet BigInt HashMap HashSet None Option Some String Vec bool f64 i64 u64 usize",
  function: "assert! assert_eq! format! print! println! vec!",
  method: `abs all any clone cloned collect contains copied count enumerate filter find flat_map
    fold insert into_iter is_empty iter last len map max min pop pow product push rev reverse skip
    sort sqrt step_by sum take take_while to_string to_vec unwrap windows zip`,
};

const DECLARED = /\b(?:let(?:\s+mut)?|for|fn|struct|enum|const)\s+(\w+)|(\w+)\s*:(?!:)|\|(\w+)\|/g;

/**
 * What could finish the word at the end of a line. A word that is already whole gets no offers
 * unasked, since Enter would then take one.
 * @param {string} line As far as the cursor.
 * @param {{names: Name[], codes: string[], isAsked: boolean}} known
 * @returns {{typed: string, options: Completion[]}}
 */
export function offers(line, { names, codes, isAsked }) {
  const [, dot, owner, typed = ""] =
    line.match(/(?:((?<![.\d])\.)|(\w+)::)?([A-Za-z_]\w*)?$/) ?? [];
  const isNaming = /\b(?:let|mut|fn|for|struct|enum|const)\s+\w*$/.test(line) && !/&mut/.test(line);
  if (isNaming || !(isAsked || dot || owner || typed.length > 1)) return { typed, options: [] };

  /** @type {Map<string, Completion>} */
  const found = new Map();
  const offer = (/** @type {Completion} */ option) => {
    if (option.label.startsWith(typed) && !found.has(option.label)) found.set(option.label, option);
  };
  const fits = (/** @type {Name} */ name) =>
    dot ? name.kind === "method" : name.owner === (owner ?? "");
  for (const { name, kind, signature } of names.filter(fits)) {
    offer({ label: name, type: kind, detail: signature });
  }
  if (!owner) {
    for (const [type, words] of Object.entries(RUST)) {
      if ((type === "method") !== Boolean(dot)) continue;
      for (const label of words.split(/\s+/)) offer({ label, type });
    }
  }
  if (!owner && !dot) {
    for (const match of codes.join("\n").matchAll(DECLARED)) {
      offer({ label: match[1] ?? match[2] ?? match[3], type: "variable" });
    }
  }
  const options = found.has(typed) && !isAsked ? [] : [...found.values()];
  const order = (/** @type {Completion} */ a, /** @type {Completion} */ b) =>
    (typed ? a.label.length - b.label.length : 0) || a.label.localeCompare(b.label);
  return { typed, options: options.sort(order) };
}
