// What is drawn over a frame. The colours are fixed, since the sky is dark in either theme.
import { fixed, significant } from "../base/format.js";
import { distance, positionAngle } from "./geometry.js";

const INK = {
  plain: {
    target: "#4fe08d",
    comparison: "#ff6b61",
    exclude: "#b9c0c9",
    other: "#7db8f5",
    note: "#ffd75e",
    tool: "#f2f5f8",
    halo: "#000000b0",
  },
  inverted: {
    target: "#0a7a3c",
    comparison: "#c4271e",
    exclude: "#555c66",
    other: "#1f5fa6",
    note: "#8a5a00",
    tool: "#14181d",
    halo: "#ffffffc0",
  },
};
const EDGE = 22;
const ARROW = 38;
const BAR_PIXELS = 130;
const LEAST_RING_PIXELS = 4;

export class Overlay {
  constructor(context, view, inverted) {
    this.context = context;
    this.view = view;
    this.ink = inverted ? INK.inverted : INK.plain;
    context.font = "12px system-ui, sans-serif";
    context.textBaseline = "middle";
    context.lineJoin = "round";
  }

  text(words, { x, y }, tone, align = "left") {
    const { context } = this;
    Object.assign(context, { textAlign: align, lineWidth: 3, strokeStyle: this.ink.halo, fillStyle: this.ink[tone] });
    context.strokeText(words, x, y);
    context.fillText(words, x, y);
  }

  stroke(path, tone, width) {
    Object.assign(this.context, { lineWidth: width, strokeStyle: this.ink[tone] });
    this.context.stroke(new Path2D(path));
  }

  /** Rings about a position: the aperture, and more faintly the sky annulus. */
  rings({ at, radii, tone, label }) {
    const { x, y } = this.view.toScreen(at);
    const sizes = radii.filter(Number.isFinite).map((radius) => Math.max(LEAST_RING_PIXELS, radius * this.view.scale));
    sizes.forEach((r, i) =>
      this.stroke(`M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`, tone, i ? 0.6 : 1.4),
    );
    if (label) {
      const offset = Math.SQRT1_2 * sizes[0] + 4;
      this.text(label, { x: x + offset, y: y - offset - 3 }, tone);
    }
  }

  compass({ north, east }) {
    const from = { x: EDGE + ARROW + 8, y: EDGE + ARROW + 8 };
    for (const [letter, unit] of [
      ["N", north],
      ["E", east],
    ]) {
      const { x, y } = this.view.turned(unit);
      this.stroke(`M${from.x} ${from.y}l${ARROW * x} ${ARROW * y}`, "tool", 1.4);
      this.text(letter, { x: from.x + (ARROW + 10) * x, y: from.y + (ARROW + 10) * y }, "tool", "center");
    }
  }

  /** A bar of a round length, in angle where the scale is known and otherwise in pixels. */
  scaleBar(arcsecPerPixel) {
    const pixels = BAR_PIXELS / this.view.scale;
    const angular = pixels * arcsecPerPixel > 60 ? [arcsecPerPixel / 60, "′"] : [arcsecPerPixel, "″"];
    const [perPixel, unit] = arcsecPerPixel ? angular : [1, " px"];
    const decade = 10 ** Math.floor(Math.log10(pixels * perPixel));
    const round = decade * ([5, 2].find((step) => step * decade <= pixels * perPixel) ?? 1);
    const length = (round / perPixel) * this.view.scale;
    const y = this.view.size.height - EDGE;
    this.stroke(`M${EDGE} ${y - 4}v4h${length}v-4`, "tool", 1.4);
    this.text(significant(round) + unit, { x: EDGE + length / 2, y: y - 11 }, "tool", "center");
  }

  ruler({ from, to }, compass) {
    const [start, end] = [this.view.toScreen(from), this.view.toScreen(to)];
    const pixels = distance(from, to);
    const onSky =
      compass &&
      ` · ${fixed(pixels * compass.arcsec_per_pixel, 1)}″ · PA ${fixed(positionAngle(from, to, compass), 1)}°`;
    this.stroke(`M${start.x} ${start.y}L${end.x} ${end.y}`, "note", 1.4);
    this.text(`${fixed(pixels, 1)} px${onSky ?? ""}`, { x: end.x + 10, y: end.y - 12 }, "note");
  }
}
