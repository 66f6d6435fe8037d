// The histogram, with its black and white points. They are kept relative to the sky, so they follow it through a night.
import {
  button,
  checkbox,
  colour,
  field,
  fill,
  freshContext,
  h,
  keepDrawn,
  numberInput,
  row,
  select,
} from "../base/dom.js";
import { significant } from "../base/format.js";
import { automaticLimits } from "./stretch.js";

const BINS = 96;
/** The axis is linear within this many sigmas of the sky, and logarithmic beyond. */
const LINEAR_SIGMAS = 3;

export class Contrast {
  constructor(changed, signal) {
    this.changed = changed;
    this.sky = null;
    this.offsets = null;
    this.curve = "asinh";
    this.inverted = false;
    this.canvas = h("canvas", { className: "histogram", title: "Drag the black and white points" });
    this.controls = h("div");
    this.element = h("div", {}, this.canvas, this.controls);
    this.canvas.onpointerdown = (event) => this.drag(event);
    keepDrawn(this.canvas, () => this.drawHistogram(), signal);
  }

  stretch() {
    const { median } = this.sky;
    const limits = this.offsets
      ? { black: median + this.offsets.black, white: median + this.offsets.white }
      : automaticLimits(this.sky);
    return { ...limits, sigma: this.sky.sigma, curve: this.curve, inverted: this.inverted };
  }

  set(changes) {
    Object.assign(this, changes);
    if (this.sky) {
      this.drawHistogram();
      this.drawControls();
      this.changed();
    }
  }

  setLimit(name, value) {
    const { black, white } = { ...this.stretch(), [name]: value ?? automaticLimits(this.sky)[name] };
    this.set(black < white ? { offsets: { black: black - this.sky.median, white: white - this.sky.median } } : {});
  }

  /** From a value to a share of the histogram's width, and back. */
  axis() {
    const { median, sigma, sample } = this.sky;
    const soft = LINEAR_SIGMAS * sigma;
    const low = Math.asinh(-2);
    const high = 1.05 * Math.asinh((Math.max(sample.at(-1) ?? 0, automaticLimits(this.sky).white) - median) / soft);
    return {
      share: (value) => (Math.asinh((value - median) / soft) - low) / (high - low),
      value: (share) => median + soft * Math.sinh(low + share * (high - low)),
    };
  }

  drag(start) {
    if (!this.sky) {
      return;
    }
    const axis = this.axis();
    const share = (event) => Math.max(0, Math.min(1, event.offsetX / this.canvas.clientWidth));
    const { black, white } = this.stretch();
    const name = share(start) < (axis.share(black) + axis.share(white)) / 2 ? "black" : "white";
    this.canvas.setPointerCapture(start.pointerId);
    this.canvas.onpointermove = (event) => this.setLimit(name, axis.value(share(event)));
    this.canvas.onlostpointercapture = () => (this.canvas.onpointermove = null);
    this.setLimit(name, axis.value(share(start)));
  }

  drawHistogram() {
    if (!this.sky) {
      return;
    }
    const axis = this.axis();
    const counts = new Float32Array(BINS);
    // Whole ADU would leave every other narrow bin empty, so each is spread over its own width.
    const spread = (value, i) => (Number.isInteger(value) ? value + (i % 8) / 8 - 0.5 : value);
    this.sky.sample.forEach((value, i) => counts[Math.max(0, Math.floor(BINS * axis.share(spread(value, i))))]++);
    const context = freshContext(this.canvas);
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const tallest = Math.log1p(Math.max(...counts));
    context.fillStyle = colour("faint");
    counts.forEach((number, bin) =>
      context.fillRect((bin * width) / BINS, height, width / BINS + 0.5, (-height * Math.log1p(number)) / tallest),
    );
    context.fillStyle = colour("data");
    const { black, white } = this.stretch();
    for (const limit of [black, white]) {
      const x = Math.max(3, Math.min(width - 3, width * axis.share(limit)));
      context.fillRect(x - 1, 0, 2, height);
      context.fillRect(x - 4, height / 2 - 8, 8, 16);
    }
  }

  drawControls() {
    const limit = (name, label) =>
      field(
        label,
        numberInput(significant(this.stretch()[name]), (value) => this.setLimit(name, value), { id: name }),
      );
    const curves = [
      ["asinh", "Asinh"],
      ["linear", "Linear"],
    ];
    fill(
      this.controls,
      row(limit("black", "Black"), limit("white", "White")),
      row(
        select(curves, this.curve, (curve) => this.set({ curve }), { id: "stretch", "aria-label": "Stretch" }),
        checkbox("Invert", this.inverted, (inverted) => this.set({ inverted }), { id: "invert" }),
        button("Automatic", () => this.set({ offsets: null }), { disabled: !this.offsets, className: "end" }),
      ),
    );
  }
}
