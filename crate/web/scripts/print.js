// Makes mdBook's page of all the chapters into a book for paper. `cargo pdf` puts this in that page.

/**
 * @typedef {object} Plan
 * @property {{ name: string, title: string, part?: string, isPrinted: boolean }[]} pages In order.
 * @property {Record<string, number>} numbers The page on which each entry of the contents begins.
 */

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(string | Node)} children
 */
function made(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

/** @type {Plan} */
const plan = JSON.parse(document.getElementById("plan")?.textContent ?? "");
const main = /** @type {HTMLElement} */ (document.querySelector("main"));

const sections = [made("section", "")];
for (const child of [...main.children]) {
  if (child.matches('div[style*="break-before"]')) sections.push(made("section", ""));
  else sections[sections.length - 1].append(child);
}

const contents = made("nav", "contents", made("h1", "", "Contents"));
/**
 * Enters a section in the contents.
 * @param {HTMLElement} section
 * @param {string} name
 * @param {string} title
 */
function entered(section, name, title) {
  section.id = `page-${name}`;
  const number = made("span", "", String(plan.numbers[section.id] ?? ""));
  const entry = made("a", "", made("span", "", title), number);
  entry.setAttribute("href", `#${section.id}`);
  contents.append(entry);
  return section;
}

/**
 * Moves every fold of one kind out of the chapters, to a section of its own.
 * @param {string} kind
 * @param {string} title
 */
function gathered(kind, title) {
  const section = made("section", "gathered", made("h1", "", title));
  for (const [index, chapter] of sections.entries()) {
    for (const fold of chapter.querySelectorAll(`details.${kind}`)) {
      const exercise = fold.closest(".exercise")?.id.replace("exercise-", "").replace("-", ".");
      fold.querySelector("summary")?.remove();
      const label = made("span", "label", exercise ?? plan.pages[index].title);
      const opening = fold.firstElementChild;
      if (exercise && opening?.matches("p")) opening.prepend(label, " ");
      else fold.prepend(made("p", "lone", label));
      section.append(made("div", "", ...fold.childNodes));
      fold.remove();
    }
  }
  return entered(section, kind, title);
}

const picture = sections[0].querySelector(".output") ?? "";
const book = [];
for (const [index, { name, title, part, isPrinted }] of plan.pages.entries()) {
  const isNumbered = (/** @type {string | undefined} */ pageName) => /^\d/.test(pageName ?? "");
  if (!isNumbered(name) && isNumbered(plan.pages[index - 1]?.name)) {
    contents.append(made("h2", "", "At the back"));
    book.push(gathered("hint", "Hints"), gathered("solution", "Solutions"));
    book.push(gathered("teacher", "Teacher’s notes"));
  }
  if (part) {
    contents.append(made("h2", "", part));
    sections[index].prepend(made("p", "part", part));
  }
  if (isPrinted) book.push(entered(sections[index], name, title));
}
const titlePage = made(
  "header",
  "title-page",
  made("h1", "", document.title),
  made("p", "", document.querySelector('meta[name="description"]')?.getAttribute("content") ?? ""),
  picture,
  made("p", "authors", "The Ferrers authors"),
  made("p", "licence", "The text is under CC BY 4.0, and the code under MIT or Apache-2.0."),
);
main.replaceChildren(titlePage, contents, ...book);
for (const fold of main.querySelectorAll("details")) fold.open = true;
// A link to a page that is left out, or to a file, is no use on paper.
for (const link of main.querySelectorAll('a:not([href^="http"])')) {
  const target = decodeURIComponent(link.getAttribute("href") ?? "").slice(1);
  if (!document.getElementById(target)) link.replaceWith(...link.childNodes);
}
