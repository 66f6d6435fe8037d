// A plot's ranges, ticks and spacing, as uPlot's options.
import { colour } from "../base/dom.js";
import { drawable } from "./marks.js";

const FONT = "12px system-ui, sans-serif";
const MARGIN = 0.05;
/** No steps of 2.5, whose labels need another digit. */
const ROUND_STEPS = [...Array(18).keys()].flatMap((i) => [1, 2, 5].map((step) => Number(`${step}e${i - 8}`)));

const widest = (plot, labels) => 18 + 7 * Math.max(2, ...(labels ?? []).map((label) => label.length));
const fixed = (size, space) => ({ size, space, incrs: ROUND_STEPS, ticks: { show: false } });

/**
 * A plot stands alone; or in a stack, whose y axes are equally wide so that their x axes line up; or is a small cell
 * of a grid, where a label within `edge` of an end would run into the next cell's.
 */
export const LAYOUTS = {
  alone: { padding: [6, 14, 0, 0], x: { size: 28, space: 70 }, y: { size: widest, space: 40 }, drag: "xy" },
  stack: { padding: [8, 12, 0, 0], x: fixed(26, 60), y: fixed(54, 26), drag: "x" },
  cell: { padding: [3, 3, 1, 1], x: fixed(26, 30), y: fixed(54, 18), drag: "", edge: 0.12 },
};

export function rangeOf(chart, axis, logarithmic) {
  const [forth, back] = logarithmic ? [Math.log, Math.exp] : [Number, Number];
  const reach = (series, i) =>
    axis === "y" && series.barsInRange && series.errors[i] > 0
      ? [series.y[i] - series.errors[i], series.y[i] + series.errors[i]]
      : [series[axis][i]];
  const values = chart.series
    .filter((series) => axis === "x" || !(series.outOfRange || series.hidden))
    .flatMap((series) => drawable(series).flatMap((i) => reach(series, i).map(forth)))
    .filter(Number.isFinite);
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 1);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const margin = (high - low) * (axis === "x" ? MARGIN / 2 : MARGIN) || Math.abs(low) * MARGIN || 1;
  const forLabels = axis === "y" && chart.markers?.length ? margin : 0;
  return [back(low - margin), back(high + margin + forLabels)];
}

/** Ticks at 1, 2 and 5 times a power of ten: fewer over many decades, and more within one. */
function logarithmicTicks(plot, axis, low, high) {
  const first = Math.floor(Math.log10(low));
  const decades = Math.log10(high / low);
  const steps = decades > 3.2 ? [1] : decades > 0.9 ? [1, 2, 5] : [1, 1.2, 1.5, 2, 3, 4, 5, 6, 8];
  return [...Array(Math.ceil(decades) + 2).keys()]
    .flatMap((decade) => steps.map((step) => Number(`${step}e${first + decade}`)))
    .filter((tick) => tick >= low && tick <= high);
}

function logarithmicLabels(ticks) {
  return ticks.map((tick) => (tick >= 1e6 ? `${tick / 1e6}M` : tick >= 1e3 ? `${tick / 1e3}k` : String(tick)));
}

/** Ticks share their number of decimals, so that 0.995, 1.000 and 1.005 line up. */
function linearLabels(ticks, step) {
  const decimals = [...Array(12).keys()].find((places) => Number(step.toFixed(places)) === step) ?? 12;
  return ticks.map((tick) => tick.toFixed(decimals).replace(/^-(?=[0.]+$)/, "").replace("-", "−"));
}

/** `keep` is given the ticks and their labels whenever they change. A cell draws only the axes that have a label. */
export function axisOptions(name, label, logarithmic, layout, keep) {
  const cell = layout === LAYOUTS.cell;
  const values = (plot, ticks, axis, space, step) => {
    const { min, max } = plot.scales[name];
    const labels = logarithmic ? logarithmicLabels(ticks) : linearLabels(ticks, step);
    keep(ticks.map((value, i) => ({ value, label: labels[i] })));
    const atEdge = (tick) => cell && Math.min(tick - min, max - tick) < layout.edge * (max - min);
    return labels.map((text, i) => (atEdge(ticks[i]) ? "" : text));
  };
  const rule = { stroke: () => colour("grid"), width: 1 };
  const rules = { grid: { ...rule, show: !cell }, ticks: { ...rule, size: 4 } };
  const text = { label, font: FONT, labelFont: FONT, labelSize: 20, stroke: () => colour("muted") };
  const round = logarithmic ? { splits: logarithmicTicks, filter: (plot, ticks) => ticks } : {};
  return { show: !cell || label !== null, values, ...text, ...rules, ...round, ...layout[name] };
}
