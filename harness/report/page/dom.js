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
 * A long name wraps after a dot.
 * @param {string} name
 */
function wrappingName(name) {
  return name.split(/(?<=\.)/).flatMap((part) => [part, html("wbr")]);
}

/**
 * Its first line stands out. The others flow, as a baseline's comment was broken for another width.
 * @param {string} text
 * @returns {Child[]}
 */
function titledText(text) {
  const [title, ...rest] = text.split("\n");
  return rest.length > 0 ? [html("b", {}, title), html("br"), rest.join(" ")] : [title];
}

/**
 * Moves the keyboard's focus to an element, or to the first link or button inside it.
 * @param {HTMLElement} element
 */
function focusIn(element) {
  const control = element.querySelector("a, button");
  if (!control) element.tabIndex = -1;
  (control instanceof HTMLElement ? control : element).focus();
}

/**
 * Scrolls to an element, and lets the keyboard go on from there.
 * @param {HTMLElement} element
 */
function bringUp(element) {
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  element.scrollIntoView();
}

const COUNT_FORMAT = new Intl.NumberFormat("en-US");
const FIGURE_FORMAT = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

/** @param {unknown[]} [items] */
function countOf(items = []) {
  return COUNT_FORMAT.format(items.length);
}
