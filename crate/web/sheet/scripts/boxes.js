// The boxes under one question, as one piece of text.

/**
 * @typedef {object} Boxes
 * @property {() => string} get Empty if nothing has been answered.
 * @property {(answer: string) => void} set
 */

/**
 * @param {HTMLElement} question
 * @returns {Boxes}
 */
// biome-ignore lint/correctness/noUnusedVariables: sheet.js calls it.
function boxesOf(question) {
  const fields = /** @type {HTMLInputElement[]} */ ([
    ...question.querySelectorAll("input, textarea"),
  ]);
  const [first] = fields;
  if (first.type === "checkbox" || first.type === "radio") {
    return {
      get: () => fields.flatMap((field) => (field.checked ? [field.value] : [])).join(", "),
      set(answer) {
        for (const field of fields) field.checked = answer.split(", ").includes(field.value);
      },
    };
  }
  if (first.dataset.letter) {
    const label = (/** @type {HTMLInputElement} */ field) => `${field.dataset.letter} = `;
    const filled = () => fields.filter((field) => field.value.trim());
    return {
      get: () => Array.from(filled(), (field) => label(field) + field.value).join("\n"),
      set(answer) {
        for (const field of fields) {
          const line = answer.split("\n").find((text) => text.startsWith(label(field)));
          field.value = line?.slice(label(field).length) ?? "";
        }
      },
    };
  }
  // A function's box begins with an outline, which is no answer.
  return {
    get: () => (["", first.defaultValue.trim()].includes(first.value.trim()) ? "" : first.value),
    set(answer) {
      first.value = answer || first.defaultValue;
    },
  };
}
