// Brings a page's panels, cells and exercises to life. From a file, or for printing, they stay still.

import { hasPanels, showBuild } from "./building.js";
import { built } from "./built.js";
import { start as startExercises } from "./exercises/start.js";
import { Panel } from "./panel.js";

if (location.protocol !== "file:" && !/\/print(\.html)?$/.test(location.pathname)) {
  showBuild();
  if (built) startPanels();
  else hasPanels().then((isLive) => isLive && startPanels());
  startExercises();
  if (document.querySelector(".cell")) import("./cells/start.js").then(({ start }) => start());
}

function startPanels() {
  for (const root of document.querySelectorAll(".live")) {
    if (root instanceof HTMLElement) new Panel(root).start();
  }
}

const contents = document.getElementById("mdbook-sidebar-toggle");
contents?.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  contents.click();
});
