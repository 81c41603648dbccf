// What stands under a cell: the book's own output, or that of the reader's latest run.

import { inert } from "./markup.js";

/** A page freezes while it lays out much more text than this, or many more pieces. */
const MOST = { characters: 500_000, markup: 5_000_000, pieces: 1000 };
/** An output of more lines or characters than this scrolls by itself. */
const TALL = { lines: 60, characters: 20_000 };

export class Output {
  element;
  /** @type {Node[]} */
  #book;
  /** Whether what is shown is left from before this run. It stays until there is something new. */
  #isOld = false;
  #used = { characters: 0, markup: 0, pieces: 0, lines: 0 };
  #isCut = false;

  /** @param {HTMLElement} cell */
  constructor(cell) {
    const existing = /** @type {HTMLElement | null} */ (cell.querySelector(":scope > .output"));
    this.element = existing ?? cell.appendChild(document.createElement("div"));
    this.element.className = "output";
    this.#book = [...this.element.childNodes];
  }

  get isEmpty() {
    return !this.element.hasChildNodes();
  }

  /** Whether this run has shown nothing yet. */
  get isOld() {
    return this.#isOld;
  }

  /** Its beginning in words, for a screen reader. */
  get summary() {
    const pictures = [...this.element.querySelectorAll("svg[aria-label]")].slice(0, 3);
    const labels = pictures.map((picture) => picture.getAttribute("aria-label"));
    const problem = this.element.querySelector(".problem")?.textContent?.split("\n")[0];
    return (problem ?? (labels.join(". ") || this.element.textContent) ?? "").slice(0, 300);
  }

  restore() {
    this.#clear();
    this.element.append(...this.#book);
  }

  begin() {
    this.#isOld = true;
  }

  /** @param {import("./runner-worker.js").Piece[]} pieces */
  add(pieces) {
    if (this.#isOld) this.#clear();
    for (const { kind, text } of pieces) {
      if (this.#isCut) return;
      if (kind === "html") this.#draw(text);
      else this.#print(kind, text);
    }
  }

  /** @param {import("./runner-worker.js").Problem} [problem] */
  end(problem) {
    if (this.#isOld) this.#clear();
    if (!problem) return;
    const report = this.#append("pre", "stderr problem");
    report.dataset.kind = problem.kind;
    // The sentences wrap, and the quoted line must stay above its marks.
    const [sentences, quoted] = problem.report.slice(0, TALL.characters).split(/(?=\n \d+ \| )/);
    report.append(sentences);
    if (quoted) report.appendChild(document.createElement("span")).append(quoted);
  }

  #clear() {
    this.element.replaceChildren();
    this.#used = { characters: 0, markup: 0, pieces: 0, lines: 0 };
    this.#isOld = this.#isCut = false;
  }

  /** @param {string} html */
  #draw(html) {
    this.#used.markup += html.length;
    if (this.#used.markup > MOST.markup || ++this.#used.pieces > MOST.pieces) this.#cut();
    else this.#append("div", "ferrers").append(inert(html));
  }

  /**
   * @param {string} kind
   * @param {string} text
   */
  #print(kind, text) {
    const [used, last] = [this.#used, this.element.lastElementChild];
    const continues = kind !== "value" && last?.classList[0] === kind;
    if (!continues && ++used.pieces > MOST.pieces) return this.#cut();
    const block = continues ? last : this.#append("pre", kind);
    const shown = text.slice(0, MOST.characters - used.characters);
    block.append(shown);
    used.characters += shown.length;
    used.lines += shown.split("\n").length - 1;
    if (used.lines > TALL.lines || used.characters > TALL.characters) block.classList.add("tall");
    if (shown.length < text.length) this.#cut();
  }

  #cut() {
    this.#isCut = true;
    this.#append("p", "cut").append("The rest is too long to show.");
  }

  /**
   * @param {"pre" | "div" | "p"} tag
   * @param {string} className
   */
  #append(tag, className) {
    const block = this.element.appendChild(document.createElement(tag));
    block.className = className;
    // It may scroll sideways.
    if (tag === "pre") block.tabIndex = 0;
    return block;
  }
}
