// The top of the page: the verdict, what is new, the causes, and the groups by status.

const ITEMS_PER_STORY = 5;
const FINDINGS_AT_FIRST = 8;

/** @param {ReportData} data */
function showVerdict({ renderer, headline, tone, totals }) {
  document.title = `${headline} · ${renderer} · texproof`;
  byId("driver").textContent = renderer;
  byId("verdict").className = tone;
  byId("headline").textContent = headline;
  byId("totals").textContent = totals;
}

/** @param {Case[]} cases */
function showShares(cases) {
  for (const [status, members] of groupBy(cases, (item) => item.status)) {
    const share = html("span", { class: status.tone, title: status.name });
    share.style.flexGrow = String(members.length);
    byId("shares").append(share);
  }
}

/**
 * @param {CaseList} list
 * @param {string} title
 * @param {string[]} names
 */
function listButton(list, title, names) {
  const filters = list.addSubset(title, names);
  const label = names.length === 1 ? "List it" : `List all ${countOf(names)}`;
  return button({ class: "link" }, () => list.filter(filters), label);
}

/**
 * Fills a list with its first rows, and a button for the rest.
 * @template Item
 * @param {HTMLElement} holder
 * @param {Item[]} items
 * @param {number} limit
 * @param {(item: Item) => HTMLElement} rowOf
 */
function fillInPart(holder, items, limit, rowOf) {
  holder.append(...items.slice(0, limit).map(rowOf));
  if (items.length <= limit) return;
  const rest = items.slice(limit);
  const showRest = () => {
    const rows = rest.map(rowOf);
    for (const row of rows) holder.append(row);
    focusIn(rows[0]);
    more.remove();
  };
  const label = `Show ${countOf(rest)} more`;
  const more = html("li", {}, button({ class: "link" }, showRest, label));
  holder.append(more);
}

/**
 * @param {Story} story
 * @param {CaseList | undefined} list
 */
function storyCard({ title, tone, subject, items }, list) {
  /** @type {(item: Story["items"][number]) => HTMLElement} */
  const rowOf = ([name, note]) => {
    if (name === null) return html("li", {}, note);
    const label = subject ? linkTo(subject, name) : html("span", { class: "name" }, name);
    return html("li", {}, label, html("span", { class: "muted" }, note));
  };
  const rows = html("ul");
  if (list && subject === "case" && items.length > ITEMS_PER_STORY) {
    const all = listButton(
      list,
      title,
      items.flatMap(([name]) => name ?? []),
    );
    rows.append(...items.slice(0, ITEMS_PER_STORY).map(rowOf), html("li", {}, all));
  } else {
    fillInPart(rows, items, ITEMS_PER_STORY, rowOf);
  }
  return html("article", { class: `card ${tone}` }, html("h3", {}, title), rows);
}

/**
 * @param {Story[]} stories
 * @param {CaseList | undefined} list
 */
function showNews(stories, list) {
  if (stories.length === 0) return;
  byId("news-list").append(...stories.map((story) => storyCard(story, list)));
  reveal("news");
}

/**
 * A cause or a known deviation.
 * @param {CaseList} list
 * @param {string} title
 * @param {Case[]} members
 * @param {...Child} about
 */
function findingRow(list, title, members, ...about) {
  const text = html("div", {}, html("p", {}, title), html("p", { class: "muted" }, ...about));
  const names = members.map((item) => item.name);
  return html("li", {}, text, listButton(list, firstLine(title), names));
}

/**
 * @param {string} id of a list
 * @param {HTMLElement[]} rows all made beforehand, as the address may name the cases of any
 */
function fillFindings(id, rows) {
  fillInPart(byId(id), rows, FINDINGS_AT_FIRST, (row) => row);
}

/**
 * Causes with new failures come first.
 * @param {Cause[]} causes
 * @param {Story[]} stories
 * @param {CaseList} list
 */
function showCauses(causes, stories, list) {
  if (causes.length === 0) return;
  const badNews = stories.filter((story) => story.tone === "bad");
  const fresh = new Set(badNews.flatMap((story) => story.items.map(([name]) => name)));
  const membersOf = groupBy(list.cases, (item) => item.cause);
  const findings = causes
    .map((cause, index) => {
      const members = membersOf.get(index) ?? [];
      return { ...cause, members, isNew: members.some((item) => fresh.has(item.name)) };
    })
    .sort((a, b) => Number(b.isNew) - Number(a.isNew));
  const someAreOld = list.cases.some((item) => item.status.tone === "bad" && !fresh.has(item.name));
  const rows = findings.map((finding) =>
    findingRow(
      list,
      finding.description,
      finding.members,
      finding.isNew && someAreOld && badge("bad", "new"),
      ` ${COUNT_FORMAT.format(finding.failing)} of ${COUNT_FORMAT.format(finding.total)} fail.`,
      finding.quirk && ` The quirk ${finding.quirk} explains them.`,
      " Simplest: ",
      linkTo("case", finding.simplest),
    ),
  );
  fillFindings("cause-list", rows);
  reveal("causes");
}

/**
 * @param {string[]} deviations
 * @param {CaseList} list
 */
function showDeviations(deviations, list) {
  const membersOf = groupBy(list.cases, (item) => item.deviation);
  const findings = deviations
    .map((comment, index) => ({ comment, members: membersOf.get(index) ?? [] }))
    .filter(({ members }) => members.length > 0);
  if (findings.length === 0) return;
  const rows = findings.map(({ comment, members }) => {
    const example =
      members.find((item) => item.files) ?? members.find((item) => item.calls) ?? members[0];
    return findingRow(list, comment, members, "Such as ", linkTo("case", example.name));
  });
  fillFindings("deviation-list", rows);
  reveal("deviations");
}

/**
 * Groups with the most pressing results come first.
 * @param {CaseList} list
 */
function showGroups(list) {
  const statuses = [...new Set(list.cases.map((item) => item.status))];
  const rows = [...groupBy(list.cases, (item) => item.group)].map(([group, members]) => {
    const byStatus = groupBy(members, (item) => item.status);
    const cells = statuses.map((status) => {
      const count = byStatus.get(status)?.length;
      if (!count) return html("td");
      const attributes = { class: "link", "aria-label": `${group}: ${count} ${status.name}` };
      const show = () => list.filter({ group, status: status.name });
      return html(
        "td",
        { class: status.tone },
        button(attributes, show, COUNT_FORMAT.format(count)),
      );
    });
    const name = button({ class: "link" }, () => list.filter({ group }), group);
    const total = html("td", {}, countOf(members));
    return html("tr", {}, html("th", { scope: "row" }, name), ...cells, total);
  });
  const titles = ["Group", ...statuses.map((status) => status.name), "All"];
  const head = html("tr", {}, ...titles.map((title) => html("th", { scope: "col" }, title)));
  byId("group-table").append(
    html("table", {}, html("thead", {}, head), html("tbody", {}, ...rows)),
  );
  reveal("groups");
}

/** @param {ReportData["facts"]} facts */
function showFacts(facts) {
  for (const [label, value] of facts) {
    byId("facts").append(html("dt", { class: "muted" }, label), html("dd", {}, value));
  }
  reveal("about");
}
