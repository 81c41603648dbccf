// One cell of the page: its code, its buttons and its output.

import { announce } from "./announce.js";
import { Bar } from "./bar.js";
import { Code } from "./code.js";
import { Output } from "./output.js";

/**
 * @typedef {import("./store.js").Kind} Kind
 *
 * @typedef {object} Page What a cell asks of its page.
 * @property {(cell: Cell, action: "run" | "stop" | "remove" | "share" | "add") => void} act
 * @property {(cell: Cell) => void} reached
 * @property {(cell: Cell) => void} changed
 * @property {() => Promise<import("./planner.js").Name[]>} names
 * @property {() => string[]} codes
 */

/** A run that is over in this many milliseconds never shows its Stop button. */
const BLINK = 200;

/** @type {Record<string, string>} */
const NOTES = {
  scratch: "Your cell",
  link: "From a link. Read it first: it does not run until you run it.",
  orphan: "Your edit of a cell that the book has since changed. It does not run until you run it.",
  earlier: "Your code from before you loaded a file. It does not run until you run it.",
};

let count = 0;

export class Cell {
  /** Names it to the runner. */
  number = count++;
  /** Names it in storage. */
  id = Math.random().toString(36).slice(2);
  /** Whether the last change to it could not be stored. */
  isUnsaved = false;
  /** @type {string | undefined} What its output was made from, unless that is the book's output. */
  basis;
  root;
  /** Which of the book's cells it is, or follows. */
  at;
  /** The book's code. */
  original;
  output;
  bar = new Bar((action) => this.#act(action));
  #page;
  #code;
  /** @type {Kind} */
  #kind = "edit";
  #note = document.createElement("p");
  #isStale = false;
  #isBusy = false;
  #looksBusy = false;
  #blink = 0;
  /** @type {(string | Node)[]} */
  #status = [];
  /** @type {string | undefined} The code that Reset took away. */
  #undone;
  /** @type {{code: string, basis: string} | undefined} */
  #running;

  /**
   * @param {HTMLElement} root
   * @param {number} at
   * @param {Page} page
   */
  constructor(root, at, page) {
    this.root = root;
    this.at = at;
    this.#page = page;
    const still = /** @type {HTMLElement} */ (root.querySelector(":scope > pre > code"));
    const { names, codes } = page;
    this.#code = new Code(still, { names, codes, changed: () => this.#changed() });
    this.original = this.code;
    this.output = new Output(root);
    this.output.element.before(this.bar.element);
    this.#note.className = "cell-note";
    root.setAttribute("role", "group");
    root.setAttribute("aria-label", "Cell");
    root.classList.add("is-live");
    still.addEventListener("click", () => this.edit());
    root.addEventListener("keydown", (event) => this.#pressed(event));
    this.#show();
  }

  /**
   * A cell that is not the book's. It is not yet in the page.
   * @param {{at: number, kind: Kind, code: string}} entry
   * @param {Page} page
   */
  static added({ at, kind, code }, page) {
    const root = document.createElement("div");
    root.className = "cell";
    root.innerHTML = '<pre><code tabindex="0"></code></pre>';
    const cell = new Cell(root, at, page);
    cell.kind = kind;
    cell.preset(code);
    return cell;
  }

  get code() {
    return this.#code.text;
  }

  get kind() {
    return this.#kind;
  }

  set kind(kind) {
    this.#kind = this.root.dataset.kind = kind;
    this.note(NOTES[kind]);
    this.#show();
  }

  /** Whether it waits for the reader's consent. */
  get isHeld() {
    return this.kind !== "edit" && this.kind !== "scratch";
  }

  /** Whether it differs from the book. */
  get isOwn() {
    return this.kind !== "edit" || this.code !== this.original;
  }

  /** Its code, as the engine may see it. */
  get runnable() {
    return this.isHeld ? "" : this.code;
  }

  /** @param {string} words */
  note(words) {
    this.#note.textContent = words;
    this.root.prepend(this.#note);
  }

  /** @param {string} code */
  preset(code) {
    this.#code.preset(code);
    this.root.hidden = false;
    this.#show();
  }

  /** @param {string} code */
  replace(code) {
    this.root.hidden = false;
    this.#code.replace(code);
  }

  /** Opens the editor, and puts the cursor in it. */
  async edit() {
    this.#page.reached(this);
    try {
      (await this.#code.open()).focus();
    } catch {
      this.say("The editor could not be loaded. Are you offline? Reload the page to try again.");
    }
  }

  /** Unfolds whatever hides it, and brings it into view. */
  reveal() {
    this.root.hidden = false;
    for (let ancestor = this.root.parentElement; ancestor; ancestor = ancestor.parentElement) {
      if (ancestor instanceof HTMLDetailsElement) ancestor.open = true;
    }
    this.root.scrollIntoView({ block: "center" });
    // Not Run, which a reader who pressed Space to scroll would press unawares.
    this.root.tabIndex = -1;
    this.root.focus({ preventScroll: true });
  }

  remove() {
    this.#code.destroy();
    this.root.remove();
  }

  /**
   * Compares what its output was made from with what it would be made from now.
   * @param {string} now
   * @param {string | undefined} book What the book's output was made from.
   */
  judge(now, book) {
    if (this.#running) return;
    if (now === book && this.basis !== undefined && this.basis !== now && this.basis !== "") {
      this.#restore();
    }
    const isStale = this.basis !== "" && (this.basis ?? book ?? now) !== now;
    if (isStale && !this.#isStale && !this.#isBusy) this.#status = [];
    this.#isStale = isStale;
    this.#show();
  }

  /**
   * @param {string} code
   * @param {string} basis Empty if its output will say only that the engine failed.
   */
  begin(code, basis) {
    this.#running = { code, basis };
    this.output.begin();
  }

  /** @param {import("./runner-worker.js").Problem} [problem] */
  end(problem) {
    const isSame = this.#running?.code === this.code;
    this.output.end(problem);
    this.#code.underline((isSame && problem?.place) || undefined);
    [this.basis, this.#running, this.#isStale] = [this.#running?.basis, undefined, !isSame];
    this.#show();
  }

  /**
   * Ends a run that was only for another cell's sake, and keeps the old output if it still can.
   * @param {import("./runner-worker.js").Problem} problem
   */
  abandon(problem) {
    if (this.output.isOld) this.#running = undefined;
    else this.end(problem);
  }

  /** @param {string} words */
  setBusy(words) {
    if (!this.#isBusy) {
      this.#blink = setTimeout(() => {
        this.#looksBusy = true;
        announce("Running");
        this.#show();
      }, BLINK);
    }
    [this.#isBusy, this.#status] = [true, [words]];
    this.#show();
  }

  /**
   * @param {string} words
   * @param {Cell} [failed] A cell that it needs, which did not finish.
   */
  setIdle(words, failed) {
    clearTimeout(this.#blink);
    this.#isBusy = this.#looksBusy = false;
    this.#status = [words];
    if (failed) {
      const link = document.createElement("button");
      [link.type, link.textContent] = ["button", "A cell that it needs failed"];
      link.addEventListener("click", () => failed.reveal());
      this.#status = [`${words}. `, link];
    }
    this.#show();
    const output = this.#running || this.#isStale ? "" : this.output.summary;
    announce(`${words}. ${failed ? "A cell that it needs failed. " : ""}${output}`);
  }

  /** @param {string} words */
  say(words) {
    this.#status = [words];
    this.#show();
    announce(words);
  }

  /** @param {import("./bar.js").Action} action */
  #act(action) {
    if (action === "edit") this.edit();
    else if (action === "undo") this.replace(this.#undone ?? this.code);
    else if (action === "reset") this.#reset();
    else this.#page.act(this, action);
  }

  #reset() {
    const code = this.code;
    this.#page.act(this, "stop");
    this.replace(this.original);
    this.#undone = code;
    this.say("The book’s code is back");
  }

  #restore() {
    this.output.restore();
    this.#code.underline(undefined);
    this.basis = undefined;
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    // Otherwise the book would turn the page at an arrow key, and search at an `s`.
    event.stopPropagation();
    if (event.key !== "Enter" || event.isComposing) return;
    const runs = event.shiftKey || event.ctrlKey || event.metaKey;
    if (!runs && event.target !== this.#code.still) return;
    event.preventDefault();
    if (!runs) this.edit();
    else if (!event.repeat) this.#page.act(this, "run");
  }

  #changed() {
    this.#undone = undefined;
    if (!this.#isBusy) this.#status = [];
    this.#page.changed(this);
    this.#show();
  }

  #show() {
    const isStale = this.#isStale && !this.output.isEmpty;
    const isEdited = this.kind === "edit" && this.isOwn;
    this.root.setAttribute("aria-busy", String(this.#isBusy));
    this.root.classList.toggle("is-running", this.#looksBusy);
    this.root.classList.toggle("is-stale", isStale);
    this.root.classList.toggle("is-edited", isEdited);
    const usual = isStale ? ["Output is out of date"] : isEdited ? ["Edited"] : [];
    const isTold = this.#status.length > 0 && this.#isBusy === this.#looksBusy;
    const unsaved = this.isUnsaved ? [" (not saved: this browser cannot keep it)"] : [];
    const undo = this.#undone === undefined ? undefined : "undo";
    this.bar.show({
      first: this.#looksBusy ? "stop" : "run",
      back: this.kind !== "edit" ? "remove" : isEdited ? "reset" : undo,
      status: [...(isTold ? this.#status : usual), ...unsaved],
    });
  }
}
