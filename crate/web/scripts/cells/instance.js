// One instance of the engine, inside a worker. crate/web/engine/src/host.rs is the other side.

import { stacks } from "./stacks.js";

/** @typedef {{cause: "memory" | "depth"} | {cause: "panic", message: string}} Trap */

const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];

/** @param {Uint8Array} bytes */
export const decode = (bytes) => decoder.decode(bytes);

export class Instance {
  /** @type {Record<string, any>} */
  #exports = {};
  /** @type {Trap} A stack that overflows says nothing first, and every other trap does. */
  #trap = { cause: "depth" };

  /**
   * @param {WebAssembly.Module} module
   * @param {(topic: string, body: Uint8Array) => void} receive The body is only lent.
   */
  static async of(module, receive) {
    const instance = new Instance();
    // Plotters imports ways to measure text on a page. Our charts never call on them.
    /** @type {Record<string, Record<string, Function>>} */
    const imports = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      imports[from] ??= {};
      imports[from][name] = () => {
        instance.#trap = { cause: "panic", message: `${name} is not available` };
        throw new Error(name);
      };
    }
    imports.stacks = stacks(() => instance.#exports);
    imports.host = {
      milliseconds: () => performance.now(),
      receive: (/** @type {number[]} */ ...[start, length, bodyStart, bodyLength]) => {
        const [topic, body] = [
          decode(instance.#at(start, length)),
          instance.#at(bodyStart, bodyLength),
        ];
        if (topic === "exhausted") instance.#trap = { cause: "memory" };
        else if (topic === "panic") instance.#panicked(decode(body));
        else receive(topic, body);
      },
    };
    instance.#exports = (await WebAssembly.instantiate(module, imports)).exports;
    instance.#exports.__wasm_call_ctors();
    instance.#exports.start();
    return instance;
  }

  /**
   * Calls an export, and returns what made it trap, if it did.
   * @param {string} name
   * @param {string | Uint8Array} request
   * @param {number} [argument]
   * @returns {Trap | undefined}
   */
  call(name, request, argument) {
    const bytes = typeof request === "string" ? encoder.encode(request) : request;
    const stack = this.#exports.__stack_pointer;
    const top = stack.value;
    this.#trap = { cause: "depth" };
    try {
      this.#at(this.#exports.reserve(bytes.length), bytes.length).set(bytes);
      this.#exports[name](argument);
      return undefined;
    } catch {
      stack.value = top;
      return this.#trap;
    }
  }

  /** @param {string} message */
  #panicked(message) {
    // Rust says this of a request for more bytes than 32 bits can count.
    const isTooLarge = message === "capacity overflow";
    this.#trap = isTooLarge ? { cause: "memory" } : { cause: "panic", message };
  }

  /**
   * @param {number} start
   * @param {number} length
   */
  #at(start, length) {
    return new Uint8Array(this.#exports.memory.buffer, start >>> 0, length >>> 0);
  }
}
