// The row of buttons under a cell's code.

/** @typedef {keyof typeof BUTTONS} Action */

/** Each button's words, its longer hint, and its icon as a path in a square of 16. */
const BUTTONS = {
  run: ["Run", "Run this cell (Shift+Enter)", "M4.5 2.8v10.4L13 8z"],
  stop: ["Stop", "Stop this cell", "M4 4h8v8H4z"],
  edit: ["Edit", "Change the code", "M2.5 13.5l.7-3.2L11 2.5 13.5 5l-7.8 7.8zM9.5 4L12 6.5"],
  reset: ["Reset", "Bring back the book’s code", "M2.5 2.5V6H6M2.8 6A5.5 5.5 0 1 1 2.7 9.5"],
  undo: ["Undo reset", "Bring back your code", "M13.5 2.5V6H10M13.2 6A5.5 5.5 0 1 0 13.3 9.5"],
  remove: ["Delete", "Delete this cell", "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.6 9h6.8l.6-9"],
  share: ["Share", "Copy a link to this code", "M8 10V2M5 5l3-3 3 3M3 8.5v5h10v-5"],
  add: ["Add cell", "Add a scratch cell below", "M8 3v10M3 8h10"],
};

export class Bar {
  element = document.createElement("div");
  #status = document.createElement("span");
  #first = this.#button("run");
  #edit = this.#button("edit");
  #back = this.#button("reset");

  /** @param {(action: Action) => void} act */
  constructor(act) {
    this.element.className = "cell-bar";
    this.#status.className = "cell-status";
    const others = [this.#button("share"), this.#button("add")];
    this.element.append(this.#first, this.#edit, this.#back, this.#status, ...others);
    this.element.addEventListener("click", ({ target }) => {
      const action = /** @type {Element} */ (target).closest("button")?.dataset.action;
      if (action) act(/** @type {Action} */ (action));
    });
  }

  /**
   * A button changes its job in place, so that the keyboard keeps it.
   * @param {{first: Action, back: Action | undefined, status: (string | Node)[]}} state
   */
  show({ first, back, status }) {
    this.#dress(this.#first, first);
    this.#back.hidden = !back;
    if (back) this.#dress(this.#back, back);
    const now = [...this.#status.childNodes];
    const isSame = (/** @type {string | Node} */ part, /** @type {number} */ index) =>
      part === now[index] || part === now[index].nodeValue;
    if (status.length !== now.length || !status.every(isSame)) {
      this.#status.replaceChildren(...status);
    }
  }

  /** @param {HTMLElement} progress */
  hold(progress) {
    this.#status.before(progress);
  }

  focus() {
    this.#first.focus({ preventScroll: true });
  }

  /** @param {Action} action */
  #button(action) {
    const button = document.createElement("button");
    button.type = "button";
    this.#dress(button, action);
    return button;
  }

  /**
   * @param {HTMLButtonElement} button
   * @param {Action} action
   */
  #dress(button, action) {
    if (button.dataset.action === action) return;
    const [words, hint, path] = BUTTONS[action];
    [button.dataset.action, button.title] = [action, hint];
    const icon = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;
    button.innerHTML = `${icon}<span>${words}</span>`;
  }
}
