// Building blocks. Strings only ever become text nodes or attribute values, never markup.

/** @typedef {Node | string | false | undefined} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {Child[]} children
 * @returns {T}
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, String(value));
  }
  for (const child of children) {
    if (child) node.append(child);
  }
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...Child} children
 */
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {...Child} children
 */
function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {Attributes} attributes
 * @param {() => void} action
 * @param {...Child} children
 */
function button(attributes, action, ...children) {
  const node = html("button", { type: "button", ...attributes }, ...children);
  node.addEventListener("click", action);
  return node;
}

/**
 * @param {Tone} tone
 * @param {string} text
 */
function badge(tone, text) {
  return html("span", { class: `badge ${tone}` }, text);
}

/**
 * A link that opens a case or a workload, and can be copied into a bug report.
 * @param {Subject} subject
 * @param {string} name
 */
function linkTo(subject, name) {
  // A long name wraps after a dot.
  const parts = name.split(/(?<=\.)/).flatMap((part) => [part, html("wbr")]);
  return html("a", { class: "name", href: addressOf(subject, name) }, ...parts);
}

/**
 * @param {Subject} subject
 * @param {string} name
 */
function addressOf(subject, name) {
  return `#${new URLSearchParams({ [subject]: name })}`;
}

/**
 * Shows a section, and lists it in the page's contents.
 * @param {string} id
 */
function reveal(id) {
  const section = byId(id);
  section.hidden = false;
  const title = section.querySelector("h2")?.textContent ?? id;
  byId("contents").append(html("a", { href: `#${id}` }, title));
}

const COUNT_FORMAT = new Intl.NumberFormat("en-US");
const FIGURE_FORMAT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
