// The viewer's toolbar, overlay switches and keys.
import { button, checkbox, fill, h, hint, row } from "../base/dom.js";
import { editTargets } from "./targets.js";

const ZOOM_STEP = 1.5;
const LAYERS = [
  ["apertures", "Apertures"],
  ["labels", "Labels"],
  ["everyStar", "All stars"],
  ["guides", "Compass and scale"],
  ["notes", "Annotations"],
];

/** They outlive the screen. */
export const switches = {
  calibrated: true,
  flipX: false,
  flipY: false,
  ruler: false,
  apertures: true,
  labels: true,
  everyStar: false,
  guides: true,
  notes: true,
};

export function drawControls(screen) {
  const toggle = (name, label, title) =>
    button(label, () => screen.change({ [name]: !switches[name] }), {
      id: name,
      title,
      "aria-pressed": switches[name],
    });
  const pixels = (calibrated, label) =>
    button(label, () => screen.change({ calibrated }), {
      id: label,
      "aria-pressed": switches.calibrated === calibrated,
    });
  const zoom = (factor, label, title) => button(label, () => screen.zoom(factor), { id: title, title });
  const bare = screen.lake && switches.calibrated && screen.shown?.facts.masters.length === 0;
  const targets = `Targets file (${screen.draft.rows.length})…`;
  fill(
    screen.toolbar,
    screen.lake && h("div", { className: "row segments" }, pixels(false, "Raw"), pixels(true, "Calibrated")),
    h(
      "div",
      { className: "row segments" },
      zoom(1 / ZOOM_STEP, "−", "Zoom out"),
      zoom(0, "Fit", "Fit the frame"),
      zoom(ZOOM_STEP, "+", "Zoom in"),
    ),
    h(
      "div",
      { className: "row segments" },
      toggle("flipX", "Flip x", "Mirror left and right (x)"),
      toggle("flipY", "Flip y", "Mirror up and down (y)"),
    ),
    toggle("ruler", "Ruler", "Drag to measure (r, or Shift-drag)"),
    bare && hint("No master applies"),
    button("Header…", () => screen.header(), { id: "header", className: "end", disabled: !screen.shown }),
    button(targets, () => editTargets(screen.draft, () => screen.change({})), {
      id: "targets",
      className: screen.draft.unsaved ? "primary" : "",
    }),
  );
  fill(
    screen.layers,
    row(
      LAYERS.map(([name, label]) =>
        checkbox(label, switches[name], (on) => screen.change({ [name]: on }), { id: name }),
      ),
    ),
  );
}

export function frameKeys(screen) {
  const flip = (name) => () => screen.change({ [name]: !switches[name] });
  return [
    ["ArrowLeft", "Previous frame", () => screen.player.step(-1)],
    ["ArrowRight", "Next frame", () => screen.player.step(1)],
    [" ", "Play or pause", () => screen.player.toggle()],
    ["+", "Zoom in", () => screen.zoom(ZOOM_STEP)],
    ["-", "Zoom out", () => screen.zoom(1 / ZOOM_STEP)],
    ["f", "Fit the frame", () => screen.zoom(0)],
    ["c", "Raw or calibrated", flip("calibrated")],
    ["i", "Invert", () => screen.contrast.set({ inverted: !screen.contrast.inverted })],
    ["x", "Flip x", flip("flipX")],
    ["y", "Flip y", flip("flipY")],
    ["a", "Apertures", flip("apertures")],
    ["r", "Ruler", flip("ruler")],
    ["h", "Header", () => screen.header()],
    ["T", "Make the clicked star a target", () => screen.star.setRole("target")],
    ["C", "Make the clicked star a comparison", () => screen.star.setRole("comparison")],
  ];
}
