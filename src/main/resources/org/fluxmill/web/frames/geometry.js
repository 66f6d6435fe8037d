// Where stars lie on a frame, by the transform that measuring found from the catalogue to it.

function apply({ a, b, c, d, e, f }, { x, y }) {
  return { x: a * x + b * y + c, y: d * x + e * y + f };
}

function undo({ a, b, c, d, e, f }, { x, y }) {
  const determinant = a * e - b * d;
  return { x: (e * (x - c) - b * (y - f)) / determinant, y: (a * (y - f) - d * (x - c)) / determinant };
}

export function distance(from, to) {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** The catalogue's stars on a frame, each {star, at}; none if the frame was not measured. */
export function starsOn(night, frame) {
  const { transform, chart } = frame.conditions;
  const stars = transform ? [...night.stars.values()].filter((star) => star.chart === chart) : [];
  return stars.map((star) => ({ star, at: apply(transform, star) }));
}

/** The same spot of sky on another frame, or null if the two were not matched. */
export function carried(position, from, to) {
  if (from.id === to.id) {
    return position;
  }
  const [there, here] = [from.conditions.transform, to.conditions.transform];
  return there && here ? apply(here, undo(there, position)) : null;
}

/** Degrees from north through east, for a step in the frame. */
export function positionAngle(from, to, { north, east }) {
  const along = (unit) => (to.x - from.x) * unit.x + (to.y - from.y) * unit.y;
  return ((Math.atan2(along(east), along(north)) * 180) / Math.PI + 360) % 360;
}
