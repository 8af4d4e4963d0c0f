// The list of cases, with its search and filters. It holds a page of rows at a time, since a
// browser takes seconds to lay out tens of thousands.

const ROWS_PER_PAGE = 50;

/**
 * Whether all of `text` matches a pattern in which * stands for any text.
 * @param {string[]} parts the pattern, split at its stars
 * @param {string} text
 */
function matchesPattern([first, ...parts], text) {
  const last = parts.pop() ?? "";
  let from = first.length;
  for (const part of parts) {
    const found = text.indexOf(part, from);
    if (found < 0) return false;
    from = found + part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && from <= text.length - last.length;
}

/**
 * Every word must be in the name or the summary. One with a star must match the whole name.
 * @param {string} query
 * @returns {(item: Case) => boolean}
 */
function searchFor(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return ({ name, summary }) =>
    words.every((word) =>
      word.includes("*")
        ? matchesPattern(word.split("*"), name)
        : name.includes(word) || summary?.toLowerCase().includes(word),
    );
}

class CaseList {
  /** @param {Case[]} cases */
  constructor(cases) {
    this.cases = cases;
    this.matches = cases;
    this.search = /** @type {HTMLInputElement} */ (byId("search"));
    this.group = /** @type {HTMLSelectElement} */ (byId("group-filter"));
    /** @type {Set<Status>} none stands for all */
    this.statuses = new Set();
    /** @type {{title: string, names: Set<string>} | undefined} a cause's cases, or a story's */
    this.subset = undefined;
    /** @type {Map<Status, HTMLElement>} */
    this.statusButtons = new Map();

    const groups = [...new Set(cases.map((item) => item.group))].sort();
    this.group.append(new Option("All groups", ""), ...groups.map((name) => new Option(name)));
    for (const [status, members] of groupBy(cases, (item) => item.status)) {
      this.addStatusButton(status, members.length);
    }
    this.search.addEventListener("input", () => this.update());
    this.group.addEventListener("change", () => this.update());
    byId("more-cases").addEventListener("click", () => this.addPage());
    byId("clear-filters").addEventListener("click", () => this.filter({}));
    this.update();
  }

  /**
   * @param {Status} status
   * @param {number} count
   */
  addStatusButton(status, count) {
    const toggle = () => {
      if (!this.statuses.delete(status)) this.statuses.add(status);
      this.update();
    };
    const node = button({}, toggle, badge(status.tone, status.name), COUNT_FORMAT.format(count));
    this.statusButtons.set(status, node);
    byId("status-filter").append(node);
  }

  /**
   * Replaces every filter, and brings the list into view.
   * @param {{group?: string, status?: Status, subset?: {title: string, names: Set<string>}}} filters
   */
  filter({ group = "", status, subset }) {
    this.search.value = "";
    this.group.value = group;
    this.statuses = new Set(status ? [status] : []);
    this.subset = subset;
    this.update();
    byId("cases").scrollIntoView();
    byId("status-filter").querySelector("button")?.focus({ preventScroll: true });
  }

  update() {
    const found = searchFor(this.search.value);
    const { statuses, subset } = this;
    const group = this.group.value;
    this.matches = this.cases.filter(
      (item) =>
        (!group || item.group === group) &&
        (statuses.size === 0 || statuses.has(item.status)) &&
        (!subset || subset.names.has(item.name)) &&
        found(item),
    );
    for (const [status, node] of this.statusButtons) {
      node.setAttribute("aria-pressed", String(statuses.has(status)));
    }
    const [shown, all] = [this.matches, this.cases].map(({ length }) =>
      COUNT_FORMAT.format(length),
    );
    byId("match-count").textContent = `${shown} of ${all}${subset ? `: ${subset.title}` : ""}`;
    byId("clear-filters").hidden = !(this.search.value || group || statuses.size || subset);
    byId("case-list").replaceChildren();
    this.addPage();
  }

  addPage() {
    const list = byId("case-list");
    const page = this.matches.slice(list.childElementCount, list.childElementCount + ROWS_PER_PAGE);
    for (const { name, status, summary } of page) {
      const note = html("span", { class: "muted" }, summary);
      list.append(html("li", {}, badge(status.tone, status.name), linkTo("case", name), note));
    }
    byId("more-cases").hidden = list.childElementCount === this.matches.length;
  }
}
