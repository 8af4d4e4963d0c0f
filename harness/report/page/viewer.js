// A failure's images side by side, with zoom, flip and the legal range of one pixel: the one
// that is pinned, or else the one under the pointer.

/** @typedef {Record<"observed" | "exact" | "illegal" | "low" | "high", Picture>} Evidence */

const CHANNELS = ["Red", "Green", "Blue", "Alpha"];
const ALL_COLORS = -1;
const ALPHA = CHANNELS.indexOf("Alpha");
const FLIP_HINT = "Swaps observed and exact in place";

/** @type {Record<string, [number, number]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** One image in a window that scrolls, with a mark on the chosen pixel. */
class Pane {
  constructor() {
    this.canvas = html("canvas");
    this.cursor = html("div", { class: "cursor" });
    this.sheet = html("div", { class: "sheet" }, this.canvas, this.cursor);
    this.window = html("div", { class: "window", tabindex: 0, role: "img" }, this.sheet);
    this.caption = html("figcaption");
    this.element = html("figure", {}, this.caption, this.window);
  }

  /**
   * @param {string} title
   * @param {Picture} picture
   * @param {number} channel shown as grey, or ALL_COLORS
   */
  paint(title, { width, height, pixels }, channel) {
    const image = new ImageData(width, height);
    for (let at = 0; at < pixels.length; at += 4) {
      for (let color = 0; color < 3; color++) {
        image.data[at + color] = pixels[at + (channel === ALL_COLORS ? color : channel)];
      }
      image.data[at + 3] = 255;
    }
    Object.assign(this.canvas, { width, height });
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
    this.caption.textContent = title;
    this.window.setAttribute("aria-label", `${title}. The arrow keys choose a pixel.`);
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  mark(x, y) {
    const [across, down] = [100 / this.canvas.width, 100 / this.canvas.height];
    Object.assign(this.cursor.style, {
      left: `${x * across}%`,
      top: `${y * down}%`,
      width: `${across}%`,
      height: `${down}%`,
    });
  }

  /** @param {number} zoom 1 fits the window */
  zoom(zoom) {
    this.sheet.style.width = `${100 * zoom * Math.min(1, this.canvas.width / this.canvas.height)}%`;
  }

  centerOnMark() {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.cursor;
    this.window.scrollTo(
      offsetLeft + (offsetWidth - this.window.clientWidth) / 2,
      offsetTop + (offsetHeight - this.window.clientHeight) / 2,
    );
  }
}

class Viewer {
  /**
   * @param {Evidence} evidence
   * @param {string} [details] the failure's text, whose pixel is shown first
   */
  constructor(evidence, details = "") {
    this.evidence = evidence;
    this.flipped = false;
    this.channel = this.isWrongOnlyInAlpha() ? ALPHA : ALL_COLORS;
    this.panes = [new Pane(), new Pane(), new Pane()];
    this.readout = html("div", { id: "readout" });
    this.flipButton = button(
      { id: "flip", "aria-pressed": "false", "aria-keyshortcuts": "F", title: FLIP_HINT },
      () => this.flip(),
      "Flip (F)",
    );
    this.pinned = false;
    this.pinButton = button(
      { id: "pin", "aria-pressed": "false", title: "A click on a pixel pins it" },
      () => this.pin(!this.pinned),
      "Pin",
    );
    const panes = html("div", { class: "panes" }, ...this.panes.map((pane) => pane.element));
    this.element = html("div", {}, this.controls(), panes, this.readout);
    const named = /\bpixel \((\d+), (\d+)\)/.exec(details);
    const [x, y] = named
      ? [Number(named[1]), evidence.observed.height - 1 - Number(named[2])]
      : this.firstIllegalPixel();
    /** @type {[number, number]} shown while the pointer is elsewhere */
    this.home = [x, y];
    this.x = x;
    this.y = y;
    this.paint();
    this.zoom(1);
    this.choose(x, y);
    for (const pane of this.panes) this.listenTo(pane);
  }

  controls() {
    const zoom = html("input", { id: "zoom", type: "range", min: 1, max: 16, value: 1 });
    zoom.addEventListener("input", () => this.zoom(zoom.valueAsNumber));
    const options = ["RGB", ...CHANNELS].map((name) => new Option(name));
    const channel = html("select", { id: "channel" }, ...options);
    channel.selectedIndex = this.channel - ALL_COLORS;
    channel.addEventListener("change", () => {
      this.channel = ALL_COLORS + channel.selectedIndex;
      this.paint();
    });
    const labels = [html("label", {}, "Zoom", zoom), html("label", {}, "Show", channel)];
    return html("div", { class: "toolbar" }, this.flipButton, this.pinButton, ...labels);
  }

  /** @param {Pane} pane */
  listenTo(pane) {
    /** @param {PointerEvent} event */
    const point = (event) => {
      const box = pane.canvas.getBoundingClientRect();
      this.choose(
        Math.floor(((event.clientX - box.left) / box.width) * pane.canvas.width),
        Math.floor(((event.clientY - box.top) / box.height) * pane.canvas.height),
      );
    };
    pane.canvas.addEventListener("pointermove", (event) => {
      if (!this.pinned) point(event);
    });
    pane.canvas.addEventListener("pointerleave", () => this.choose(...this.home));
    // A finger that scrolls is cancelled and not lifted, so it pins nothing.
    pane.canvas.addEventListener("pointerup", (event) => {
      point(event);
      this.pin(!this.pinned || this.x !== this.home[0] || this.y !== this.home[1]);
    });
    pane.window.addEventListener("scroll", () => {
      const { scrollLeft, scrollTop } = pane.window;
      for (const other of this.panes) {
        if (other !== pane) other.window.scrollTo(scrollLeft, scrollTop);
      }
    });
    pane.window.addEventListener("keydown", (event) => {
      const step = ARROW_KEYS[event.key];
      if (!step) return;
      event.preventDefault();
      this.choose(this.x + step[0], this.y + step[1]);
      this.pin(true);
      pane.centerOnMark();
    });
  }

  /** @param {boolean} pinned */
  pin(pinned) {
    this.pinned = pinned;
    this.home = [this.x, this.y];
    this.pinButton.setAttribute("aria-pressed", String(pinned));
  }

  paint() {
    const [observed, exact, illegal] = this.flipped
      ? [this.panes[1], this.panes[0], this.panes[2]]
      : this.panes;
    observed.paint("Observed", this.evidence.observed, this.channel);
    exact.paint("Exact", this.evidence.exact, this.channel);
    illegal.paint("Illegal pixels, in red", this.evidence.illegal, ALL_COLORS);
  }

  flip() {
    this.flipped = !this.flipped;
    this.flipButton.setAttribute("aria-pressed", String(this.flipped));
    this.paint();
  }

  /** @param {number} zoom */
  zoom(zoom) {
    for (const pane of this.panes) {
      pane.zoom(zoom);
      pane.centerOnMark();
    }
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  channelsAt(x, y) {
    const { observed, exact, low, high } = this.evidence;
    return CHANNELS.map((name, channel) => {
      const at = (y * observed.width + x) * 4 + channel;
      const [value, least, most] = [observed.pixels[at], low.pixels[at], high.pixels[at]];
      const legal = least <= value && value <= most;
      return { name, value, least, most, legal, exact: exact.pixels[at] };
    });
  }

  /** The images would then look alike in RGB. */
  isWrongOnlyInAlpha() {
    const { observed, low, high } = this.evidence;
    const wrong = new Set();
    observed.pixels.forEach((value, at) => {
      if (value < low.pixels[at] || value > high.pixels[at]) wrong.add(at % CHANNELS.length);
    });
    return wrong.size === 1 && wrong.has(ALPHA);
  }

  /** In GL's order, bottom row first. */
  firstIllegalPixel() {
    const { width, height } = this.evidence.observed;
    for (let y = height - 1; y >= 0; y--) {
      for (let x = 0; x < width; x++) {
        if (!this.channelsAt(x, y).every((channel) => channel.legal)) return [x, y];
      }
    }
    return [0, height - 1];
  }

  /**
   * @param {number} x
   * @param {number} y from the top
   */
  choose(x, y) {
    const { width, height } = this.evidence.observed;
    this.x = Math.max(0, Math.min(x, width - 1));
    this.y = Math.max(0, Math.min(y, height - 1));
    for (const pane of this.panes) pane.mark(this.x, this.y);
    const channels = this.channelsAt(this.x, this.y);
    const legal = channels.every((channel) => channel.legal);
    const caption = html(
      "caption",
      {},
      `Pixel (${this.x}, ${height - 1 - this.y}) `,
      legal ? badge("good", "legal") : badge("bad", "illegal"),
    );
    /** @type {(title: string, cells: HTMLElement[]) => HTMLElement} */
    const row = (title, cells) => html("tr", {}, html("th", { scope: "row" }, title), ...cells);
    const names = channels.map(({ name }) => html("th", { scope: "col" }, name));
    const observed = channels.map((channel) =>
      html("td", { class: channel.legal ? "" : "bad" }, String(channel.value)),
    );
    const ranges = channels.map(({ least, most }) => html("td", {}, `${least}–${most}`));
    const exacts = channels.map(({ exact }) => html("td", {}, String(exact)));
    const head = html("thead", {}, row("Of 255", names));
    const rows = [row("Observed", observed), row("Legal", ranges), row("Exact", exacts)];
    this.readout.replaceChildren(html("table", {}, caption, head, html("tbody", {}, ...rows)));
  }
}
