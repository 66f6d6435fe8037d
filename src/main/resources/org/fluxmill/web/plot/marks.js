// A plot's contents as SVG paths and texts, which both the screen's canvas and an exported picture draw.
//
// A series has a label, a tone of the theme, a style, arrays x and y, and perhaps errors, a size and opacities.
// Its style is dots, rings, one of SHAPES, or one of LINES. A line may have a width.
// A marker is a labelled vertical line at x. A span is a shaded stretch of x. A note is text that stands on a y.

const DOT_RADIUS = 2.2;
const LINES = { line: { width: 2 }, dashes: { width: 1.3, dash: [5, 5] }, steps: { width: 1.3 } };

const at = (value) => value.toFixed(1);
const circle = (x, y, r) => `M${at(x - r)} ${at(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const cross = (x, y, r) => `M${at(x - r)} ${at(y - r)}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
const square = (x, y, r) => `M${at(x - r)} ${at(y - r)}h${2 * r}v${2 * r}h${-2 * r}z`;
const limit = (x, y, r) => `M${at(x - 1.5 * r)} ${at(y - r)}h${3 * r}l${-1.5 * r} ${2.6 * r}z`;
const SHAPES = { crosses: cross, squares: square, limits: limit };

/** The indices of the points that have both coordinates. */
export function drawable(series) {
  return [...series.x.keys()].filter((i) => Number.isFinite(series.x[i]) && Number.isFinite(series.y[i]));
}

function seriesMarks(series, frame) {
  const points = drawable(series).map((i) => ({ i, x: frame.x(series.x[i]), y: frame.y(series.y[i]) }));
  const { tone, style, size = DOT_RADIUS, opacity = 1, errors, errorOpacity = 0.4 * opacity } = series;
  if (style in LINES) {
    const to = ({ x, y }, n) => (n && style === "steps" ? `H${at(x)}V${at(y)}` : `${n ? "L" : "M"}${at(x)} ${at(y)}`);
    const path = points.sort((a, b) => a.x - b.x).map(to);
    return [{ path: path.join(""), stroke: tone, ...LINES[style], width: series.width ?? LINES[style].width, opacity }];
  }
  const bar = ({ i, x }) => `M${at(x)} ${at(frame.y(series.y[i] - errors[i]))}V${at(frame.y(series.y[i] + errors[i]))}`;
  const bars = errors ? points.filter(({ i }) => errors[i] > 0).map(bar) : [];
  const path = points.map(({ x, y }) => (SHAPES[style] ?? circle)(x, y, size)).join("");
  return [
    { path: bars.join(""), stroke: tone, width: 1, opacity: errorOpacity },
    ["dots", "squares"].includes(style) ? { path, fill: tone, opacity } : { path, stroke: tone, width: 1.4, opacity },
  ];
}

function spanMarks({ from, to, tone, label }, frame, level) {
  const left = Math.max(0, frame.x(from));
  return [
    { path: `M${at(left)} 0H${at(frame.x(to))}V${frame.height}H${at(left)}Z`, fill: tone, opacity: 0.07 },
    { text: label, x: left + 8, y: frame.height - 8 - 14 * level, fill: tone },
  ];
}

function markerMarks({ x, label }, frame, level) {
  return [
    { path: `M${at(frame.x(x))} 0V${frame.height}`, stroke: "muted", width: 1, dash: [4, 4], opacity: 0.7 },
    { text: label, x: frame.x(x) + 5, y: 13 + 14 * level, fill: "muted" },
  ];
}

/** The marks of a chart in a frame, whose functions x and y give pixels from the plotting area's corner. */
export function marksOf({ series, spans = [], markers = [], notes = [] }, frame) {
  return [
    ...spans.flatMap((span) => spanMarks(span, frame, span.level ?? 0)),
    ...markers.flatMap((marker) => markerMarks(marker, frame, marker.level ?? 0)),
    ...series.flatMap((one) => (one.hidden ? [] : seriesMarks(one, frame))),
    ...notes.map(({ text, y }) => ({ text, x: 4, y: frame.y(y) - 3, fill: "ink", halo: "card" })),
  ];
}

/** Draws marks on a canvas; `colour` gives a tone's colour. */
export function paint(context, marks, colour) {
  context.font = "11px system-ui, sans-serif";
  context.textAlign = "left";
  context.textBaseline = "alphabetic";
  for (const mark of marks) {
    context.globalAlpha = mark.opacity ?? 1;
    context.fillStyle = context.strokeStyle = colour(mark.fill ?? mark.stroke);
    context.lineWidth = mark.width ?? 1;
    context.setLineDash(mark.dash ?? []);
    if (mark.halo) {
      Object.assign(context, { strokeStyle: colour(mark.halo), lineWidth: 4, lineJoin: "round" });
      context.strokeText(mark.text, mark.x, mark.y);
    }
    if (mark.text) {
      context.fillText(mark.text, mark.x, mark.y);
    } else if (mark.fill) {
      context.fill(new Path2D(mark.path));
    } else {
      context.stroke(new Path2D(mark.path));
    }
  }
}
