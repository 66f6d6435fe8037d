// The archive: a card for each night of each field, the newest first.
import { command } from "../base/dialogs.js";
import { button, empty, fill, h, hint } from "../base/dom.js";
import { count, matches, percent, withError } from "../base/format.js";
import { link } from "../base/place.js";
import { doubtLine, doubtWords, verdictBadge, verdictWords } from "../base/verdict.js";
import { thumbnails } from "./thumbnail.js";

const CARDS_AT_ONCE = 60;

function words({ partition, transits }) {
  const ofFit = (fit) => [
    fit.name ?? `star ${fit.star_id}`,
    fit.filter,
    fit.verdict,
    verdictWords(fit),
    doubtWords(fit),
  ];
  return [partition.night, partition.field, ...transits.flatMap(ofFit)].join(" ");
}

function counts(night) {
  if (night.measured === null) {
    const state = night.masters === null ? "not measured" : count(night.masters, "master");
    return `${night.usable} of ${count(night.frames, "frame")} usable · ${state}`;
  }
  return `${night.measured} of ${count(night.frames, "frame")} measured · ${count(night.curves ?? 0, "light curve")}`;
}

function fitLine(fit, partition) {
  const size = fit.k === null ? "" : `Rp/R★ ${withError(fit.k, fit.k_err, 4)} · `;
  return h(
    "a",
    { className: "fit", href: link("curves", { ...partition, star: fit.star_id, filter: fit.filter }) },
    h("span", {}, h("b", {}, fit.name ?? `star ${fit.star_id}`), fit.filter && ` ${fit.filter}`),
    verdictBadge(fit),
    doubtLine(fit),
    h("small", {}, `${size}RMS ${percent(fit.rms, 2)}`),
  );
}

function card(night, thumbnail) {
  const { partition, transits } = night;
  const setAside = night.frames - (night.measured ?? night.usable);
  const stars = link("stars", partition);
  const frames = link("frames", partition);
  const mayFit = night.curves > 0 && night.measured > 1 && transits.length === 0;
  return h(
    "article",
    { className: "card night" },
    h(
      "header",
      {},
      h("h2", {}, h("a", { href: night.curves ? stars : frames }, partition.field)),
      h("time", {}, partition.night),
    ),
    night.measured > 0 && thumbnail(partition),
    transits.map((fit) => fitLine(fit, partition)),
    hint(
      counts(night),
      mayFit && ". To fit a transit, click its star on a frame and name the planet.",
    ),
    h(
      "footer",
      {},
      h("a", { href: frames }, "Frames"),
      night.curves > 0 && h("a", { href: stars }, "Stars"),
      night.curves > 0 && h("a", { href: link("results", partition) }, "Results"),
      setAside > 0 && h("a", { href: stars, className: "caution" }, `${setAside} set aside`),
    ),
  );
}

/** The fields that have several nights, since no card shows what changes between them. */
function histories(nights) {
  const fields = new Map();
  nights.forEach(({ partition }) => fields.set(partition.field, [...(fields.get(partition.field) ?? []), partition]));
  const links = [...fields]
    .filter(([, own]) => own.length > 1)
    .slice(0, CARDS_AT_ONCE)
    .map(([field, own]) =>
      h("a", { className: "button", href: link("history", own[0]) }, `${field} · ${count(own.length, "night")}`),
    );
  return links.length > 0 && h("div", { className: "row many-nights" }, h("b", {}, "Stars over many nights"), links);
}

export function openNights(place, first, signal) {
  let archive = first;
  let shown = CARDS_AT_ONCE;
  const thumbnail = thumbnails(signal);
  const search = h("input", {
    type: "search",
    id: "search",
    placeholder: "Search nights, fields, targets, verdicts and doubts",
    oninput: draw,
  });
  const summary = hint();
  const list = h("div");
  const made = new Map();

  /** A night that has not changed keeps its card, so that searching and following fetch no thumbnail again. */
  function cardOf(night) {
    const key = JSON.stringify(night);
    if (!made.has(key)) {
      made.set(key, card(night, thumbnail));
    }
    return made.get(key);
  }

  function showMore() {
    shown += CARDS_AT_ONCE;
    draw();
  }

  function draw() {
    const found = archive.nights.filter((night) => matches(search.value, words(night))).reverse();
    const cards = (nights) => h("div", { className: "cards" }, nights.slice(0, shown).map(cardOf));
    const [observed, others] = [true, false].map((wanted) => found.filter((night) => night.measured > 0 === wanted));
    const dates = new Set(archive.nights.map(({ partition }) => partition.night));
    summary.textContent = `${archive.lake} · ${count(dates.size, "night")}`;
    if (archive.nights.length === 0) {
      fill(
        list,
        empty(
          "This lake is empty",
          "Nights appear here as they are reduced:",
          command("run", "FRAMES", "--lake", archive.lake),
        ),
      );
    } else if (found.length === 0) {
      fill(list, empty("Nothing matches", "Try a date such as 2025-01, a field, a target or a verdict."));
    } else {
      const more = Math.max(observed.length, others.length) > shown && button("Show more", showMore);
      fill(
        list,
        histories(observed),
        cards(observed),
        others.length > 0 && [h("h3", {}, "Calibration and unmeasured frames"), cards(others)],
        more,
      );
    }
  }

  draw();
  return {
    element: h(
      "div",
      { className: "page" },
      h("div", { className: "heading" }, h("div", {}, h("h1", {}, "Archive"), summary), search),
      list,
    ),
    keys: [["/", "Search", () => search.focus()]],
    refresh(latest) {
      archive = latest;
      draw();
    },
  };
}
