// Runs the library off the main thread. Each request `name?query` gets one reply.

/**
 * @typedef {object} Library
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => void} resize
 * @property {() => number} address
 * @property {() => number} length
 * @property {() => number} respond
 */

/** @type {WebAssembly.Module | undefined} */
let compiled;

/** @type {Library | undefined} */
let library;

/** @returns {Promise<Library>} */
async function load() {
  if (!compiled) {
    const response = await fetch(new URL("ferrers.wasm", import.meta.url));
    compiled = await WebAssembly.compile(await response.arrayBuffer());
  }
  // Plotters imports ways to measure text on a page. Our charts never call on them.
  /** @type {Record<string, Record<string, () => never>>} */
  const imports = {};
  for (const { module, name } of WebAssembly.Module.imports(compiled)) {
    imports[module] ??= {};
    imports[module][name] = () => {
      throw new Error(`${name} is not available`);
    };
  }
  return /** @type {Library} */ ((await WebAssembly.instantiate(compiled, imports)).exports);
}

/**
 * @param {Library} instance
 * @returns {Uint8Array}
 */
function buffer(instance) {
  return new Uint8Array(instance.memory.buffer, instance.address() >>> 0, instance.length());
}

/**
 * @param {string} request
 * @returns {Promise<import("./engine.js").Reply>}
 */
async function answer(request) {
  const instance = library ?? (await load());
  const bytes = new TextEncoder().encode(request);
  instance.resize(bytes.length);
  buffer(instance).set(bytes);
  let isHtml = false;
  // A panic traps, and the instance cannot be trusted afterwards.
  library = undefined;
  try {
    isHtml = instance.respond() !== 0;
    library = instance;
  } catch {
    // The panic has left its message in the buffer.
  }
  return {
    isHtml,
    text: new TextDecoder().decode(buffer(instance)) || "The browser ran out of memory.",
  };
}

addEventListener("message", (event) => {
  answer(event.data).then(postMessage, () =>
    postMessage({ isHtml: false, text: "The library could not be loaded. Are you offline?" }),
  );
});
