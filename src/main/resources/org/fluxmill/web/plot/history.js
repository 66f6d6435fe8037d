// A star over all its nights, for the report and the workbench. Its charts are Chart records, in a StarCharts.View.
import { button, fill, h, numberInput } from "../base/dom.js";
import { LAYOUTS } from "./axes.js";
import { Plot } from "./plot.js";

const FEW_POINTS = 5;
const MANY_POINTS = 600;
const PEAK_REACH_PIXELS = 6;
const LINE_WIDTHS = { LINE: 1, MODEL: 1.3 };

const digits = (value, count) => Number(value.toPrecision(count));

function plotted({ label, style, tone, x, y, errors, names }) {
  const common = { label, x, y, errors, tone: tone.toLowerCase() };
  if (style in LINE_WIDTHS) {
    return { ...common, style: "line", width: LINE_WIDTHS[style], outOfRange: style === "MODEL" };
  }
  const items = x.map((at, i) => ({ name: names[i] ?? label, x: at, y: y[i] }));
  const size = x.length > MANY_POINTS ? 1.4 : x.length > FEW_POINTS ? 2.4 : 3.4;
  return { ...common, style: style.toLowerCase(), size, errorOpacity: 0.55, barsInRange: true, items };
}

/** One chart with its words. `options` are a Plot's. */
export class ChartCard {
  constructor(signal, name, title, options = {}, ...controls) {
    this.signal = signal;
    this.options = { layout: LAYOUTS.alone, switches: true, ...options };
    this.options.describe ??= ({ name: label, x, y }) => `${label} \u00a0${digits(x, 9)}, ${digits(y, 5)}`;
    this.plot = null;
    this.words = h("div", { className: "words" });
    this.caption = h("figcaption");
    const heading = h("header", {}, h("h3", {}, title), controls);
    this.element = h("figure", { className: `chart-card ${name}` }, heading, this.words, this.caption);
  }

  show({ x, y, series, facts, doubts, caption }) {
    const blank = series.length === 0;
    const lines = [
      h("p", { className: blank ? "blank" : "facts" }, blank ? caption : facts.join(" · ")),
      doubts.map((doubt) => h("p", { className: "doubt" }, doubt)),
    ];
    fill(this.words, lines);
    fill(this.caption, !blank && caption);
    this.caption.title = caption;
    if (this.plot) {
      this.plot.element.hidden = blank;
    }
    if (blank) {
      return;
    }
    if (!this.plot) {
      const logarithmic = { x: x.spacing === "LOGARITHMIC", y: y.spacing === "LOGARITHMIC" };
      this.plot = new Plot(this.signal, { ...this.options, logarithmic, reversed: y.spacing === "MAGNITUDES" });
      this.words.after(this.plot.element);
    }
    const all = series.map(plotted);
    // Hiding a filter hides its model, which has its colour and no label.
    all.forEach((one) => (one.followers = all.filter((other) => other.tone === one.tone && !other.label)));
    this.plot.show({ series: all, xLabel: x.label, yLabel: y.label });
  }
}

/** The history's own points at another period, for a page that has no server to fit a model. */
export function refolded({ history, fold }, period) {
  const phase = (time) => ((((time - fold.epoch) / period) % 1) + 1) % 1;
  const series = history.series.map((one) => {
    const phases = one.x.map(phase);
    const twice = (values) => [...values, ...values];
    return { ...one, x: [...phases, ...phases.map((at) => at + 1)], y: twice(one.y), errors: twice(one.errors) };
  });
  const caption = `The points of the history, twice over. ${history.caption} For a model, use fluxmill plot --period.`;
  const x = { label: "Phase", spacing: "LINEAR" };
  return { ...fold, period, chart: { ...history, x, series, facts: [`P = ${period} d, your choice`], caption } };
}

export class HistoryView {
  /** `foldAt` gives the fold at a period, or a promise of it. */
  constructor(signal, view, foldAt) {
    this.view = view;
    this.foldAt = foldAt;
    this.period = null;
    this.asked = 0;
    this.input = numberInput(null, (period) => this.choose(period), { "aria-label": "Period in days" });
    this.input.placeholder = "days";
    const times = (label, title, factor) =>
      button(label, () => this.period && this.choose(factor * this.period), { title, className: title.toLowerCase() });
    const controls = [
      h("label", {}, "Period ", this.input),
      times("½", "Half", 0.5),
      times("×2", "Double", 2),
      button("Reset", () => this.choose(null), { className: "reset" }),
    ];
    const pick = (point, event) => this.foldAtPeak(point, event);
    this.periodogram = new ChartCard(signal, "periodogram", "Periodogram", { pick }, h("span", {}, "Click to fold"));
    this.fold = new ChartCard(signal, "fold", "Fold", {}, controls);
    const history = new ChartCard(signal, "whole", "History");
    const timings = view.timings.series.length > 0 && new ChartCard(signal, "timings", "O−C");
    const cards = [history, timings, this.periodogram, this.fold].map((card) => card && card.element);
    this.element = h("div", { className: "history" }, cards);
    history.show(view.history);
    this.periodogram.show(view.periodogram);
    if (timings) {
      timings.show(view.timings);
    }
    this.showFold(view.fold);
  }

  /** A marked period, or else the highest power beside the pointer, since a peak is narrower than a pixel. */
  foldAtPeak(marked, { offsetX, clientX }) {
    const { plot } = this.periodogram;
    // The click that ends a drag has only zoomed.
    if (Math.abs(clientX - plot.pressedAt) > PEAK_REACH_PIXELS) {
      return;
    }
    const frame = plot.frame();
    const { x, y } = this.view.periodogram.series[0];
    const near = [...x.keys()].filter((i) => Math.abs(frame.x(x[i]) - offsetX) <= PEAK_REACH_PIXELS);
    const [highest] = near.sort((a, b) => y[b] - y[a]);
    this.choose(marked?.item.x ?? digits(x[highest] ?? frame.valueAt(offsetX), 8));
  }

  /** Null goes back to the star's own period. */
  async choose(period) {
    const mine = ++this.asked;
    const valid = period === null || period > 0;
    this.input.setAttribute("aria-invalid", String(!valid));
    const fold = valid && (period === null ? this.view.fold : await this.foldAt(digits(period, 12)));
    if (fold && mine === this.asked) {
      this.showFold(fold);
    }
  }

  showFold({ chart, period }) {
    this.period = period;
    this.input.value = period === null ? "" : digits(period, 9);
    this.fold.plot?.zoomTo(null);
    this.fold.show(chart);
  }
}
