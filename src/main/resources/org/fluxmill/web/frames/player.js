// The slider and play button that go through a night.
import { button, fill, h } from "../base/dom.js";
import { fixed, significant, utc } from "../base/format.js";

const LEAST_FRAME_MILLISECONDS = 80;

function caption(frame) {
  const { airmass, fwhm } = frame.conditions;
  const exposure = frame.exposure !== null && `${significant(frame.exposure)} s`;
  const parts = [
    utc(frame.jd_utc),
    exposure,
    frame.filter,
    airmass && `airmass ${fixed(airmass, 2)}`,
    fwhm && `FWHM ${fixed(fwhm, 1)} px`,
  ];
  return [
    h("b", { id: "frame-name", title: frame.path }, frame.name),
    h("span", { className: "hint" }, parts.filter(Boolean).join(" · ")),
    frame.reason && h("span", { className: "caution" }, `Set aside: ${frame.reason}`),
  ];
}

export class Player {
  /** `load` shows the present frame; while `hurried`, it may show fewer pixels. */
  constructor(frames, index, load, signal) {
    this.frames = frames;
    this.index = index;
    this.load = load;
    this.playing = false;
    this.hurried = false;
    this.slider = h("input", { type: "range", id: "slider", min: 0, "aria-label": "Frame" });
    this.slider.oninput = () => this.seek(Number(this.slider.value), true);
    this.slider.onchange = () => this.seek(Number(this.slider.value), this.playing);
    this.playButton = button("Play", () => this.toggle(), { id: "play", title: "Play (space)" });
    this.counter = h("span", { className: "counter" });
    this.caption = h("div", { className: "caption" });
    const steps = [
      button("‹", () => this.step(-1), { title: "Previous (←)" }),
      button("›", () => this.step(1), { title: "Next (→)" }),
    ];
    this.element = h(
      "div",
      { className: "player" },
      h("div", { className: "row" }, this.playButton, steps, this.slider, this.counter),
      this.caption,
    );
    signal.addEventListener("abort", () => (this.playing = false));
  }

  frame() {
    return this.frames[this.index];
  }

  seek(index, hurried = false) {
    this.index = index;
    this.hurried = hurried;
    Object.assign(this.slider, { max: this.frames.length - 1, value: index });
    this.counter.textContent = `${index + 1} / ${this.frames.length}`;
    return this.load();
  }

  /** Names the frame whose pixels are on the screen, which may lag behind the slider. */
  showing(frame) {
    fill(this.caption, caption(frame));
  }

  step(by) {
    return this.seek((this.index + by + this.frames.length) % this.frames.length, this.playing);
  }

  /** Takes a night that has grown. A reader on its last frame stays on the last. */
  follow(frames) {
    const same = frames.findIndex((frame) => frame.id === this.frame().id);
    const index = same < 0 || this.index === this.frames.length - 1 ? frames.length - 1 : same;
    this.frames = frames;
    return this.seek(index, this.playing);
  }

  async toggle() {
    const run = !this.playing && Symbol("run");
    this.playing = run;
    this.playButton.textContent = run ? "Pause" : "Play";
    while (run && this.playing === run) {
      await Promise.all([this.step(1), new Promise((resolve) => setTimeout(resolve, LEAST_FRAME_MILLISECONDS))]);
    }
    if (!run) {
      await this.seek(this.index);
    }
  }
}
