// A cell's code: still text, until the reader reaches for it and it becomes an editor.

/** @typedef {import("./editor.js").Editor} Editor */

export class Code {
  /** The still text. */
  still;
  #text;
  #owner;
  /** @type {Editor | undefined} */
  #editor;

  /**
   * @param {HTMLElement} still A `code` element, inside a `pre`.
   * @param {import("./editor.js").Owner} owner
   */
  constructor(still, owner) {
    this.still = still;
    this.#text = still.textContent ?? "";
    const changed = (/** @type {string} */ text) => {
      this.#text = text;
      owner.changed(text);
    };
    this.#owner = { ...owner, changed };
  }

  get text() {
    return this.#text;
  }

  /**
   * Changes the text, and tells the owner.
   * @param {string} text
   */
  replace(text) {
    if (this.#editor) return this.#editor.replace(text);
    this.preset(text);
    this.#owner.changed(text);
  }

  /**
   * Sets the text of a cell that has no editor yet, and tells no one.
   * @param {string} text
   */
  preset(text) {
    this.#text = text;
    // An empty last line would otherwise have no height.
    this.still.textContent = /(^|\n)$/.test(text) ? `${text}\n` : text;
    this.still.className = "language-rust hljs";
    // mdBook's own colouring, which is slow on a very long text.
    if (text.length < 10_000) Reflect.get(globalThis, "hljs")?.highlightBlock(this.still);
  }

  /** Puts the editor in place of the still text, with the same selection and focus. */
  async open() {
    const { Editor } = await import("./editor.js");
    if (this.#editor) return this.#editor;
    const [selection, hadFocus] = [this.#selection(), document.activeElement === this.still];
    const scrolled = this.still.scrollLeft;
    this.#editor = new Editor(this.#text, this.#owner);
    this.still.parentElement?.replaceWith(this.#editor.element);
    this.#editor.select(selection ?? [this.#text.length, this.#text.length], scrolled);
    if (hadFocus) this.#editor.focus();
    return this.#editor;
  }

  /** @param {[number, number] | undefined} place */
  async underline(place) {
    const text = this.#text;
    const editor = place ? await this.open().catch(() => undefined) : this.#editor;
    if (text === this.#text) editor?.underline(place);
  }

  destroy() {
    this.#editor?.destroy();
  }

  /** @returns {[number, number] | undefined} */
  #selection() {
    const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = getSelection() ?? {};
    if (!anchorNode || !focusNode) return undefined;
    if (!this.still.contains(anchorNode) || !this.still.contains(focusNode)) return undefined;
    const place = (/** @type {Node} */ node, /** @type {number} */ offset) => {
      const before = new Range();
      before.setStart(this.still, 0);
      before.setEnd(node, offset);
      return before.toString().length;
    };
    return [place(anchorNode, anchorOffset), place(focusNode, focusOffset)];
  }
}
