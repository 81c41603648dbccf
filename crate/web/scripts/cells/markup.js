// The library's HTML, less anything that the library does not itself write.
//
// The library escapes what a cell gives it. This is a second wall, since code may come from a link.

const ELEMENTS = new Set(
  `b br caption circle code details div ellipse em figcaption figure g i li line ol p path polygon
  polyline pre rect small span strong sub summary sup svg table tbody td text tfoot th thead title
  tr tspan ul`.split(/\s+/),
);

/**
 * @param {string} html
 * @returns {DocumentFragment}
 */
export function inert(html) {
  // What a template holds neither runs nor loads.
  const template = document.createElement("template");
  template.innerHTML = html;
  for (const element of template.content.querySelectorAll("*")) {
    if (!ELEMENTS.has(element.localName)) element.remove();
    for (const { name, value } of [...element.attributes]) {
      const isStyle = !name.startsWith("aria-") && name !== "title";
      const loads = isStyle && /url\(|image|\\|position/i.test(value);
      if (loads || /^on|^id$|href$|^background$/i.test(name)) element.removeAttribute(name);
    }
  }
  return template.content;
}
