// Wires one panel's controls to its figure, and keeps their values in the page's address.

import { Engine } from "./engine.js";
import { record } from "./progress.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/**
 * @param {Field} field
 * @returns {field is HTMLInputElement & {type: "checkbox"}}
 */
function isBox(field) {
  return field.type === "checkbox";
}

/**
 * @param {Field} field
 * @returns {string}
 */
function read(field) {
  if (isBox(field)) return field.checked ? "on" : "";
  return field.value;
}

export class Panel {
  #root;
  #name;
  /** @type {Map<Field, string>} Each control, and the value with which the page gave it. */
  #defaults = new Map();
  #engine = new Engine((reply) => this.#show(reply));
  #slow = 0;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.#root = root;
    this.#name = root.dataset.panel ?? "";
    for (const element of root.querySelectorAll("input, select")) {
      const field = /** @type {Field} */ (element);
      this.#defaults.set(field, read(field));
    }
  }

  start() {
    const form = this.#part("form");
    form.hidden = false;
    form.addEventListener("input", (event) => {
      const field = /** @type {Field} */ (event.target);
      if (!("answer" in field.dataset)) this.#changed(field);
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#update();
    });
    this.#root.addEventListener("click", (event) => this.#clicked(event.target));
    // Otherwise the book would turn the page at an arrow key.
    this.#root.addEventListener("keydown", (event) => event.stopPropagation());

    let isShared = false;
    for (const [key, value] of new URLSearchParams(location.search)) {
      const field =
        key.startsWith(`${this.#name}.`) && this.#field(key.slice(this.#name.length + 1));
      if (!field) continue;
      if (isBox(field)) field.checked = value !== "";
      else field.value = value;
      isShared = true;
    }
    if (isShared) this.#update();
    else this.#settle();
  }

  /**
   * @param {string} selector
   * @returns {HTMLElement}
   */
  #part(selector) {
    return /** @type {HTMLElement} */ (this.#root.querySelector(selector));
  }

  /**
   * @param {string | undefined} name
   * @returns {Field | undefined}
   */
  #field(name) {
    return [...this.#defaults.keys()].find((field) => field.name === name);
  }

  /** @param {EventTarget | null} target */
  #clicked(target) {
    if (!(target instanceof HTMLElement)) return;
    const counter = this.#field(target.dataset.to);
    const cell = target.closest("td");
    const grid = cell?.closest("[data-column]");
    if (counter instanceof HTMLInputElement) {
      const next = Number(counter.value) + Number(target.dataset.add);
      counter.value = String(
        Math.max(Number(counter.min), Math.min(Number(counter.max || next), next)),
      );
      this.#changed(counter);
    } else if (cell && grid instanceof HTMLElement) {
      const headings = [
        cell.closest("table")?.rows[0].cells[cell.cellIndex],
        cell.closest("tr")?.cells[0],
      ];
      const [m, n] = headings.map((heading) => heading?.textContent?.match(/\d+/)?.[0]);
      const [column, row] = [grid.dataset.column, grid.dataset.row].map((name) =>
        this.#field(name),
      );
      if (!m || !n || !column || !row) return;
      [column.value, row.value] = [m, n];
      this.#changed(row);
    } else if (target.matches(".working button")) {
      this.#engine.cancel();
      this.#show({ isHtml: false, text: "Cancelled." });
    }
  }

  /** @param {Field} changed */
  #changed(changed) {
    // A new problem starts from its first step, with no answer and no hints.
    if (!("reset" in changed.dataset)) {
      for (const field of this.#defaults.keys()) field.value = field.dataset.reset ?? field.value;
    }
    this.#update();
  }

  #update() {
    const [query, address] = [new URLSearchParams(), new URL(location.href)];
    for (const [field, usual] of this.#defaults) {
      const [key, value] = [`${this.#name}.${field.name}`, read(field)];
      query.set(field.name, value);
      if (value === usual) address.searchParams.delete(key);
      else address.searchParams.set(key, value);
    }
    this.#root.setAttribute("aria-busy", "true");
    clearTimeout(this.#slow);
    this.#slow = setTimeout(() => this.#part(".working").removeAttribute("hidden"), 300);
    this.#engine.ask(`${this.#name}?${query}`);
    address.hash = `panel-${this.#name}`;
    history.replaceState(history.state, "", address);
  }

  /** @param {import("./engine.js").Reply} reply */
  #show({ isHtml, text }) {
    clearTimeout(this.#slow);
    this.#part(".working").hidden = true;
    this.#part(".message").hidden = isHtml;
    this.#part(".message").textContent = isHtml ? "" : text;
    this.#part(".figure").hidden = !isHtml;
    // The library escapes whatever the reader typed.
    if (isHtml) this.#part(".figure").innerHTML = text;
    this.#settle();
  }

  /** Reads from the figure how many steps there are, and whether a question has been solved. */
  #settle() {
    const [step, last] = [this.#field("step"), this.#root.querySelector("[data-steps]")];
    if (step instanceof HTMLInputElement && last) {
      step.max = last.getAttribute("data-steps") ?? "";
      if (Number(step.value) > Number(step.max)) step.value = step.max;
    }
    if (this.#field("hints")) {
      const solved = record(
        this.#root.querySelector("[data-solved]")?.getAttribute("data-solved") ?? undefined,
      );
      this.#part(".progress").hidden = solved === 0;
      this.#part(".progress").textContent = `Solved in this browser: ${solved}`;
    }
    this.#root.setAttribute("aria-busy", "false");
  }
}
