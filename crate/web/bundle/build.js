// Makes the committed copy of CodeMirror, and beside it the licence of every package in it.
// With `--check` it writes nothing, and fails if either is stale.

import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const folder = "../../book/src/assets/codemirror";

const { metafile, outputFiles } = await build({
  entryPoints: ["bundle/codemirror.js"],
  outfile: `${folder}/codemirror.min.js`,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  write: false,
});

const homes = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/^node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
);
const notices = [...new Set(homes)].sort().map((home) => {
  const { name, version } = JSON.parse(readFileSync(`${home}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`${home}/LICENSE`, "utf8").trim()}\n`;
});

const files = { "codemirror.min.js": outputFiles[0].text, LICENSE: notices.join("\n\n") };
for (const [name, text] of Object.entries(files)) {
  const path = `${folder}/${name}`;
  if (!process.argv.includes("--check")) {
    writeFileSync(path, text);
  } else if (readFileSync(path, "utf8") !== text) {
    console.error(`CodeMirror's ${name} is stale: run \`cargo refresh --upgraded\``);
    process.exitCode = 1;
  }
}
