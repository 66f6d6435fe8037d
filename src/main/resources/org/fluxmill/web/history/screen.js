// Any star of a field over all its nights, beside the field's stars in order of variability.
import { get } from "../base/api.js";
import { toast } from "../base/dialogs.js";
import { button, empty, fill, h, hint, select, table } from "../base/dom.js";
import { count, fixed, matches } from "../base/format.js";
import { go, remember } from "../base/place.js";
import { ChartCard, HistoryView } from "../plot/history.js";

const MOST_ROWS = 200;

/** The last measured night of each field, by which an address names it. */
function lastNights(archive) {
  const measured = archive.nights.filter((night) => night.measured > 0);
  return [...new Map(measured.map(({ partition }) => [partition.field, partition])).values()];
}

class HistoryScreen {
  constructor(place, archive, signal) {
    this.field = place.field;
    this.fields = lastNights(archive);
    this.star = Number(place.star);
    this.filter = null;
    this.sheet = null;
    this.drawing = null;
    this.toolbar = h("div", { className: "toolbar" });
    this.charts = h("div", { className: "charts" });
    this.list = h("div", { className: "scrolls" });
    this.search = h("input", { type: "search", id: "search", placeholder: "Find a star" });
    this.search.oninput = () => this.drawList();
    const pick = (point) => point && this.open(this.sheet.stars.find((star) => star.label === point.item.name).star_id);
    this.census = new ChartCard(signal, "variability", "Variability", { pick });
    const stage = h("section", { className: "stage" }, this.toolbar, this.charts);
    const aside = h("aside", {}, this.census.element, this.search, this.list);
    this.element = h("div", { className: "bench histories" }, stage, aside);
    signal.addEventListener("abort", () => this.drawing?.abort());
  }

  async read() {
    this.sheet = await get("history-stars", { field: this.field });
    const { stars, variability } = this.sheet;
    this.census.show(variability);
    const first = stars.find((one) => one.star_id === this.star) ?? stars.find((one) => one.target) ?? stars[0];
    if (first) {
      this.open(first.star_id);
    }
  }

  drawList() {
    const found = this.sheet.stars.filter((star) => matches(this.search.value, star.label));
    const line = (star) => [
      button(star.label, () => this.open(star.star_id), {
        id: `star-${star.star_id}`,
        className: "sort",
        "aria-pressed": star.star_id === this.star,
      }),
      fixed(star.mag, 2),
      star.nights,
      fixed(star.variability, 1),
    ];
    const rows = found.filter((star, i) => i < MOST_ROWS || star.named).map(line);
    const magnitude = found.every((star) => star.standard) ? "Mag" : "Diff. mag";
    fill(
      this.list,
      table(["Star", magnitude, "Nights", "Variability"], rows, { className: "numbers" }),
      rows.length < this.sheet.stars.length && hint(`${rows.length} of ${count(this.sheet.stars.length, "star")}`),
    );
  }

  drawToolbar(label) {
    const fields = this.fields.map((night) => [night, night.field]);
    const open = this.fields.find((night) => night.field === this.field);
    const filters = [[null, "All filters"], ...this.sheet.filters.map((name) => [name, name])];
    const refilter = (filter) => {
      this.filter = filter;
      this.open(this.star);
    };
    fill(
      this.toolbar,
      h("h2", { id: "history-star" }, label),
      this.sheet.filters.length > 1 && select(filters, this.filter, refilter, { "aria-label": "Filter" }),
      select(fields, open, (night) => go("history", night), { className: "end", "aria-label": "Field" }),
    );
  }

  async open(star) {
    this.drawing?.abort();
    const mine = (this.drawing = new AbortController());
    this.star = star;
    remember("history", { star });
    this.drawToolbar(this.sheet.stars.find((one) => one.star_id === star).label);
    this.drawList();
    fill(this.charts, h("p", { className: "loading" }, "Reading its nights…"));
    const query = { field: this.field, star, ...(this.filter && { filter: this.filter }) };
    const foldAt = (period) => get("fold", { ...query, period }).catch(({ message }) => void toast(message, "failure"));
    const shown = await get("history", query).then(
      (view) => !mine.signal.aborted && new HistoryView(mine.signal, view, foldAt).element,
      (failure) => empty("This star cannot be shown", failure.message),
    );
    if (!mine.signal.aborted) {
      fill(this.charts, shown);
    }
  }
}

export async function openHistory(place, archive, signal) {
  if (!place.field) {
    return { element: empty("No history yet", "No night has been measured.") };
  }
  const screen = new HistoryScreen(place, archive, signal);
  await screen.read();
  if (screen.sheet.stars.length === 0) {
    return { element: empty("No history yet", `The next analyse puts the nights of ${place.field} on one scale.`) };
  }
  return {
    element: screen.element,
    keys: [["/", "Find a star", () => screen.search.focus()]],
    refresh: () => screen.read(),
  };
}
