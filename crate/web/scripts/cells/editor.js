// A cell's editor. CodeMirror is loaded with this file, when the reader first reaches for a cell.

import { offers } from "./completion.js";

/** @type {typeof import("../../bundle/codemirror.js")} */
const cm = await import(new URL("../../codemirror/codemirror.min.js", import.meta.url).href);

/**
 * @typedef {object} Owner
 * @property {(code: string) => void} changed
 * @property {() => Promise<import("./planner.js").Name[]>} names
 * @property {() => string[]} codes Those of the whole page.
 */

const { tags } = cm;

/** The classes of the book's still code, so that each of its themes colours both alike. */
const colours = cm.HighlightStyle.define([
  { tag: [tags.keyword, tags.self], class: "hljs-keyword" },
  { tag: tags.comment, class: "hljs-comment" },
  { tag: [tags.string, tags.character, tags.escape], class: "hljs-string" },
  { tag: [tags.number, tags.bool], class: "hljs-number" },
  { tag: [tags.typeName, tags.macroName], class: "hljs-built_in" },
  { tag: tags.function(tags.definition(tags.variableName)), class: "hljs-title" },
  { tag: tags.meta, class: "hljs-meta" },
]);

/** @type {import("@codemirror/state").StateEffectType<[number, number] | undefined>} */
const setFault = cm.StateEffect.define();

/** The underlined place of a problem. It goes at the next change. */
const fault = cm.StateField.define({
  create: () => cm.Decoration.none,
  update(marks, change) {
    const effect = change.effects.find((candidate) => candidate.is(setFault));
    if (!effect) return change.docChanged ? cm.Decoration.none : marks;
    if (!effect.value) return cm.Decoration.none;
    // A place may be empty, as that of a missing semicolon is.
    const to = Math.min(Math.max(effect.value[1], 1), change.newDoc.length);
    const from = Math.min(effect.value[0], to - 1);
    const mark = cm.Decoration.mark({ class: "cell-fault" });
    return from < 0 ? cm.Decoration.none : cm.Decoration.set(mark.range(from, to));
  },
  provide: (field) => cm.EditorView.decorations.from(field),
});

/**
 * @param {import("@codemirror/autocomplete").CompletionContext} context
 * @param {Owner} owner
 */
async function complete({ state, pos, explicit }, owner) {
  if (/Comment|String|Char/.test(cm.syntaxTree(state).resolveInner(pos, -1).name)) return null;
  const line = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - 200), pos);
  const known = { names: await owner.names(), codes: owner.codes(), isAsked: explicit };
  const { typed, options } = offers(line, known);
  const getMatch = () => [0, typed.length];
  return { from: pos - typed.length, options, filter: false, getMatch };
}

export class Editor {
  #view;

  /**
   * @param {string} code
   * @param {Owner} owner
   */
  constructor(code, owner) {
    const extensions = [
      cm.rust(),
      cm.syntaxHighlighting(colours),
      cm.indentUnit.of("    "),
      cm.indentOnInput(),
      cm.history(),
      cm.bracketMatching(),
      cm.closeBrackets(),
      cm.highlightSpecialChars(),
      cm.placeholder("Type some Rust, and press Shift+Enter"),
      cm.autocompletion({ override: [(context) => complete(context, owner)], icons: false }),
      fault,
      // The cell hears these keys itself. Tab leaves the editor unless it can take a completion.
      cm.Prec.highest(
        cm.keymap.of([
          ...["Shift-Enter", "Ctrl-Enter", "Meta-Enter"].map((key) => ({
            key,
            run: (/** @type {import("@codemirror/view").EditorView} */ view) =>
              cm.closeCompletion(view) || true,
          })),
          { key: "Tab", run: cm.acceptCompletion },
        ]),
      ),
      cm.keymap.of([...cm.closeBracketsKeymap, ...cm.defaultKeymap, ...cm.historyKeymap]),
      cm.EditorView.editorAttributes.of({ class: "hljs" }),
      cm.EditorView.contentAttributes.of({
        "aria-label": "Rust code. Shift+Enter runs it",
        tabindex: "0",
      }),
      cm.EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) owner.changed(state.doc.toString());
      }),
    ];
    this.#view = new cm.EditorView({ doc: code, extensions });
  }

  get element() {
    return this.#view.dom;
  }

  /**
   * @param {[number, number]} selection Its fixed end, and its moving one.
   * @param {number} scrolled How far the text has been scrolled sideways.
   */
  select(selection, scrolled) {
    const [anchor, head] = selection.map((place) => Math.min(place, this.#view.state.doc.length));
    this.#view.dispatch({ selection: { anchor, head } });
    this.#view.scrollDOM.scrollLeft = scrolled;
  }

  focus() {
    this.#view.focus();
  }

  /** @param {string} code */
  replace(code) {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: code },
      annotations: cm.isolateHistory.of("full"),
    });
  }

  /** @param {[number, number] | undefined} place */
  underline(place) {
    this.#view.dispatch({ effects: setFault.of(place) });
  }

  destroy() {
    this.#view.destroy();
  }
}
