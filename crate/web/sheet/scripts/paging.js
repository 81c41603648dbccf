// Lays each student's article out on pages of its own, just before printing. Browsers cannot
// start an article on a new leaf, or count its pages, so that is done here.

/**
 * @param {string} tag
 * @param {string} name
 * @param {Element} parent
 */
function added(tag, name, parent) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className: name }));
}

/**
 * @param {HTMLElement} article
 * @param {Element} pile
 */
function layOut(article, pile) {
  /** @type {HTMLElement[]} */
  const bodies = [];
  /** @type {HTMLElement[]} */
  const numbers = [];
  // The foot comes at once, since it takes room from the body.
  const turn = () => {
    const page = added("div", "page", pile);
    bodies.push(added("div", "page-body", page));
    const foot = added("p", "page-foot", page);
    added("span", "", foot).textContent = article.dataset.owner ?? "";
    numbers.push(added("span", "page-number", foot));
  };
  const last = () => bodies[bodies.length - 1];
  /** @param {Node} block */
  const addIfFits = (block) => {
    const copy = last().appendChild(block.cloneNode(true));
    const fits = last().scrollHeight <= last().clientHeight;
    if (!fits) last().removeChild(copy);
    return fits;
  };
  /** @param {Node} block */
  const place = (block) => {
    if (addIfFits(block)) return;
    if (last().hasChildNodes()) turn();
    if (addIfFits(block)) return;
    // It is longer than a page, so its parts go one by one.
    if (block.childNodes.length > 0) return block.childNodes.forEach(place);
    const words = block.textContent ?? "";
    const half = Math.max(words.lastIndexOf(" ", words.length / 2), words.length >> 2);
    if (half === 0) return void last().append(block.cloneNode(true));
    for (const part of [words.slice(0, half), words.slice(half)]) place(new Text(part));
  };
  turn();
  for (const block of article.children) place(block);
  if (bodies.length % 2 === 1) {
    turn();
    added("p", "spare", last()).textContent = "There is nothing more on this side.";
  }
  for (const [index, number] of numbers.entries()) {
    number.textContent = `page ${index + 1} of ${numbers.length}`;
  }
}

addEventListener("beforeprint", () => {
  document.querySelector(".pile")?.remove();
  const pile = added("div", "pile", document.body);
  for (const article of document.querySelectorAll("article")) layOut(article, pile);
});
addEventListener("afterprint", () => document.querySelector(".pile")?.remove());
