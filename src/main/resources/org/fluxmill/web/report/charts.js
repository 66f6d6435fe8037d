// Draws each <div class="chart"> of a report from the JSON inside it, which is a ChartSpec record.
import { LAYOUTS } from "../plot/axes.js";
import { Plot } from "../plot/plot.js";

const CROWD = 400;
const CROWDED_SIZE = 1.5;
/** The styles of Series.java that are not those of marks.js. */
const LOOKS = {
  SPECKS: { style: "dots", size: 1 },
  BINS: { style: "dots", size: 3.5 },
  MARKS: { style: "dots", size: 4.5 },
  RINGS: { size: 2.4 },
};

const short = (value) => Number(value.toPrecision(6));

function seriesOf({ label, style, tone, x, y, error, names }) {
  const series = { label, x, y, errors: error, errorOpacity: 1, style: style.toLowerCase(), tone: tone.toLowerCase() };
  const crowded = style === "DOTS" && x.length > CROWD;
  const pointed = style === "DOTS" || style in LOOKS;
  const text = (value, i) => `${names[i] ?? label ?? ""} \u00a0${short(value)}, ${short(y[i])}`.trim();
  return { ...series, items: pointed && x.map(text), ...(crowded ? { size: CROWDED_SIZE } : LOOKS[style]) };
}

function drawChart(holder, group) {
  const { height, x, y, series, notes } = JSON.parse(holder.querySelector("script").textContent);
  const logarithmic = { x: x.logarithmic, y: y.logarithmic };
  const options = holder.closest(".corner")
    ? { layout: LAYOUTS.cell }
    : { layout: LAYOUTS.stack, group, logarithmic, switches: true, describe: (text) => text };
  const plot = new Plot(new AbortController().signal, options);
  plot.area.style.height = `${height}px`;
  holder.append(plot.element);
  const ranges = { x: [x.min, x.max], y: [y.min, y.max] };
  plot.show({ series: series.map(seriesOf), notes, ranges, xLabel: x.label, yLabel: y.label });
}

// Charts in one figure share their x axis, as a curve and its residuals do.
const groups = new Map();
for (const holder of document.querySelectorAll(".chart")) {
  groups.set(holder.parentNode, groups.get(holder.parentNode) ?? []);
  drawChart(holder, groups.get(holder.parentNode));
}
matchMedia("(prefers-color-scheme: dark)").onchange = () => window.dispatchEvent(new Event("themechange"));

const search = document.querySelector("input[type=search]");
search?.addEventListener("input", () => {
  const wanted = search.value.toLowerCase();
  for (const line of document.querySelectorAll(".archive tbody tr")) {
    line.hidden = !line.textContent.toLowerCase().includes(wanted);
  }
});
