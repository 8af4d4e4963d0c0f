// Builds the page from its data, and follows the address: #case=NAME or #workload=NAME.

function main() {
  const data = /** @type {ReportData} */ (JSON.parse(byId("data").textContent ?? ""));
  const { run, stories, workloads } = data;
  const list = run && new CaseList(readCases(run));
  const dialog = run && list && new CaseDialog(run, list);

  showVerdict(data);
  showNews(stories, list);
  if (run && list) {
    showShares(list.cases);
    showCauses(run.causes, stories, list);
    showDeviations(run.deviations, list);
    showGroups(list);
    reveal("cases");
  }
  if (workloads) showWorkloads(workloads);
  showFacts(data.facts);

  const followAddress = () => {
    const address = new URLSearchParams(location.hash.slice(1));
    dialog?.show(address.get("case"));
    openWorkload(address.get("workload"));
  };
  addEventListener("hashchange", followAddress);
  followAddress();
}

main();
