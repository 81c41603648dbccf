// One notebook's definitions, which the planner has, and its variables, which its own runner has.

import { Runner } from "../cells/runner.js";
import { LITE } from "./site.js";

/**
 * @typedef {import("./compiler.js").Started} Started
 * @typedef {import("../cells/runner.js").Piece} Piece
 * @typedef {import("../cells/runner.js").Problem} Problem
 * @typedef {{problem?: Problem, lost?: string[]}} Ending With the variables that it cost, if any.
 */

const STOPPED = { kind: "Stopped", report: "The cell was interrupted." };

let sessions = 0;

export class Session {
  #number = ++sessions;
  #compiler;
  /** The compiler's losses that have been made good. */
  #losses;
  /** @type {{code: string, outcome: "finished" | "failed"}[]} */
  #history = [];
  /** @type {Runner | undefined} */
  #runner;
  #interruption = new AbortController();

  /** @param {import("./compiler.js").Compiler} compiler */
  constructor(compiler) {
    this.#compiler = compiler;
    this.#losses = compiler.losses;
  }

  /**
   * Runs a cell. The one before must have ended.
   * @param {string} code
   * @param {(pieces: Piece[]) => void} show
   * @returns {Promise<Ending>}
   */
  async run(code, show) {
    this.#interruption = new AbortController();
    try {
      const started = await this.#unlessInterrupted(this.#compiler.start());
      await this.#catchUp(started);
      const { steps } = await this.#unlessInterrupted(this.#ask(started, "compile_next", code));
      const { module, words } = started;
      this.#runner ??= new Runner(module, words, { seconds: Infinity, folder: LITE });
      const problem = await this.#runner.run({ cell: 0, basis: "", step: steps[0] }, show);
      const outcome = problem ? "failed" : "finished";
      if (problem?.kind !== "Error") this.#history.push({ code, outcome });
      await this.#ask(started, outcome);
      if (this.#runner.isAlive) return { problem };
      const { reply: lost } = await this.#ask(started, "lose_values");
      return { problem: problem?.kind === "Stopped" ? STOPPED : problem, lost };
    } catch (error) {
      if (this.#interruption.signal.aborted) return { problem: STOPPED };
      return { problem: { kind: "Limit", report: /** @type {Error} */ (error).message } };
    }
  }

  /** A cell that has not begun to run costs no variables. */
  interrupt() {
    this.#interruption.abort();
    this.#runner?.stop();
  }

  close() {
    this.interrupt();
    this.#runner?.end(STOPPED.kind, STOPPED.report);
    const { started } = this.#compiler;
    // After whatever the interrupted cell still has to say.
    if (started) setTimeout(() => this.#ask(started, "forget").catch(() => {}), 1000);
  }

  /** @returns {Promise<import("../cells/planner.js").Name[]>} Its own, and then the library's. */
  async names() {
    const { started } = this.#compiler;
    if (!started) return [];
    const answer = await this.#ask(started, "own_names").catch(() => undefined);
    return [...(answer?.reply ?? []), ...started.names];
  }

  /**
   * Tells a new planner the definitions that the lost one knew. It numbers the notebook's types
   * afresh, so the old variables cannot be used.
   * @param {Started} started
   */
  async #catchUp(started) {
    const { losses } = this.#compiler;
    if (this.#losses === losses) return;
    this.#runner?.end(STOPPED.kind, STOPPED.report);
    this.#runner = undefined;
    await this.#ask(started, "forget");
    for (const { code, outcome } of this.#history) {
      await this.#unlessInterrupted(this.#ask(started, "compile_next", code));
      await this.#ask(started, outcome);
    }
    await this.#ask(started, "lose_values");
    this.#losses = losses;
  }

  /**
   * @param {Started} started
   * @param {string} name An export in crate/web/engine/src/notebooks.rs.
   * @param {string[]} codes
   */
  #ask({ planner }, name, ...codes) {
    return planner.ask(name, codes, this.#number);
  }

  /**
   * @template T
   * @param {Promise<T>} work
   * @returns {Promise<T>}
   */
  #unlessInterrupted(work) {
    const { signal } = this.#interruption;
    return new Promise((resolve, reject) => {
      if (signal.aborted) reject(signal.reason);
      signal.addEventListener("abort", () => reject(signal.reason));
      work.then(resolve, reject);
    });
  }
}
