import { get } from "./api.js";
import { command } from "./dialogs.js";
import { empty } from "./dom.js";

/** One night of one field, as the lake had it when it was read. */
export class Night {
  constructor(key, sheet) {
    this.key = key;
    this.frames = sheet.frames;
    this.stars = new Map(sheet.stars.map((star) => [star.star_id, star]));
    this.series = sheet.series;
    this.named = sheet.named;
    this.transits = sheet.transits;
  }

  static async read({ night, field }) {
    if (!night) {
      throw new Error("No night is open. Choose one in the archive.");
    }
    return new Night({ night, field }, await get("night", { night, field }));
  }

  label(starId) {
    return this.stars.get(starId)?.name ?? `Star ${starId}`;
  }

  isTarget(starId) {
    return this.stars.get(starId)?.role === "TARGET";
  }

  frame(id) {
    return this.frames.find((frame) => frame.id === id);
  }

  /** The rows of `series`: targets first, then by falling brightness, and last those with no usable curve. */
  ranked() {
    const rank = (series) => (this.isTarget(series.star_id) ? 2 : Number(series.rms !== null));
    return [...this.series].sort((a, b) => rank(b) - rank(a) || b.flux - a.flux);
  }

  /** The series that a place names, or else the first of the ranked ones. */
  seriesAt({ star, filter }) {
    const own = this.ranked().filter((series) => !star || series.star_id === Number(star));
    return own.find((series) => series.filter === filter) ?? own[0];
  }

  placeOf(series) {
    return { ...this.key, star: series.star_id, filter: series.filter };
  }
}

export function noCurves(archive) {
  const advice = "This night has not been analysed, or none of its frames could be measured. To try:";
  return empty(
    "No light curves yet",
    advice,
    command("measure", "--lake", archive.lake),
    command("analyse", "--lake", archive.lake),
  );
}
