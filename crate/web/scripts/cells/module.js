// Getting the engine's module: waiting while it is built, downloading it, and keeping it.

import { finished, timeLeft } from "../building.js";

/** @typedef {{state: "absent"} | {state: "ready", file: string, bytes: number}} Manifest */

const CACHE = "ferrers-engine";

/** @returns {Promise<Manifest>} What the site says of its engine just now. */
export async function manifest() {
  const response = await fetch(new URL("engine.json", import.meta.url), { cache: "no-cache" });
  return response.json();
}

/**
 * Fails with words for the reader.
 * @param {(words: string, fraction?: number) => void} tell
 * @returns {Promise<WebAssembly.Module>}
 */
export async function load(tell) {
  const offline = () => {
    throw new Error("The engine could not be loaded. Are you offline? Run the cell to try again.");
  };
  tell("Loading the engine…");
  let found = await manifest().catch(offline);
  if (found.state !== "ready") {
    await finished("engine", (due) => tell(`The engine is being built: ${timeLeft(due)} left`));
    found = await manifest().catch(offline);
  }
  if (found.state !== "ready") throw new Error("This copy of the book has no engine to run cells.");
  const { file, bytes } = found;
  const onProgress = (/** @type {number} */ count) => {
    const fraction = Math.min(1, count / bytes);
    tell(`Loading the engine… ${Math.floor(100 * fraction)}%`, fraction);
  };
  return compile(new URL(file, import.meta.url), onProgress).catch(offline);
}

/**
 * The file is named for its contents. Plain http has no `caches`, and relies on the browser's own.
 * @param {URL} url
 * @param {(bytes: number) => void} onProgress
 */
async function compile(url, onProgress) {
  const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);
  const kept = await cache?.match(url).catch(() => undefined);
  const old = kept && (await WebAssembly.compileStreaming(kept).catch(() => undefined));
  if (old) return old;

  const download = await fetch(url);
  if (!download.ok) throw new Error(download.statusText);
  let count = 0;
  const counter = new TransformStream({
    transform(chunk, stream) {
      count += chunk.length;
      onProgress(count);
      stream.enqueue(chunk);
    },
  });
  // Not every server knows the type.
  const headers = { "Content-Type": "application/wasm" };
  const response = new Response(download.body?.pipeThrough(counter), { headers });
  const copy = cache && response.clone();
  const module = await WebAssembly.compileStreaming(response);
  // Storage may be full. The engine works without it.
  if (cache && copy) keep(cache, url, copy).catch(() => {});
  return module;
}

/**
 * Replaces any earlier engine of this site.
 * @param {Cache} cache
 * @param {URL} url
 * @param {Response} response
 */
async function keep(cache, url, response) {
  for (const old of await cache.keys()) {
    if (old.url.startsWith(new URL(".", url).href)) await cache.delete(old);
  }
  await cache.put(url, response);
}
