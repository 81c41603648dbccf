// One panel's worker. It starts at the first request, and only the latest request is answered.

/** @typedef {{isHtml: boolean, text: string}} Reply */

/** Work that has run this many milliseconds is abandoned when a newer request comes. */
const PATIENCE = 300;

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {number | undefined} When the running request was sent. */
  #busySince;
  /** @type {string | undefined} */
  #waiting;
  #timer = 0;
  #deliver;

  /** @param {(reply: Reply) => void} deliver */
  constructor(deliver) {
    this.#deliver = deliver;
  }

  /** @param {string} request */
  ask(request) {
    clearTimeout(this.#timer);
    if (this.#busySince !== undefined) {
      this.#waiting = request;
      const restart = () => {
        this.cancel();
        this.ask(request);
      };
      this.#timer = setTimeout(restart, this.#busySince + PATIENCE - performance.now());
      return;
    }
    this.#worker ??= this.#spawn();
    this.#busySince = performance.now();
    this.#worker.postMessage(request);
  }

  cancel() {
    clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#worker = this.#busySince = this.#waiting = undefined;
  }

  /** @returns {Worker} */
  #spawn() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.addEventListener("message", (event) => {
      const next = this.#waiting;
      this.#busySince = this.#waiting = undefined;
      if (next === undefined) this.#deliver(event.data);
      else this.ask(next);
    });
    worker.addEventListener("error", () => {
      this.cancel();
      this.#deliver({ isHtml: false, text: "The panel could not start. Are you offline?" });
    });
    return worker;
  }
}
