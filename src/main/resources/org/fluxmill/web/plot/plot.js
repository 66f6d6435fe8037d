// A chart on uPlot's axes, for the workbench and the report. Dragging zooms, and a double click shows all again.
//
// A chart is what marks.js draws, with an xLabel and a yLabel, and perhaps `ranges` to use instead of the data's.
import { button, colour, fill, h, keepDrawn } from "../base/dom.js";
import { LAYOUTS, axisOptions, rangeOf } from "./axes.js";
import { drawable, marksOf, paint } from "./marks.js";
import { spanHandles } from "./spans.js";

const REACH_PIXELS = 12;
const LEAST_ZOOM_PIXELS = 8;
/** uPlot wants all series on one sorted x. The marks are drawn by a hook instead, and this only wakes its scales. */
const PLACEHOLDER = [
  [1, 2],
  [1, 2],
];

export class Plot {
  /**
   * The plots in `group` zoom together. Of the other options, `logarithmic` says of x and of y whether it is; `pick` is
   * given a clicked point; `describe` gives the text beside the pointer for a point's item; and `switches` lets the
   * legend hide a series. With `reversed`, y grows downwards.
   */
  constructor(signal, { id = "", layout = LAYOUTS.alone, group = [], ...options }) {
    this.options = { layout, ...options };
    this.group = group;
    group.push(this);
    this.chart = { series: [], xLabel: "", yLabel: "" };
    this.zoom = null;
    this.pressedAt = 0;
    this.ticks = { x: [], y: [] };
    this.plot = null;
    this.legend = h("div", { className: "legend" });
    this.area = h("div", { className: "area" });
    this.tip = h("div", { className: "tip", hidden: true });
    this.handles = h("div", { className: "handles" });
    this.unzoom = button("Show all", () => this.zoomTo(null), { className: "unzoom", hidden: true });
    this.element = h("div", { className: "plot", id }, this.legend, this.area, this.unzoom);
    keepDrawn(this.area, () => this.draw(), signal);
    signal.addEventListener("abort", () => this.plot?.destroy());
  }

  show(chart) {
    if (chart.xLabel !== this.chart.xLabel || chart.yLabel !== this.chart.yLabel) {
      this.zoom = null;
    }
    this.chart = chart;
    fill(
      this.legend,
      this.legendEntries().map((series) => this.legendEntry(series)),
    );
    this.draw();
  }

  legendEntry(series) {
    const content = [h("i", { className: `key ${series.style} tone-${series.tone}` }), series.label];
    const toggle = ({ currentTarget }) => {
      series.hidden = !series.hidden;
      series.followers?.forEach((follower) => (follower.hidden = series.hidden));
      currentTarget.setAttribute("aria-pressed", !series.hidden);
      this.draw();
    };
    return this.options.switches ? button(content, toggle, { "aria-pressed": true }) : h("span", {}, content);
  }

  legendEntries() {
    return this.chart.legend === false
      ? []
      : this.chart.series.filter((series) => series.label && drawable(series).length);
  }

  zoomTo(ranges) {
    for (const plot of this.group) {
      plot.zoom = ranges;
      plot.draw();
    }
  }

  /** The plotting area, and how values map to its pixels. */
  frame() {
    const { width, height } = this.plot.bbox;
    return {
      width: width / window.devicePixelRatio,
      height: height / window.devicePixelRatio,
      x: (value) => this.plot.valToPos(value, "x"),
      y: (value) => this.plot.valToPos(value, "y"),
      valueAt: (pixel) => this.plot.posToVal(pixel, "x"),
    };
  }

  draw() {
    if (this.area.clientWidth === 0) {
      return;
    }
    const size = { width: this.area.clientWidth, height: this.area.clientHeight };
    this.plot ??= this.create(size);
    this.plot.axes[0].label = this.chart.xLabel;
    this.plot.axes[1].label = this.chart.yLabel;
    this.unzoom.hidden = this.zoom === null;
    this.plot.setSize(size);
    this.plot.setData(PLACEHOLDER);
  }

  create(size) {
    const { logarithmic = {}, layout } = this.options;
    const axis = (name, label) =>
      axisOptions(name, label, logarithmic[name], layout, (ticks) => (this.ticks[name] = ticks));
    const range = (name) => () =>
      this.zoom?.[name] ?? this.chart.ranges?.[name] ?? rangeOf(this.chart, name, logarithmic[name]);
    const drag = { x: layout.drag.includes("x"), y: layout.drag.includes("y"), setScale: false };
    const dir = (name) => (name === "y" && this.options.reversed ? -1 : 1);
    const scale = (name) => ({ time: false, distr: logarithmic[name] ? 3 : 1, range: range(name), dir: dir(name) });
    const options = {
      ...size,
      padding: layout.padding,
      legend: { show: false },
      scales: { x: scale("x"), y: scale("y") },
      axes: [axis("x", this.chart.xLabel), axis("y", this.chart.yLabel)],
      series: [{}, { paths: () => null, points: { show: false } }],
      cursor: { x: false, y: false, points: { show: false }, drag },
      hooks: { draw: [() => this.paintMarks()], setSelect: [() => this.zoomToSelection()] },
    };
    const plot = new uPlot(options, PLACEHOLDER, this.area);
    plot.over.append(this.handles, this.tip);
    plot.over.addEventListener("dblclick", () => this.zoomTo(null));
    plot.over.addEventListener("mousedown", (event) => (this.pressedAt = event.clientX));
    plot.over.addEventListener("mousemove", (event) => this.hover(event));
    plot.over.addEventListener("mouseleave", () => (this.tip.hidden = true));
    plot.over.addEventListener("click", (event) => this.options.pick?.(this.nearest(event), event));
    return plot;
  }

  paintMarks() {
    const { ctx, bbox } = this.plot;
    const frame = this.frame();
    ctx.save();
    ctx.setTransform(window.devicePixelRatio, 0, 0, window.devicePixelRatio, bbox.left, bbox.top);
    ctx.beginPath();
    ctx.rect(0, 0, frame.width, frame.height);
    ctx.clip();
    paint(ctx, marksOf(this.chart, frame), colour);
    ctx.restore();
    fill(this.handles, spanHandles(this.chart.spans ?? [], frame));
  }

  zoomToSelection() {
    const { left, top, width, height } = this.plot.select;
    const between = (axis, ...pixels) => pixels.map((pixel) => this.plot.posToVal(pixel, axis)).sort((a, b) => a - b);
    const y = this.options.layout.drag.includes("y") ? between("y", top + height, top) : null;
    const ranges = { x: between("x", left, left + width), y };
    this.plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width > LEAST_ZOOM_PIXELS && height > LEAST_ZOOM_PIXELS) {
      this.zoomTo(ranges);
    }
  }

  /** The point under the pointer, among the series that have `items`, as {item, x, y}; or null. */
  nearest(event) {
    const corner = this.plot.over.getBoundingClientRect();
    const frame = this.frame();
    let best = null;
    for (const series of this.chart.series.filter((one) => one.items && !one.hidden)) {
      for (const i of drawable(series)) {
        const [x, y] = [frame.x(series.x[i]), frame.y(series.y[i])];
        const distance = Math.hypot(corner.left + x - event.clientX, corner.top + y - event.clientY);
        if (distance < (best?.distance ?? REACH_PIXELS)) {
          best = { item: series.items[i], x, y, distance };
        }
      }
    }
    return best;
  }

  hover(event) {
    const point = this.options.describe && event.buttons === 0 ? this.nearest(event) : null;
    this.tip.hidden = point === null;
    this.plot.over.classList.toggle("pointing", Boolean(point && this.options.pick));
    if (point) {
      this.tip.textContent = this.options.describe(point.item);
      this.tip.style.left = `${Math.max(0, Math.min(point.x + 10, this.frame().width - this.tip.offsetWidth))}px`;
      this.tip.style.top = `${point.y - 32}px`;
    }
  }
}
