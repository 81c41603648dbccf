// Brings a page's panels to life. Without the module, or from a file, they stay still figures.

import { built } from "./built.js";
import { Panel } from "./panel.js";

if (built && location.protocol !== "file:" && !location.pathname.endsWith("/print.html")) {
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
