// The top of the page: the verdict, what is new, the causes, and the groups by status.

const ITEMS_PER_STORY = 5;
const ONSETS_AT_FIRST = 3;
const FINDINGS_AT_FIRST = 8;

/** @param {ReportData} data */
function showVerdict({ renderer, version, commit, headline, tone, totals }) {
  document.title = `${headline} · ${renderer} · texproof`;
  const parts = [renderer, version, commit && `commit ${shortenHashes(commit)}`];
  byId("driver").textContent = parts.filter(Boolean).join(" · ");
  byId("verdict").className = tone;
  byId("headline").textContent = headline;
  byId("totals").textContent = totals;
}

/** @param {Onset[]} onsets */
function showOnsets(onsets) {
  fillInPart(byId("onsets"), onsets, ONSETS_AT_FIRST, ({ subject, name, label, text }) =>
    html("li", {}, linkTo(subject, name, label), `: ${shortenHashes(text)}`),
  );
}

/**
 * @param {Cause[]} causes
 * @param {CaseList} list
 */
function showFixFirst([first], list) {
  if (!first?.fix_first) return;
  const names = list.cases.filter((item) => item.cause === 0).map((item) => item.name);
  const failures = list.cases.filter((item) => item.status.tone === "bad");
  const reach = `It probably explains ${countOf(names)} of the ${countOf(failures)} failures. `;
  const title = `Fix this first: ${first.description}`;
  fill(byId("fix-first"), {}, [
    html("h2", {}, title),
    names.length > 1 && html("p", {}, reach, listButton(list, title, names)),
    first.advice && html("p", {}, first.advice),
    html("p", {}, "See it in ", linkTo("case", first.simplest_case)),
  ]).hidden = false;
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
function storyCard({ title, tone, subject, toldByBug, items }, list) {
  // Before any row is made, as the address may name the cases of a bug that is out of sight.
  const buttonOf = new Map(
    items.map((item) => {
      const [bug, , cases] = item;
      return [item, list && cases && listButton(list, `${title}: ${bug}`, cases)];
    }),
  );
  /** @param {StoryItem} item */
  const rowOf = (item) => {
    const [name, note] = item;
    if (name === null) return html("li", {}, note);
    const label = subject ? linkTo(subject, name) : html("span", { class: "name" }, name);
    return html("li", {}, label, html("span", { class: "muted" }, note), buttonOf.get(item));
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
  const card = { class: `card ${tone}` };
  const heading = html("h3", {}, title);
  if (toldByBug) return html("details", card, html("summary", {}, heading), rows);
  return html("article", card, heading, rows);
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
 * A cause, a known deviation or a reason to skip.
 * @param {CaseList} list
 * @param {string} title
 * @param {{name: string}[]} members
 * @param {...Child} about
 */
function findingRow(list, title, members, ...about) {
  const text = html(
    "div",
    {},
    html("p", {}, ...titledText(title)),
    html("p", { class: "muted" }, ...about),
  );
  const names = members.map((item) => item.name);
  return html("li", {}, text, listButton(list, firstLine(title), names));
}

/**
 * A section without rows stays hidden.
 * @param {string} section its id
 * @param {string} holder the id of its list
 * @param {HTMLElement[]} rows all made beforehand, as the address may name the cases of any
 */
function showFindings(section, holder, rows) {
  fillInPart(byId(holder), rows, FINDINGS_AT_FIRST, (row) => row);
  if (rows.length > 0) reveal(section);
}

/**
 * The one to fix first leads, then those with new failures.
 * @param {Cause[]} causes
 * @param {Story[]} stories
 * @param {CaseList} list
 */
function showCauses(causes, stories, list) {
  const badNews = stories.filter((story) => story.tone === "bad");
  const items = badNews.flatMap((story) => story.items);
  const fresh = new Set(items.flatMap(([name, , cases]) => cases ?? [name]));
  const membersOf = groupBy(list.cases, (item) => item.cause);
  const findings = causes
    .map((cause, index) => {
      const members = membersOf.get(index) ?? [];
      const isNew = members.some((item) => fresh.has(item.name));
      return { ...cause, members, isNew, isFirst: Boolean(cause.fix_first) };
    })
    .sort((a, b) => Number(b.isFirst) - Number(a.isFirst) || Number(b.isNew) - Number(a.isNew));
  const someAreOld = list.cases.some((item) => item.status.tone === "bad" && !fresh.has(item.name));
  const rows = findings.map((finding) =>
    findingRow(
      list,
      finding.description,
      finding.members,
      finding.isNew && someAreOld && badge("bad", "new"),
      finding.isFirst
        ? " Fix this first."
        : ` ${COUNT_FORMAT.format(finding.failing)} of ${COUNT_FORMAT.format(finding.total)} fail.`,
      finding.quirk && ` The quirk ${finding.quirk} explains them.`,
      " Simplest: ",
      linkTo("case", finding.simplest_case),
    ),
  );
  showFindings("causes", "cause-list", rows);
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
  const rows = findings.map(({ comment, members }) => {
    const example =
      members.find((item) => item.images) ?? members.find((item) => item.calls) ?? members[0];
    return findingRow(list, comment, members, "Such as ", linkTo("case", example.name));
  });
  showFindings("deviations", "deviation-list", rows);
}

/**
 * What would let the most cases run comes first.
 * @param {RunData} run
 * @param {CaseList} list
 */
function showSkips(run, list) {
  const rows = run.skips.map(({ reason, unlocks, cases }) => {
    const members = cases.map((index) => ({ name: run.cases[index][0] }));
    const [alone, others] = [unlocks, cases.length - unlocks].map(COUNT_FORMAT.format);
    const rest = cases.length > unlocks && `, and ${others} with other reasons too`;
    return findingRow(list, reason, members, `${alone} for this reason alone`, rest);
  });
  showFindings("skips", "skip-list", rows);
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
