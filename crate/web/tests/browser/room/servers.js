// The servers in the race, each in a process of its own on loopback. Measuring them needs Linux.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";

/** Linux counts processor time in these parts of a second. */
const TICKS = 100;

/** The command for each server of this folder. Each prints its address first. */
export const commands = (folder, xtask) => ({
  Ferrers: [xtask, "serve", folder],
  "python -m http.server": [
    process.env.FERRERS_PYTHON || "python3",
    ...["-u", "-m", "http.server", "0", "--bind", "127.0.0.1", "--directory", folder],
  ],
});

/** Starts a server, does the work on its port, and adds what the server used to the result. */
export async function withServer([program, ...words], work) {
  const child = spawn(program, words, { stdio: ["ignore", "pipe", "ignore"] });
  const procFile = (name) => readFileSync(`/proc/${child.pid}/${name}`, "utf8");
  const processorSeconds = () => {
    const [user, system] = procFile("stat").split(") ").at(-1).split(" ").slice(11, 13).map(Number);
    return (user + system) / TICKS;
  };
  try {
    const [line] = await Promise.race([
      once(createInterface(child.stdout), "line"),
      once(child, "exit").then(() => Promise.reject(new Error(`${program} did not start`))),
    ]);
    const before = processorSeconds();
    const result = await work(Number(line.match(/http:\/\/127\.0\.0\.1:(\d+)/)[1]));
    const peakBytes = procFile("status").match(/VmHWM:\s*(\d+)/)[1] * 1024;
    return { ...result, peakBytes, processorSeconds: processorSeconds() - before };
  } finally {
    child.kill();
  }
}
