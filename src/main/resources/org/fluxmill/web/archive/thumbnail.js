// A night's field and its targets' curves in small, fetched when they scroll into view.
import { get } from "../base/api.js";
import { colour, freshContext, h, keepDrawn } from "../base/dom.js";
import { link } from "../base/place.js";
import { automaticLimits, greyTile, skyOf } from "../frames/stretch.js";
import { marksOf, paint } from "../plot/marks.js";

const PADDING = 6;

function picture({ width, height, pixels }) {
  const image = { width, height, values: Float32Array.from(pixels, (value) => value ?? NaN) };
  return greyTile(image, { left: 0, top: 0, width, height }, { ...automaticLimits(skyOf(image)), curve: "asinh" });
}

function drawTrace(canvas, points) {
  const column = (name) => points.map((point) => point[name]);
  const across = (values, from, to) => {
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return (value) => from + ((to - from) * (value - low)) / (high - low || 1);
  };
  const [x, y] = [column("jd_utc"), column("detrended")];
  const frame = {
    x: across(x, PADDING, canvas.clientWidth - PADDING),
    y: across(y, canvas.clientHeight - PADDING, PADDING),
  };
  const series = [
    { x, y, style: "dots", tone: "data", size: 1.5, opacity: 0.7 },
    { x, y: column("model"), style: "line", tone: "model" },
  ];
  paint(freshContext(canvas), marksOf({ series }, frame), colour);
}

function traceLink(curve, partition, signal) {
  const canvas = h("canvas");
  keepDrawn(canvas, () => drawTrace(canvas, curve.points), signal);
  const href = link("curves", { ...partition, star: curve.star_id, filter: curve.filter });
  return h("a", { className: "trace", href, title: `The light curve of ${curve.name}` }, canvas);
}

/** Gives a function from a night to its thumbnail's element. */
export function thumbnails(signal) {
  const partitions = new WeakMap();
  async function load(box) {
    const partition = partitions.get(box);
    const small = await get("thumbnail", partition);
    const field =
      small.picture &&
      h("a", { className: "sky", href: link("frames", partition), title: "The frames" }, picture(small.picture));
    box.append(
      ...[field, ...small.curves.slice(0, 2).map((curve) => traceLink(curve, partition, signal))].filter(Boolean),
    );
  }
  const watcher = new IntersectionObserver((entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      watcher.unobserve(target);
      load(target).catch((failure) => target.append(h("small", {}, failure.message)));
    }
  });
  signal.addEventListener("abort", () => watcher.disconnect());
  return (partition) => {
    const box = h("div", { className: "thumbnail" });
    partitions.set(box, partition);
    watcher.observe(box);
    return box;
  };
}
