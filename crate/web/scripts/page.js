// Brings a page's panels and cells to life. From a file, or for printing, they stay still.

import { built } from "./built.js";
import { Panel } from "./panel.js";

if (location.protocol !== "file:" && !/\/print(\.html)?$/.test(location.pathname)) {
  for (const root of built ? document.querySelectorAll(".live") : []) {
    if (root instanceof HTMLElement) new Panel(root).start();
  }
  if (document.querySelector(".cell")) import("./cells/start.js").then(({ start }) => start());
}

const contents = document.getElementById("mdbook-sidebar-toggle");
contents?.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  contents.click();
});
