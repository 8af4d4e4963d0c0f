// The page's address holds all that was chosen on it, so that Back, reload and links work:
// #search=WORDS&group=NAME&status=A|B&among=TITLE&case=NAME&workload=NAME, each part optional.

/** @typedef {{search?: string, group?: string, status?: string, among?: string}} Filters */
/** @typedef {Filters & {case?: string, workload?: string}} Address */

/** @type {Required<Filters>} */
const NO_FILTERS = { search: "", group: "", status: "", among: "" };

/** @returns {Address} */
function readAddress() {
  const parts = [...new URLSearchParams(location.hash.slice(1))];
  return Object.fromEntries(parts.filter(([, value]) => value));
}

/** @param {Address} address */
function formatAddress(address) {
  return `#${new URLSearchParams(Object.entries(address).filter(([, value]) => value))}`;
}

/**
 * Changes some parts of the address, and lets the page follow. An empty part is taken out.
 * @param {Address} changes
 * @param {"push" | "replace"} [step] whether Back undoes this change by itself
 */
function goTo(changes, step = "push") {
  const before = formatAddress(readAddress());
  const after = formatAddress({ ...readAddress(), ...changes });
  if (step === "push" && after !== before) history.pushState(null, "", after);
  else history.replaceState(null, "", after);
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/**
 * A link that keeps the rest of the address when it is followed here, but can be copied alone.
 * @param {Attributes} attributes
 * @param {() => void} follow
 * @param {...Child} children
 */
function linkInPage(attributes, follow, ...children) {
  const link = html("a", attributes, ...children);
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow();
  });
  return link;
}

/**
 * @param {Subject} subject
 * @param {string} name
 * @param {string} [label]
 */
function linkTo(subject, name, label = name) {
  const address = { [subject]: name };
  const follow = () => {
    goTo(address);
    if (subject === "workload") openWorkload(name);
  };
  return linkInPage(
    { class: "name", href: formatAddress(address) },
    follow,
    ...wrappingName(label),
  );
}

/**
 * Shows a section, and lists it in the page's contents.
 * @param {string} id
 */
function reveal(id) {
  const section = byId(id);
  section.hidden = false;
  const title = section.querySelector("h2")?.textContent ?? id;
  byId("contents").append(linkInPage({ href: `#${id}` }, () => bringUp(section), title));
}
