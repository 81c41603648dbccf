// Solves questions 1 and 2 on a release's site, and writes what it stored to the file named.

import { writeFileSync } from "node:fs";
import { solve } from "./practice.js";
import { browser } from "./site.js";

const { stored } = await solve(2, (await solve(1, {})).stored);
writeFileSync(process.argv[2], `${JSON.stringify(stored, null, 2)}\n`);
await browser.close();
