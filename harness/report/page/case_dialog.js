// One case in full: why it failed, its images, the command that replays it, and its calls.

/** @param {string} command */
function commandBox(command) {
  const text = html("pre", { id: "replay" }, command);
  const copy = button(
    {},
    async () => {
      // A page from a file or from plain HTTP may be denied the clipboard.
      getSelection()?.selectAllChildren(text);
      const copied = await navigator.clipboard?.writeText(command).then(
        () => true,
        () => false,
      );
      copy.textContent = copied ? "Copied" : "Selected";
    },
    "Copy",
  );
  return html("div", { class: "command" }, text, copy);
}

/** @param {string} text */
function shellWord(text) {
  return /^[\w.]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * @param {string} label
 * @param {...Child} content
 */
function remark(label, ...content) {
  return html("p", {}, html("span", { class: "muted" }, `${label} `), ...content);
}

/** @param {Record<string, string>} files */
function imageLinks(files) {
  const roles = ["observed", "exact", "illegal", "frame", "textures"].filter((role) => role in files);
  const links = roles.map((role) =>
    html("a", { href: `./${files[role].split("/").map(encodeURIComponent).join("/")}` }, role),
  );
  const label = html("span", { class: "muted" }, "The images are files beside this page:");
  return html("p", { class: "toolbar" }, label, ...links);
}

class CaseDialog {
  /**
   * @param {RunData} run
   * @param {CaseList} list whose order Previous and Next follow
   */
  constructor(run, list) {
    this.run = run;
    this.list = list;
    this.dialog = /** @type {HTMLDialogElement} */ (byId("case"));
    /** @type {Viewer | undefined} */
    this.viewer = undefined;
    /** @type {Case | undefined} */
    this.item = undefined;
    byId("close-case").addEventListener("click", () => this.dialog.close());
    this.dialog.addEventListener("close", () => {
      if (!this.dialog.open && this.item) goTo({ case: "" });
    });
    this.dialog.addEventListener("keydown", (event) => {
      const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
      if (plain && event.key.toLowerCase() === "f") this.viewer?.flip();
    });
  }

  /** @param {Case | undefined} item none closes the dialog */
  show(item) {
    this.item = item;
    if (!item) {
      this.dialog.close();
      return;
    }
    this.viewer = undefined;
    byId("case-name").replaceChildren(...wrappingName(item.name));
    byId("case-body").replaceChildren(
      html("div", {}, ...this.remarks(item), this.images(item), ...this.texts(item)),
    );
    const position = this.list.matches.indexOf(item);
    this.pointAt("previous-case", position < 0 ? undefined : this.list.matches[position - 1]);
    this.pointAt("next-case", position < 0 ? undefined : this.list.matches[position + 1]);
    if (!this.dialog.open) this.dialog.showModal();
    // A link in the body, such as a culprit's, has just gone with the focus on it.
    if (!this.dialog.contains(document.activeElement)) byId("close-case").focus();
  }

  /**
   * @param {string} id of a button
   * @param {Case | undefined} item
   */
  pointAt(id, item) {
    const step = byId(id);
    // Not `disabled`, which would drop the keyboard's focus at either end of the list.
    step.setAttribute("aria-disabled", String(!item));
    step.onclick = () => item && goTo({ case: item.name }, "replace");
  }

  /**
   * @param {Case} item
   * @returns {Child[]}
   */
  remarks(item) {
    const { status, seconds, cause, deviation, quirk, culprit, section, onset } = item;
    const { diagnosis = "", summary = "" } = item;
    const rest = summary.startsWith(diagnosis)
      ? summary.slice(diagnosis.length).replace(/^[:,;] /, "")
      : summary;
    const time = html("span", { class: "muted" }, ` ${FIGURE_FORMAT.format(seconds * 1000)} ms`);
    const lastGood = onset?.lastGood ? `last passed at ${onset.lastGood}` : "never seen to pass";
    return [
      diagnosis && html("p", { id: "diagnosis", class: status.tone }, diagnosis),
      html("p", {}, badge(status.tone, status.name), rest && ` ${rest} ·`, time),
      cause !== undefined && remark("Cause:", this.run.causes[cause].description),
      deviation !== undefined &&
        remark("Known deviation:", ...titledText(this.run.deviations[deviation])),
      quirk && remark("Explained by the quirk", html("code", {}, quirk)),
      culprit && remark("Fails only after", linkTo("case", culprit)),
      onset && remark("Fails since", `${onset.firstBad}, ${lastGood}`),
      section && remark("Specification:", section),
    ];
  }

  /**
   * @param {Case} item
   * @returns {Child}
   */
  images({ name, images: files, status, details, output }) {
    if (!files?.observed) {
      const trimmed = ["bad", "known"].includes(status.tone) && !details && !output;
      const note = "A run keeps the evidence of only so many failures. Replay this one to see it.";
      return trimmed && html("p", { class: "muted" }, note);
    }
    if (!Object.hasOwn(this.run.images, name)) return imageLinks(files);
    const holder = html("div");
    const { frame, textures, ...evidence } = this.run.images[name];
    const decoding = Object.entries(evidence).map(async ([role, png]) => [
      role,
      await decodePng(png),
    ]);
    Promise.all(decoding)
      .then((pictures) => {
        if (!holder.isConnected) return;
        this.viewer = new Viewer(Object.fromEntries(pictures), details);
        holder.append(this.viewer.element);
      })
      .catch(() => holder.append(imageLinks(files)));
    return holder;
  }

  /** @param {Case} item */
  texts({ name, details, output, replay, calls }) {
    /** @type {(title: string, text?: string) => HTMLElement[]} */
    const block = (title, text) =>
      text ? [html("h3", {}, title), html("pre", { tabindex: 0 }, text)] : [];
    return [
      ...block("Details", details),
      ...block("The driver's last output", output),
      html("h3", {}, "Replay"),
      commandBox(replay ?? `${this.run.replay} ${shellWord(name)}`),
      ...block("Calls", calls),
    ];
  }
}
