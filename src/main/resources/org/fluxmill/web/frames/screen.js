// The frame viewer (Collins et al. 2017, section 2.2).
import { coalesced, get } from "../base/api.js";
import { reporting } from "../base/dialogs.js";
import { empty, fill, freshContext, h, keepDrawn, panel } from "../base/dom.js";
import { Night } from "../base/night.js";
import { remember } from "../base/place.js";
import { aperturesOf, ringsOn } from "./apertures.js";
import { Contrast } from "./contrast.js";
import { drawControls, frameKeys, switches } from "./controls.js";
import { carried } from "./geometry.js";
import { annotate, showHeader } from "./header.js";
import { Overlay } from "./overlays.js";
import { Photometer } from "./photometer.js";
import { Player } from "./player.js";
import { StarPanel } from "./star.js";
import { Draft } from "./targets.js";
import { Tiles } from "./tiles.js";
import { View, steer } from "./view.js";

class FrameScreen {
  constructor(night, place, lake, signal) {
    const frames = night.frames;
    const index = Math.max(
      0,
      frames.findIndex((frame) => (place.frame ? frame.id === place.frame : frame.width > 0 && !frame.reason)),
    );
    this.night = night;
    this.place = place;
    this.lake = lake;
    this.signal = signal;
    this.draft = Draft.of(night, lake);
    /** The frame on the screen, with its `query`, `tiles` and `facts`; null if it cannot be read. */
    this.shown = null;
    this.ruler = null;
    this.drawPending = false;
    this.canvas = h("canvas", { id: "frame" });
    this.view = new View(this.canvas);
    this.message = h("div", { className: "message" });
    this.toolbar = h("div", { className: "toolbar" });
    this.layers = h("div");
    this.load = coalesced(() => this.read());
    this.player = new Player(frames, index, this.load, signal);
    this.contrast = new Contrast(() => this.redraw(), signal);
    this.photometer = new Photometer(() => this.shown.query, aperturesOf(frames[index], this.series(frames[index])));
    const actions = {
      annotate: (at, label) => annotate(this.subject(), at, label),
      useApertures: (apertures) => this.photometer.use(apertures),
      changed: () => this.change({}),
    };
    this.star = new StarPanel(this.draft, actions, signal);
    steer(this.view, {
      measuring: () => switches.ruler,
      ruler: (from, to) => (this.ruler = { from, to }),
      point: (position) => this.point(position),
      click: reporting((position) => this.click(position)),
    });
    keepDrawn(this.canvas, () => this.draw(), signal);
  }

  /** The curve whose comparisons are ringed: that of the star last looked at, or else of a target. */
  series(frame) {
    const series = this.night.seriesAt({ star: this.place.star, filter: frame.filter });
    return series && (this.place.star || this.night.isTarget(series.star_id)) ? series : null;
  }

  subject() {
    return {
      frame: this.shown.frame,
      query: this.shown.query,
      cards: () => this.shown?.facts.header ?? [],
      changed: this.load,
    };
  }

  async read() {
    const frame = this.player.frame();
    const query = { ...this.night.key, frame: frame.id, calibrated: switches.calibrated };
    try {
      const binning = this.player.hurried ? this.view.binning() : 1;
      const [tiles, facts] = await Promise.all([Tiles.fetch(query, frame, binning), get("frame", query)]);
      this.moveTo(frame);
      this.shown = { frame, query, tiles, facts };
      this.contrast.set({ sky: tiles.sky });
      this.photometer.pixelsChanged();
      fill(this.message);
    } catch (failure) {
      this.shown = null;
      this.photometer.pointAt(null);
      this.photometer.pixelsChanged();
      this.star.clear();
      fill(this.message, empty("This frame cannot be shown", failure.message));
    }
    if (!this.player.hurried && !this.signal.aborted) {
      remember("frames", { frame: frame.id });
    }
    this.player.showing(frame);
    this.change({});
  }

  /** A zoomed view stays on its stars as the field drifts. */
  moveTo(frame) {
    const before = this.shown?.frame;
    if (before && before.id !== frame.id) {
      this.view.centre = carried(this.view.centre, before, frame) ?? this.view.centre;
      this.view.fitted ||= before.width !== frame.width;
      this.star.clear();
    }
    this.view.frame = frame;
  }

  point(position) {
    this.photometer.pointAt(this.shown && position && this.view.holds(position) ? position : null);
    this.redraw();
  }

  async click(position) {
    const frame = this.shown?.frame;
    if (frame && this.view.holds(position)) {
      this.star.show(this.night, frame, await this.photometer.probe(position, true), this.photometer.apertures);
      this.redraw();
    }
  }

  change(changes) {
    Object.assign(switches, changes);
    if ("calibrated" in changes) {
      this.load();
    }
    if ("ruler" in changes) {
      this.ruler = null;
    }
    drawControls(this);
    this.redraw();
  }

  zoom(factor) {
    this.view.zoom(factor);
    this.redraw();
  }

  redraw() {
    if (!this.drawPending) {
      this.drawPending = true;
      requestAnimationFrame(() => this.draw());
    }
  }

  draw() {
    this.drawPending = false;
    Object.assign(this.view, { flipX: switches.flipX, flipY: switches.flipY }).settle();
    const context = freshContext(this.canvas);
    this.canvas.classList.toggle("inverted", this.contrast.inverted);
    if (this.shown) {
      this.shown.tiles.draw(context, this.view, this.contrast.stretch());
      this.drawOverlays(new Overlay(context, this.view, this.contrast.inverted));
    }
  }

  drawOverlays(overlay) {
    const { frame, facts } = this.shown;
    const { apertures, position } = this.photometer;
    const stars = { series: this.series(frame), draft: this.draft, everyStar: switches.everyStar, fallback: apertures };
    const rings = [
      ...(switches.apertures ? ringsOn(this.night, frame, stars) : []).map((ring) => ({
        ...ring,
        label: switches.labels && ring.label,
      })),
      ...(switches.notes ? facts.annotations : []).map(({ position: at, label }) => ({
        at,
        label,
        tone: "note",
        radii: [1.5 * apertures.radius],
      })),
      ...(this.star.pick ? [{ at: this.star.pick.at, tone: "tool", radii: [apertures.outer] }] : []),
      ...(position ? [{ at: position, tone: "tool", radii: Object.values(apertures) }] : []),
    ];
    rings.filter(({ at }) => this.view.holds(at)).forEach((ring) => overlay.rings(ring));
    if (switches.guides) {
      overlay.scaleBar(facts.compass?.arcsec_per_pixel);
    }
    if (switches.guides && facts.compass) {
      overlay.compass(facts.compass);
    }
    if (this.ruler) {
      overlay.ruler(this.ruler, facts.compass);
    }
  }

  header() {
    if (this.shown) {
      showHeader(this.subject());
    }
  }
}

export async function openFrames(place, archive, signal) {
  const screen = new FrameScreen(await Night.read(place), place, archive.lake, signal);
  screen.player.seek(screen.player.index);
  const stage = h(
    "section",
    { className: "stage" },
    screen.toolbar,
    h("div", { className: "sky" }, screen.canvas, screen.message),
    screen.player.element,
  );
  const panels = [
    panel("Under the pointer", screen.photometer.element),
    panel("Star", screen.star.element),
    panel("Contrast", screen.contrast.element),
    panel("Overlays", screen.layers),
  ];
  return {
    element: h("div", { className: "bench" }, stage, h("aside", {}, panels)),
    keys: frameKeys(screen),
    async refresh() {
      screen.night = await Night.read(place);
      await screen.player.follow(screen.night.frames);
    },
  };
}
