// The kernel: Jupyter's requests, answered in the shape that evcxr gives them.

import { complete } from "./completion.js";
import { help } from "./help.js";
import { Session } from "./session.js";
import { LITE } from "./site.js";

/** @typedef {{code: string, cursor_pos: number}} Cursor Jupyter counts in code points. */

/** evcxr's name, so that one notebook opens in either. */
export const SPECIFICATION = {
  name: "rust",
  display_name: "Rust",
  language: "rust",
  argv: [],
  resources: { "logo-svg": new URL("icon.svg", LITE).href },
};

/** As evcxr has it. Any difference would count as an edit to each notebook that is opened. */
const LANGUAGE = {
  codemirror_mode: "rust",
  file_extension: ".rs",
  mimetype: "text/rust",
  name: "Rust",
  pygment_lexer: "rust",
  version: "",
};

const ELSEWHERE = "This is the notebook in the browser. Download it to run it there.";

/** @param {Cursor} cursor */
const split = ({ code, cursor_pos }) => {
  const before = [...code].slice(0, cursor_pos).join("");
  return [before, code.slice(before.length)];
};

/** @param {string[]} names */
function describeLoss(names) {
  if (names.length === 0) return "Functions and types are kept, and there were no variables.";
  const list = names.map((name) => `\`${name}\``).join(", ");
  return `Functions and types are kept, but these variables are lost: ${list}.
To go on, run the cells that make them again.`;
}

/**
 * @param {any} BaseKernel JupyterLite's.
 * @param {import("./compiler.js").Compiler} compiler
 */
export const kernelClass = (BaseKernel, compiler) =>
  class extends BaseKernel {
    #session = new Session(compiler);

    /** @param {{sendMessage: (message: any) => void}} options */
    constructor(options) {
      // evcxr goes on to the next cell after an error. JupyterLite drops every cell that is waiting,
      // even past one tagged `raises-exception`, unless the error has this cause.
      const sendMessage = (/** @type {any} */ message) => {
        if (message.content.status === "error") message.metadata.cause = "interrupt";
        options.sendMessage(message);
      };
      super({ ...options, sendMessage });
    }

    interrupt() {
      this.#session.interrupt();
    }

    dispose() {
      this.#session.close();
      super.dispose();
    }

    async kernelInfoRequest() {
      return {
        status: "ok",
        protocol_version: "5.3",
        implementation: "ferrers",
        implementation_version: "1",
        language_info: LANGUAGE,
        banner: "Rust in the browser, with the library of Ferrers",
        help_links: [],
      };
    }

    /** @param {{code: string}} request */
    async executeRequest({ code }) {
      const done = { status: "ok", execution_count: this.executionCount, user_expressions: {} };
      if (!code.trim()) return done;
      const { problem, lost } = await this.#session.run(code, (pieces) => {
        for (const piece of pieces) this.#show(piece);
      });
      if (!problem || this.isDisposed) return done;
      if (problem.kind === "Panic") {
        this.stream({ name: "stderr", text: `${problem.report}\n` });
        return done;
      }
      const traceback = problem.report.split("\n");
      if (problem.kind === "Unsupported") traceback.push(ELSEWHERE);
      if (lost) traceback.push(...describeLoss(lost).split("\n"));
      const error = { ename: "Error", evalue: traceback[0].replace(/^Error: /, ""), traceback };
      this.publishExecuteError(error);
      return { ...done, ...error, status: "error" };
    }

    /** @param {import("../cells/runner.js").Piece} piece */
    #show({ kind, text }) {
      if (kind !== "result") {
        this.stream({ name: kind, text });
        return;
      }
      const [plain, html] = JSON.parse(text);
      /** @type {Record<string, string>} */
      const data = { "text/plain": plain };
      const style = `<style>${compiler.started?.style}</style>`;
      if (html !== null) data["text/html"] = `${style}<div class="ferrers">${html}</div>`;
      this.publishExecuteResult({ execution_count: this.executionCount, data, metadata: {} });
    }

    /** @param {Cursor} cursor */
    async completeRequest(cursor) {
      const { typed, options } = complete(split(cursor)[0], await this.#session.names());
      const types = options.map(({ label, type }) => ({ text: label, type }));
      return {
        status: "ok",
        matches: options.map(({ label }) => label),
        cursor_start: cursor.cursor_pos - typed.length,
        cursor_end: cursor.cursor_pos,
        metadata: { _jupyter_types_experimental: types },
      };
    }

    /** @param {Cursor} cursor */
    async inspectRequest(cursor) {
      const [before, after] = split(cursor);
      const text = await help(before, after, await this.#session.names());
      const data = text ? { "text/markdown": text, "text/plain": text } : {};
      return { status: "ok", found: Boolean(text), data, metadata: {} };
    }

    /** In a console, Shift+Enter runs whatever has been typed. */
    async isCompleteRequest() {
      return { status: "complete" };
    }

    // A cell can neither ask for input nor open a channel, so these messages need no answer.
    inputReply() {}
    async commOpen() {}
    async commMsg() {}
    async commClose() {}
  };
