// Makes the committed copy of CodeMirror, and beside it the licence of every package in it.

import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const folder = "../../book/src/assets/codemirror";

const { metafile } = await build({
  entryPoints: ["bundle/codemirror.js"],
  outfile: `${folder}/codemirror.min.js`,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
});

const homes = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/^node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
);
const notices = [...new Set(homes)].sort().map((home) => {
  const { name, version } = JSON.parse(readFileSync(`${home}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`${home}/LICENSE`, "utf8").trim()}\n`;
});
writeFileSync(`${folder}/LICENSE`, notices.join("\n\n"));
