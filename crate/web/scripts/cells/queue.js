// Runs the cells that the reader asks for, one at a time, each after those that it needs.

import { bases } from "./needs.js";

/**
 * @typedef {import("./cell.js").Cell} Cell
 * @typedef {{target: Cell, isStopped: boolean}} Job
 */

export class Queue {
  #engine;
  #cells;
  #onSettled;
  /** @type {Job[]} The first is under way. */
  #jobs = [];

  /**
   * @param {import("./engine.js").Engine} engine
   * @param {Cell[]} cells The page's own list, in the order in which they run.
   * @param {() => void} onSettled Called after each job.
   */
  constructor(engine, cells, onSettled) {
    this.#engine = engine;
    this.#cells = cells;
    this.#onSettled = onSettled;
  }

  /**
   * A cell that is already running starts again.
   * @param {Cell} target
   */
  run(target) {
    this.stop(target);
    target.setBusy("Waiting…");
    if (this.#jobs.push({ target, isStopped: false }) === 1) this.#work();
  }

  /** @param {Cell} target */
  stop(target) {
    const job = this.#jobs.find((queued) => queued.target === target && !queued.isStopped);
    if (!job) return;
    job.isStopped = true;
    if (job === this.#jobs[0]) this.#engine.workers?.runner.stop();
    target.setIdle("Stopped");
  }

  async #work() {
    for (; this.#jobs.length > 0; this.#jobs.shift()) {
      const job = this.#jobs[0];
      try {
        if (!job.isStopped) await this.#carryOut(job);
      } catch (error) {
        if (job.isStopped) continue;
        job.target.begin(job.target.code, "");
        job.target.end({ kind: "Limit", report: /** @type {Error} */ (error).message });
        job.target.setIdle("Did not run");
      }
      this.#onSettled();
    }
  }

  /** @param {Job} job */
  async #carryOut(job) {
    const { target } = job;
    const { planner, runner } = await this.#engine.start();
    if (job.isStopped) return;
    target.setBusy("Running…");
    const [start, cells] = [performance.now(), [...this.#cells]];
    const [codes, last] = [cells.map((cell) => cell.runnable), cells.indexOf(target)];
    const { needs, steps } = await planner.plan(codes, last);
    const all = bases(codes, needs);
    const order = [...needs[last], last];
    /** @type {Set<number>} */
    const failed = new Set();
    // The runner may be lost to a limit on the way, and then what it kept must be made again.
    const isDue = (/** @type {number} */ index) =>
      index === last || !(failed.has(index) || runner.hasRun(cells[index].number, all[index]));

    while (!job.isStopped) {
      const place = order.findIndex(isDue);
      const index = order[place];
      const [cell, basis] = [cells[index], all[index]];
      target.setBusy(cell === target ? "Running…" : "Running a cell that it needs…");
      cell.begin(codes[index], basis);
      const work = { cell: cell.number, basis, step: steps[place] };
      const problem = await runner.run(work, (pieces) => cell.output.add(pieces));
      if (problem?.kind === "Stopped" && cell !== target) cell.abandon(problem);
      else cell.end(problem);
      if (job.isStopped) return;
      if (cell === target) {
        const words = problem ? FAILED[problem.kind] : `Ran in ${since(start)}`;
        const [first] = failed;
        target.setIdle(words, cells[first]);
        return;
      }
      if (problem) failed.add(index);
    }
  }
}

/** @type {Record<string, string>} */
const FAILED = {
  Panic: "Panicked",
  Limit: "Stopped",
  Error: "Error",
  Unsupported: "Not supported",
};

/** @param {number} start */
function since(start) {
  const time = performance.now() - start;
  return time < 995 ? `${Math.ceil(time)} ms` : `${(time / 1000).toFixed(1)} s`;
}
