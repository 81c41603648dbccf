// One answer box. The panels' module judges it, so that a number does not wait for the engine.

import { hasPanels } from "../building.js";
import { built } from "../built.js";
import { Engine } from "../engine.js";
import { read, update } from "./record.js";

/** @typedef {import("../engine.js").Reply} Reply */

const WAITING = "Your answer is kept, and will be checked as soon as the panels are built.";
const UNBUILT =
  "This copy of the book has no live panels, so it cannot check answers. Yours is kept.";
const UNSAVED = "This browser cannot keep your answer, so it will be gone after a reload.";

/** @type {boolean} */
let isBuilt = built;
/** @type {(reply: Reply) => void} */
let deliver;
const engine = new Engine((reply) => deliver(reply));
/** @type {Promise<unknown>} */
let last = Promise.resolve();

/**
 * The engine answers only its latest request, so these wait their turn.
 * @param {string} exercise
 * @param {string} answer
 * @returns {Promise<Reply>}
 */
function judge(exercise, answer) {
  /** @returns {Promise<Reply>} */
  const ask = () =>
    new Promise((resolve) => {
      deliver = resolve;
      engine.ask(`answer?${new URLSearchParams({ exercise, answer })}`);
    });
  const reply = last.then(ask);
  last = reply;
  return reply;
}

export class Box {
  #form;
  #name;
  #field;
  #verdict;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.#form = form;
    this.#name = form.dataset.exercise ?? "";
    this.#field = /** @type {HTMLTextAreaElement} */ (form.querySelector("textarea"));
    this.#verdict = /** @type {HTMLElement} */ (form.querySelector("[role=status]"));
  }

  start() {
    const { typed, solved } = read();
    this.#field.value = typed[this.#name] ?? "";
    if (this.#field.value && solved[this.#name] === this.#field.value) {
      this.#verdict.innerHTML = '<div class="fe-feedback fe-right"><b>✓ Right.</b></div>';
    }
    for (const control of this.#form.elements) control.removeAttribute("disabled");
    this.#field.addEventListener("input", () => this.#typed());
    this.#form.addEventListener("keydown", (event) => this.#pressed(event));
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#check();
    });
  }

  #typed() {
    const isSaved = update(({ typed }) => {
      if (this.#field.value) typed[this.#name] = this.#field.value;
      else delete typed[this.#name];
    });
    this.#verdict.textContent = isSaved ? "" : UNSAVED;
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    // Otherwise the book would turn the page at an arrow key.
    event.stopPropagation();
    if (event.key !== "Enter" || event.isComposing || event.target !== this.#field) return;
    event.preventDefault();
    this.#check();
  }

  async #check() {
    const answer = this.#field.value;
    this.#form.setAttribute("aria-busy", "true");
    this.#verdict.textContent = isBuilt ? "Checking…" : WAITING;
    isBuilt ||= await hasPanels();
    const unbuilt = { isHtml: false, text: UNBUILT };
    const { isHtml, text } = isBuilt ? await judge(this.#name, answer) : unbuilt;
    this.#form.setAttribute("aria-busy", "false");
    if (answer !== this.#field.value) return;
    // The library escapes whatever the reader typed.
    if (isHtml) this.#verdict.innerHTML = text;
    else this.#verdict.textContent = text;
    if (!this.#verdict.querySelector(".fe-right")) return;
    update(({ solved }) => {
      solved[this.#name] = answer;
    });
  }
}
