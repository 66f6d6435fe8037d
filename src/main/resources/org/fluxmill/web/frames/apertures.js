// Which stars get rings on a frame, and how large.
import { carried, starsOn } from "./geometry.js";

/** For a frame that nothing has measured: about right for stars three or four pixels wide. */
const UNMEASURED = { radius: 6, inner: 12, outer: 20 };

/** The aperture and annulus that a series, which may be missing, has on a frame. */
export function aperturesOf(frame, series) {
  const { radii, sky_inner: inner, sky_outer: outer } = frame.conditions;
  if (radii.length === 0) {
    return UNMEASURED;
  }
  const wanted = series?.radius ?? radii[radii.length >> 1];
  const radius = radii.reduce((a, b) => (Math.abs(b - wanted) < Math.abs(a - wanted) ? b : a));
  return { radius, inner, outer };
}

/** The rings of the stars in the draft targets file, of the open curve and its comparisons, and perhaps of all. */
export function ringsOn(night, frame, { series, draft, everyStar, fallback }) {
  const { radius, inner, outer } = frame.conditions.radii.length ? aperturesOf(frame, series) : fallback;
  const ring = (at, tone, label) => ({ at, tone, label, radii: tone === "target" ? [radius, inner, outer] : [radius] });
  const catalogued = starsOn(night, frame).flatMap(({ star: { star_id: id }, at }) => {
    const listed = draft.rows.find((row) => row.starId === id);
    if (id === series?.star_id) {
      return [ring(at, "target", listed?.name ?? String(id))];
    }
    if (listed || series?.comparisons.includes(id)) {
      return [ring(at, listed?.role ?? "comparison", listed?.name ?? String(id))];
    }
    return everyStar ? [ring(at, "other", String(id))] : [];
  });
  const clicked = draft.rows
    .filter((row) => row.starId === null && row.clicked)
    .map((row) => ring(carried(row.clicked.at, row.clicked.frame, frame), row.role, row.name));
  return [...catalogued, ...clicked.filter(({ at }) => at !== null)];
}
