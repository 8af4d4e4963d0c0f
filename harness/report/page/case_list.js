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
 * Every word must be in what is said of a case. One with a star must match the whole name.
 * @param {string} query
 * @returns {(item: Case) => boolean}
 */
function searchFor(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return ({ name, searchable }) =>
    words.every((word) =>
      word.includes("*")
        ? matchesPattern(word.split("*"), name.toLowerCase())
        : searchable.includes(word),
    );
}

/** @param {string} name of a case, which the pattern matches */
function examplePattern(name) {
  const parts = name.split(".");
  return parts.length > 2 ? `${parts[0]}.*.${parts.at(-1)}` : `${parts[0]}.*`;
}

/** @param {Case} item */
function caseRow({ name, status, summary, bug }) {
  const notes = [summary, bug && firstLine(bug)].map((text) => text && html("div", {}, text));
  const note = html("div", { class: "muted" }, ...notes);
  return html("li", {}, badge(status.tone, status.name), linkTo("case", name), note);
}

class CaseList {
  /** @param {Case[]} cases */
  constructor(cases) {
    this.cases = cases;
    this.matches = cases;
    /** @type {string | undefined} the filters that the rows were made for, as an address */
    this.shown = undefined;
    /** @type {Map<string, Set<string>>} the cases of each cause, story and so on, by its title */
    this.subsets = new Map();
    this.search = /** @type {HTMLInputElement} */ (byId("search"));
    this.group = /** @type {HTMLSelectElement} */ (byId("group-filter"));
    this.groups = [...groupBy(cases, (item) => item.group).keys()].sort();
    this.group.append(
      ...["", ...this.groups].map((name) => new Option(name || "All groups", name)),
    );
    this.statusButtons = new Map(
      [...groupBy(cases, (item) => item.status).keys()].map((status) => [
        status,
        byId("status-filter").appendChild(button({}, () => this.toggle(status))),
      ]),
    );
    const example = cases.length > 0 ? `, or a pattern: ${examplePattern(cases[0].name)}` : "";
    this.search.placeholder = `Words, a bug's name${example}`;
    this.listen();
  }

  listen() {
    // Back undoes a whole search, not its last letter.
    this.search.addEventListener("input", () =>
      goTo({ search: this.search.value }, readAddress().search ? "replace" : "push"),
    );
    this.group.addEventListener("change", () => goTo({ group: this.group.value }));
    byId("more-cases").addEventListener("click", () => focusIn(this.addPage()[0]));
    byId("clear-filters").addEventListener("click", () => this.filter({}));
  }

  /** @param {Status} status */
  toggle({ name }) {
    const chosen = new Set(readAddress().status?.split("|"));
    if (!chosen.delete(name)) chosen.add(name);
    goTo({ status: [...chosen].join("|") });
  }

  /**
   * Lets the address name some cases.
   * @param {string} title
   * @param {string[]} names
   * @returns {Filters} that list them
   */
  addSubset(title, names) {
    let among = title;
    for (let twin = 2; this.subsets.has(among); twin++) among = `${title} (${twin})`;
    this.subsets.set(among, new Set(names));
    return { among };
  }

  /**
   * Replaces every filter, and brings the list into view.
   * @param {Filters} filters
   */
  filter(filters) {
    goTo({ ...NO_FILTERS, ...filters });
    bringUp(byId("cases"));
  }

  /**
   * @param {Filters} filters
   * @returns {string[]} what they name and the run lacks
   */
  follow({ search = "", group = "", status = "", among = "" }) {
    const statuses = status ? status.split("|") : [];
    const wanted = formatAddress({ search, group, status, among });
    if (wanted !== this.shown) {
      this.shown = wanted;
      this.update(search, group, statuses, among);
      byId("clear-filters").hidden = !(search || group || status || among);
    }
    const known = [...this.statusButtons.keys()].map(({ name }) => name);
    return [
      ...(group && !this.groups.includes(group) ? [`group “${group}”`] : []),
      ...statuses.filter((name) => !known.includes(name)).map((name) => `status “${name}”`),
      ...(among && !this.subsets.has(among) ? [`list “${among}”`] : []),
    ];
  }

  /**
   * The count beside a status or a group is what choosing it would list.
   * @param {string} search
   * @param {string} group
   * @param {string[]} statuses none stands for all
   * @param {string} among
   */
  update(search, group, statuses, among) {
    const isFound = searchFor(search);
    const subset = this.subsets.get(among);
    const found = this.cases.filter((item) => (!among || subset?.has(item.name)) && isFound(item));
    /** @param {Case} item */
    const inGroup = (item) => !group || item.group === group;
    /** @param {Case} item */
    const hasStatus = (item) => statuses.length === 0 || statuses.includes(item.status.name);
    this.matches = found.filter(inGroup).filter(hasStatus);

    if (this.search.value !== search) this.search.value = search;
    this.group.value = group;
    this.labelStatuses(found.filter(inGroup), statuses);
    this.labelGroups(found.filter(hasStatus));
    const [shown, all] = [this.matches, this.cases].map(countOf);
    byId("match-count").textContent = `${shown} of ${all}${among && `: ${among}`}`;
    byId("case-list").replaceChildren();
    this.addPage();
  }

  /**
   * @param {Case[]} cases
   * @param {string[]} chosen
   */
  labelStatuses(cases, chosen) {
    const byStatus = groupBy(cases, (item) => item.status);
    for (const [status, node] of this.statusButtons) {
      node.replaceChildren(badge(status.tone, status.name), countOf(byStatus.get(status)));
      node.setAttribute("aria-pressed", String(chosen.includes(status.name)));
    }
  }

  /** @param {Case[]} cases */
  labelGroups(cases) {
    const byGroup = groupBy(cases, (item) => item.group);
    for (const option of this.group.options) {
      if (option.value) option.text = `${option.value} (${countOf(byGroup.get(option.value))})`;
    }
  }

  /** @returns {HTMLElement[]} the new rows */
  addPage() {
    const list = byId("case-list");
    const start = list.childElementCount;
    const rows = this.matches.slice(start, start + ROWS_PER_PAGE).map(caseRow);
    list.append(...rows);
    byId("more-cases").hidden = list.childElementCount === this.matches.length;
    return rows;
  }
}
