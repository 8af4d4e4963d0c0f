// Builds the page from its data, and follows the address.

/** @param {string[]} missing what the address names and the report lacks */
function showUnknown(missing) {
  const notice = byId("unknown");
  const text = missing.map((what) => `This report has no ${what}.`).join(" ");
  if (text === notice.textContent) return;
  notice.textContent = text;
  notice.hidden = !text;
  if (text) notice.scrollIntoView({ block: "center" });
}

function main() {
  const data = /** @type {ReportData} */ (JSON.parse(byId("data").textContent ?? ""));
  const { run, stories, workloads } = data;
  const list = run && new CaseList(readCases(run, stories));
  const dialog = run && list && new CaseDialog(run, list);

  showVerdict(data);
  showOnsets(data.onsets ?? []);
  if (run && list) showFrames(run, list);
  showNews(stories, list);
  if (run && list) {
    showFixFirst(run.causes, list);
    showShares(list.cases);
    showCauses(run.causes, stories, list);
    showDeviations(run.deviations, list);
    showSkips(run, list);
    showGroups(list);
    reveal("cases");
  }
  if (workloads) showWorkloads(workloads);
  showFacts(data.facts);

  let workload = "";
  const followAddress = () => {
    const address = readAddress();
    const missing = list?.follow(address) ?? [];
    const item = list?.cases.find(({ name }) => name === address.case);
    dialog?.show(item);
    if (address.case && !item) missing.push(`case “${address.case}”`);
    if (address.workload && !workloads?.some(({ name }) => name === address.workload)) {
      missing.push(`workload “${address.workload}”`);
    }
    if (address.workload && address.workload !== workload) openWorkload(address.workload);
    workload = address.workload ?? "";
    showUnknown(missing);
  };
  addEventListener("hashchange", followAddress);
  if (Object.keys(NO_FILTERS).some((part) => part in readAddress())) byId("cases").scrollIntoView();
  followAddress();
}

main();
