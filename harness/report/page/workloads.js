// The list of workloads. A row draws its charts when it is opened.

/** @type {Record<string, Tone>} */
const TREND_TONES = { slower: "bad", faster: "good", fixed: "good", inconclusive: "warn" };

/** @param {Workload} workload */
function workloadBadge({ status, failed, trend, change, cores }) {
  if (cores.length === 0) return badge(failed ? "bad" : "plain", status);
  if (!trend) return html("span");
  const moved = change && (trend === "slower" || trend === "faster");
  return badge(
    TREND_TONES[trend] ?? "plain",
    moved ? `${describeChange(change.value)} time` : trend,
  );
}

/** @param {Figure} change */
function changeRemark({ value, low, high }) {
  const known = low !== undefined && high !== undefined;
  const interval = known && ` (${describeChange(low)} to ${describeChange(high)})`;
  return remark("Change in time:", describeChange(value), interval);
}

/** @param {Point[]} history */
function stepList(history) {
  const rows = history.flatMap(({ commit, step }) => {
    if (!step) return [];
    const size = badge(stepTone(step), `${describeChange(step.change)} time`);
    const doubt = !step.confirmed && ", not yet confirmed by a later commit";
    const blame = !step.attributable && ", not attributable: the adapter may have made it";
    const scope = step.sparesPinned && ", but not when pinned to one CPU";
    return html("li", {}, size, " at ", html("code", {}, commit), scope, blame || doubt);
  });
  return html("ul", { class: "steps" }, ...rows);
}

/** @param {Point[]} history */
function historyRemarks(history) {
  const changes = new Set(history.flatMap((point) => point.adapterChange ?? []));
  const remarks = [...changes].map((change) => remark("Time that the adapter adds,", change));
  if (history.some((point) => point.converted))
    remarks.push(html("p", { class: "muted" }, "Hollow points are converted to the later adapter."));
  if (history.filter(plottedGpuRate).length > 1)
    remarks.push(html("p", { class: "muted" }, "The dotted line is by the GPU's own clock."));
  return remarks;
}

/**
 * @param {Workload} workload
 * @param {HTMLElement} body
 */
function drawWorkload(workload, body) {
  const { message, change, history, cores, unit, lowerIsBetter } = workload;
  const direction = `${unit}, ${lowerIsBetter ? "lower" : "higher"} is better`;
  if (message) body.append(html("p", {}, message));
  if (change) body.append(changeRemark(change));
  if (history.length > 0) {
    const title = body.appendChild(html("h3", {}, `Over commits (${direction})`));
    body.append(historyChart(workload, title.clientWidth), stepList(history));
    body.append(...historyRemarks(history));
  }
  if (cores.length > 0) body.append(html("h3", {}, `By core (${direction})`), coreBars(workload));
}

/** @param {Workload} workload */
function workloadRow(workload) {
  const { name, unit, cores, history } = workload;
  const rate = cores.length > 0 && `${FIGURE_FORMAT.format(cores[0].rate.value)} ${unit}`;
  const body = html("div", { class: "workload" });
  const row = html(
    "details",
    { "data-name": name },
    html(
      "summary",
      {},
      html("span", { class: "name" }, name),
      sparkline(history),
      html("span", {}, rate),
      workloadBadge(workload),
    ),
    body,
  );
  row.addEventListener("toggle", () => {
    body.replaceChildren();
    if (row.open) drawWorkload(workload, body);
  });
  return row;
}

/** @param {Workload[]} workloads */
function showWorkloads(workloads) {
  /** @param {Workload} workload */
  const urgency = ({ failed, trend = "" }) =>
    failed || trend === "slower" ? 0 : TREND_TONES[trend] === "good" ? 1 : 2;
  const sorted = [...workloads].sort((a, b) => urgency(a) - urgency(b));
  byId("workload-list").append(...sorted.map(workloadRow));
  reveal("speed");
}

/** @param {string} name */
function openWorkload(name) {
  for (const row of byId("workload-list").querySelectorAll("details")) {
    if (row.dataset.name !== name) continue;
    row.open = true;
    row.querySelector("summary")?.focus({ preventScroll: true });
    row.scrollIntoView();
  }
}
