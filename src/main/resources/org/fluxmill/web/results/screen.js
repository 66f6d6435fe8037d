// What the lake holds for one star, to take away: the report, figures for a paper, and files to hand in.
import { post } from "../base/api.js";
import { button, empty, fill, h, hint, panel, select, table } from "../base/dom.js";
import { download } from "../base/files.js";
import { Night, noCurves, starMenu } from "../base/night.js";
import { link, remember } from "../base/place.js";
import { Update, reportLink } from "../base/update.js";
import { doubtLine, verdictBadge } from "../base/verdict.js";
import { Session } from "../curves/session.js";

const FIGURES = [
  ["lightcurve", "Light curve"],
  ["field", "Field"],
  ["field-zoom", "Close-up"],
  ["comparisons", "Comparison stars"],
  ["seeing-profile", "Seeing profile"],
  ["neighbours", "Neighbours"],
  ["o-c", "O−C"],
  ["history", "History"],
  ["periodogram", "Periodogram"],
  ["fold", "Fold"],
];
const SIZES = [
  ["page", "A page wide"],
  ["column", "A column wide"],
];
const PICTURES = ["pdf", "svg", "png"];
const EXPORTS = [
  ["exoclock", "ExoClock"],
  ["etd", "Exoplanet Transit Database"],
  ["aavso", "AAVSO exoplanet report"],
  ["sg1", "TESS follow-up (SG1), zipped"],
  ["aij", "AstroImageJ table"],
  ["csv", "Spreadsheet (CSV)"],
  ["aavso-extended", "AAVSO variable star report"],
  ["history", "All its nights (CSV)"],
];

async function fetchFile(route, request) {
  const file = await post(route, request);
  const bytes = Uint8Array.from(atob(file.bytes), (letter) => letter.charCodeAt(0));
  return { ...file, blob: new Blob([bytes], { type: file.type }) };
}

class ResultScreen {
  constructor(night, curve, update) {
    this.night = night;
    this.curve = curve;
    this.update = update;
    this.figure = FIGURES[0][0];
    this.size = SIZES[0][0];
    this.previews = 0;
    this.toolbar = h("div", { className: "toolbar" });
    this.notices = h("div", { className: "part-notices" });
    this.preview = h("div", { className: "preview" });
    this.figures = h("div");
    this.exports = h("div");
    const stage = h("section", { className: "stage" }, this.toolbar, this.notices, this.preview);
    const panels = [panel("Figures", this.figures), panel("Files to hand in", this.exports)];
    this.element = h("div", { className: "bench wide" }, stage, h("aside", {}, panels));
  }

  ready() {
    return !this.update.running();
  }

  /** A button that downloads. What the server has to say of the file, or why there is none, goes in `said`. */
  offer(label, id, route, request, said) {
    const take = async () => {
      control.disabled = true;
      fill(said, hint("Making the file…"));
      try {
        const file = await fetchFile(route, { ...this.curve, size: this.size, ...request });
        download(file.name, file.blob);
        fill(
          said,
          file.warnings.map((warning) => h("p", { className: "doubts" }, warning)),
          file.form && h("p", { className: "form" }, file.form),
        );
      } catch (failure) {
        fill(said, h("p", { className: "problem", role: "alert" }, failure.message));
      }
      control.disabled = false;
      said.scrollIntoView({ block: "nearest" });
    };
    const control = button(label, take, { id, disabled: !this.ready() });
    return control;
  }

  drawOffers() {
    const [ofFigure, ofExport] = ["figure", "export"].map((name) =>
      h("div", { className: "said", id: `${name}-said` }),
    );
    const figureRow = ([kind, label]) => [
      button(label, () => this.show(kind), { id: `show-${kind}`, className: "quiet" }),
      PICTURES.map((format) =>
        this.offer(format.toUpperCase(), `${kind}-${format}`, "figure", { kind, format }, ofFigure),
      ),
    ];
    const exportRow = ([format, label]) => [
      label,
      this.offer("Download", `export-${format}`, "export", { format }, ofExport),
    ];
    fill(this.figures, table(null, FIGURES.map(figureRow), { className: "offers" }), ofFigure);
    fill(this.exports, table(null, EXPORTS.map(exportRow), { className: "offers" }), ofExport);
  }

  async show(kind) {
    const mine = ++this.previews;
    this.figure = kind;
    FIGURES.forEach(([one]) => this.figures.querySelector(`#show-${one}`).setAttribute("aria-pressed", one === kind));
    fill(this.preview, this.ready() && h("p", { className: "loading" }, "Drawing…"));
    if (!this.ready()) {
      return;
    }
    const picture = ({ blob }) => {
      const src = URL.createObjectURL(blob);
      return h("img", { src, id: "figure", alt: "The figure", onload: () => URL.revokeObjectURL(src) });
    };
    const shown = await fetchFile("figure", { ...this.curve, size: this.size, kind, format: "png" }).then(
      picture,
      (failure) => empty("There is no such figure", failure.message),
    );
    if (mine === this.previews) {
      fill(this.preview, shown);
    }
  }

  drawNotices() {
    const { curve, update } = this;
    // Saving keeps the settings of a run's options, which an update alone would drop.
    const start = async () => {
      await post("save", curve);
      await update.start();
    };
    const unsaved = h(
      "div",
      { className: "row notice" },
      h("span", {}, "The light curve has changes that are not saved. These results lack them."),
      h("a", { className: "button end", href: link("curves", curve) }, "Back to it"),
    );
    const warnings = update.running() ? [] : update.status.warnings;
    fill(
      this.notices,
      update.notice(start),
      Session.isUnsaved(curve) && unsaved,
      warnings.length > 0 &&
        h(
          "details",
          { className: "hint" },
          h("summary", {}, "Warnings of the last update"),
          warnings.map((line) => hint(line)),
        ),
    );
  }

  draw() {
    const { night, curve } = this;
    const fit =
      this.update.status.current &&
      night.transits.find((one) => one.star_id === curve.star && one.filter === curve.filter);
    const resize = (size) => {
      this.size = size;
      this.show(this.figure);
    };
    fill(
      this.toolbar,
      starMenu(night, curve, "results"),
      fit && [verdictBadge(fit), doubtLine(fit)],
      select(SIZES, this.size, resize, { id: "size", className: "end", "aria-label": "The figures' size" }),
      reportLink(night, "primary"),
    );
    this.drawNotices();
    this.drawOffers();
    this.show(this.figure);
  }
}

export async function openResults(place, archive, signal) {
  const night = await Night.read(place);
  const series = night.seriesAt(place) ?? night.seriesAt({});
  if (!series) {
    return { element: noCurves(archive) };
  }
  const update = new Update(night.key, signal);
  await update.look();
  signal.throwIfAborted();
  const screen = new ResultScreen(night, night.placeOf(series), update);
  let wasReady = screen.ready();
  update.changed = () => {
    const redraw = wasReady !== screen.ready();
    wasReady = screen.ready();
    return redraw ? screen.draw() : screen.drawNotices();
  };
  remember("results", screen.curve);
  screen.draw();
  return {
    element: screen.element,
    async refresh() {
      await update.finished();
      screen.night = await Night.read(place);
      screen.draw();
    },
  };
}
