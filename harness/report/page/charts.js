// A workload over commits, and over cores.

const CHART_HEIGHT = 220;
const CHART_MARGIN = { left: 56, right: 12, top: 22, bottom: 24 };
const COMMIT_LABEL_WIDTH = 130;
const MAX_DOTTED_POINTS = 200;
// Where the GPU is idle for most of the time, its rate would flatten the line that matters.
const MAX_GPU_RATIO = 2;

/**
 * @param {Figure} figure
 * @param {string} unit
 */
function describeRate({ value, low = value, high = value }, unit) {
  const [middle, from, to] = [value, low, high].map((rate) => FIGURE_FORMAT.format(rate));
  return `${middle} ${unit} (${from} to ${to})`;
}

/** @param {number} change */
function describeChange(change) {
  return `${change < 0 ? "−" : "+"}${Math.abs(100 * change).toFixed(0)}%`;
}

/**
 * @param {Step} step
 * @returns {Tone}
 */
function stepTone({ change, attributable }) {
  return !attributable ? "warn" : change > 0 ? "bad" : "good";
}

/** @param {string} commit */
function shortCommit(commit) {
  return shortenHashes(commit).slice(0, 16);
}

/**
 * The axis starts at zero, so that noise looks as small as it is.
 * @param {Figure[]} figures
 */
function axisFor(figures) {
  const highest = figures.reduce((most, { value, high = value }) => Math.max(most, high), 0) || 1;
  const power = 10 ** Math.floor(Math.log10(highest / 5));
  const step = power * ([1, 2, 5].find((factor) => highest <= 5 * factor * power) ?? 10);
  const count = Math.ceil(highest / step);
  return { top: step * count, ticks: Array.from({ length: count + 1 }, (_, tick) => tick * step) };
}

/**
 * @param {Point} point
 * @returns {number} 0 if there is none to plot
 */
function plottedGpuRate({ rate, gpuRate = 0 }) {
  return gpuRate <= MAX_GPU_RATIO * rate.value ? gpuRate : 0;
}

/** Where the points of a history fall in a box. */
class Plot {
  /**
   * @param {Point[]} points
   * @param {number} width
   * @param {number} height
   * @param {typeof CHART_MARGIN} margin
   */
  constructor(points, width, height, margin) {
    this.points = points;
    this.width = width;
    this.box = { ...margin, right: width - margin.right, bottom: height - margin.bottom };
    this.axis = axisFor(points.flatMap((point) => [point.rate, { value: plottedGpuRate(point) }]));
    this.pitch = (this.box.right - this.box.left) / points.length;
  }

  /** @param {number} index */
  x(index) {
    return this.box.left + (index + 0.5) * this.pitch;
  }

  /** @param {number} rate */
  y(rate) {
    return this.box.bottom - (rate / this.axis.top) * (this.box.bottom - this.box.top);
  }

  /** @param {keyof Figure} key */
  trace(key) {
    return this.points.map(
      ({ rate }, index) => `${this.x(index)},${this.y(rate[key] ?? rate.value)}`,
    );
  }

  line() {
    return svg("polyline", { class: "series", points: this.trace("value").join(" ") });
  }

  gpuLine() {
    const trace = this.points
      .map(plottedGpuRate)
      .flatMap((rate, index) => (rate ? `${this.x(index)},${this.y(rate)}` : []));
    return svg("polyline", { class: "gpu", points: trace.join(" ") });
  }

  band() {
    const outline = [...this.trace("high"), ...this.trace("low").reverse()];
    return svg("polygon", { class: "band", points: outline.join(" ") });
  }

  dots() {
    if (this.points.length > MAX_DOTTED_POINTS) return [];
    return this.points.flatMap(({ rate, converted }, index) => {
      const { value, low = value, high = value } = rate;
      const x = this.x(index);
      const kind = converted ? "point converted" : "point";
      return [
        svg("line", { class: "interval", x1: x, x2: x, y1: this.y(low), y2: this.y(high) }),
        svg("circle", { class: kind, cx: x, cy: this.y(value), r: Math.min(3, this.pitch / 2) }),
      ];
    });
  }

  /** A line between the last commit at the old level and the first at the new. */
  steps() {
    return this.points.flatMap(({ step }, index) => {
      if (!step) return [];
      const x = this.x(index - 0.5);
      return svg("line", {
        class: `step ${stepTone(step)}`,
        x1: x,
        x2: x,
        y1: this.box.top,
        y2: this.box.bottom,
      });
    });
  }

  /** This report's commit. Later ones may follow it. */
  ownMark() {
    const index = this.points.findIndex((point) => point.own);
    if (index < 0) return [];
    const [x, { left, right, top, bottom }] = [this.x(index), this.box];
    const place = { x, y: top - 6, "text-anchor": x > (left + right) / 2 ? "end" : "start" };
    return [
      svg("line", { class: "own", x1: x, x2: x, y1: top - 4, y2: bottom }),
      svg("text", place, "this report"),
    ];
  }

  grid() {
    return this.axis.ticks.flatMap((tick) => {
      const y = this.y(tick);
      const place = { x: this.box.left - 8, y: y + 4, "text-anchor": "end" };
      return [
        svg("line", { class: "grid", x1: this.box.left, x2: this.box.right, y1: y, y2: y }),
        svg("text", place, FIGURE_FORMAT.format(tick)),
      ];
    });
  }

  /** As many as fit, always with the newest. */
  commitLabels() {
    const stride = Math.ceil(COMMIT_LABEL_WIDTH / this.pitch);
    const labels = [];
    for (let index = this.points.length - 1; index >= 0; index -= stride) {
      const x = this.x(index);
      const anchor = x + COMMIT_LABEL_WIDTH / 2 > this.box.right ? "end" : "middle";
      const place = { x, y: this.box.bottom + 18, "text-anchor": anchor };
      labels.push(svg("text", place, shortCommit(this.points[index].commit)));
    }
    return labels;
  }

  /** @param {number} x */
  indexNear(x) {
    return Math.floor((x - this.box.left) / this.pitch);
  }
}

/** @param {Point[]} points */
function sparkline(points) {
  const [width, height] = [120, 24];
  const chart = svg("svg", { width, height, "aria-hidden": "true" });
  if (points.length < 2) return chart;
  const plot = new Plot(points, width, height, { left: 0, right: 0, top: 1, bottom: 1 });
  chart.append(...plot.steps(), plot.line());
  return chart;
}

/**
 * @param {Workload} workload
 * @param {number} width in CSS pixels
 */
function historyChart({ name, unit, history }, width) {
  const plot = new Plot(history, width, CHART_HEIGHT, CHART_MARGIN);
  const label = `${name} over ${history.length} commits, in ${unit}`;
  const chart = svg("svg", {
    viewBox: `0 0 ${width} ${CHART_HEIGHT}`,
    role: "img",
    tabindex: 0,
    "aria-label": label,
  });
  chart.append(...plot.grid(), plot.band(), ...plot.ownMark(), ...plot.steps(), plot.line());
  chart.append(plot.gpuLine(), ...plot.dots(), ...plot.commitLabels());

  return html("figure", {}, chart, pointCaption(chart, plot, unit));
}

/**
 * Describes and rings the point that the pointer, a finger or the arrow keys choose.
 * @param {SVGElement} chart
 * @param {Plot} plot
 * @param {string} unit
 */
function pointCaption(chart, plot, unit) {
  const caption = html("figcaption", { "aria-live": "polite" });
  const ring = chart.appendChild(svg("circle", { class: "chosen", r: 6 }));
  let chosen = 0;
  /** @param {number} index */
  const choose = (index) => {
    chosen = Math.max(0, Math.min(index, plot.points.length - 1));
    const { commit, rate, own, converted, gpuRate } = plot.points[chosen];
    const name = `${shortCommit(commit)}${own ? ", this report" : ""}`;
    const note = converted ? ", converted to the later adapter" : "";
    const gpu = gpuRate ? `; ${FIGURE_FORMAT.format(gpuRate)} by the GPU's own clock` : "";
    caption.textContent = `${name}: ${describeRate(rate, unit)}${note}${gpu}`;
    fill(ring, { cx: plot.x(chosen), cy: plot.y(rate.value) }, []);
  };
  /** @param {PointerEvent} event */
  const point = (event) => {
    const box = chart.getBoundingClientRect();
    choose(plot.indexNear(((event.clientX - box.left) / box.width) * plot.width));
  };
  chart.addEventListener("pointermove", point);
  chart.addEventListener("pointerdown", point);
  chart.addEventListener("keydown", (event) => {
    const step = ARROW_KEYS[event.key]?.[0];
    if (step && !event.altKey) choose(chosen + step);
  });
  const own = plot.points.findIndex((point) => point.own);
  choose(own < 0 ? plot.points.length - 1 : own);
  return caption;
}

/** @param {Workload} workload */
function coreBars({ cores, unit }) {
  const { top } = axisFor(cores.map((core) => core.rate));
  /** @param {number} rate */
  const share = (rate) => `${(100 * rate) / top}%`;
  const rows = cores.map(({ label, rate, scaling }) => {
    const { value, low = value, high = value } = rate;
    const filled = html("span", { class: "fill" });
    const whisker = html("span", { class: "whisker" });
    filled.style.width = share(value);
    Object.assign(whisker.style, { left: share(low), width: share(high - low) });
    return html(
      "li",
      { title: describeRate(rate, unit) },
      html("span", { class: "muted" }, label, scaling !== undefined && `, ${scaling.toFixed(2)}×`),
      html("div", { class: "bar" }, filled, whisker),
      html("span", {}, `${FIGURE_FORMAT.format(value)} ${unit}`),
    );
  });
  return html("ul", { class: "bars" }, ...rows);
}
