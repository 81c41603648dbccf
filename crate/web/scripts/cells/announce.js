// Words for the reader that belong to no one cell.

const spoken = document.body.appendChild(document.createElement("div"));
spoken.className = "cell-spoken";
spoken.setAttribute("role", "status");

/**
 * For a screen reader alone.
 * @param {string} words
 */
export function announce(words) {
  spoken.replaceChildren(words);
}

/**
 * A notice under the chapter's title.
 * @param {string} words
 */
export function notice(words) {
  const element = document.createElement("p");
  element.className = "cell-notice";
  element.textContent = words;
  document.querySelector(".notebook-links")?.after(element);
  announce(words);
  return element;
}
