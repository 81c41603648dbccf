/** Whether the site has the WebAssembly module. The build rewrites this file when it adds one. */
export const built = false;
