// More stack than a worker has. crate/web/engine/src/stacks.rs is the other side.
//
// An export that is wrapped by `WebAssembly.promising` runs on a stack of its own. Ours never
// waits, so it has ended by the time that its promise is returned.

/**
 * The engine's imports. In a browser that cannot switch stacks, the work stays on the same one.
 * @param {() => Record<string, any>} exports
 */
export function stacks(exports) {
  const { promising } = /** @type {{promising?: (exported: Function) => Function}} */ (WebAssembly);
  /** @type {Function | undefined} */
  let resume;
  let isFinished = false;
  return {
    finished() {
      isFinished = true;
    },
    /** @param {number} work */
    switch(work) {
      resume ??= promising?.(exports().resume) ?? /** @type {Function} */ (exports().resume);
      const promise = resume(work);
      if (!isFinished) {
        // The trap went into the promise, and must end the stack below too.
        promise.catch(() => {});
        throw new Error("a trap");
      }
      isFinished = false;
    },
  };
}
