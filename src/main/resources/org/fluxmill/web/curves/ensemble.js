// The aperture and the comparison stars (Collins et al. 2017, section 4.5).
import { button, checkbox, field, h, hint, row, select, table } from "../base/dom.js";
import { fixed, percent } from "../base/format.js";

const COMPARISONS = "ensemble.comparisons";
const WEIGHTINGS = [
  ["auto", "Automatic"],
  ["summed", "Summed"],
  ["inverse-variance", "Inverse variance"],
];

function inUse(session) {
  const listed = session.own()[COMPARISONS];
  const isOwnList = Array.isArray(listed) && listed.every(Number.isInteger);
  return isOwnList
    ? listed
    : (session.settled.result?.candidates ?? []).filter(({ used }) => used).map((star) => star.star_id);
}

function using(ids) {
  return { [COMPARISONS]: [...ids].sort((a, b) => a - b) };
}

function toggle(session, id) {
  const ids = inUse(session);
  session.choose(using(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]));
}

/** Tries the next star of the ensemble, "without" it or "alone". After the last comes the whole ensemble again. */
export function cycle(session, night, mode) {
  const ids = inUse(session);
  const index = session.trial?.mode === mode ? session.trial.index + 1 : 0;
  if (index >= ids.length || ids.length < 2) {
    return session.attempt(null);
  }
  const tried = mode === "alone" ? [ids[index]] : ids.filter((id) => id !== ids[index]);
  const label = `${mode === "alone" ? "Only" : "Without"} ${night.label(ids[index])} (${index + 1} of ${ids.length})`;
  return session.attempt({ mode, index, label, starId: ids[index], choices: using(tried) });
}

export function stepRadius(session, by) {
  const { radii, result } = session.settled;
  const radius = radii[radii.indexOf(result?.radius) + by];
  return radius && session.choose({ radius });
}

function candidateRow(session, night, candidate) {
  const id = candidate.star_id;
  const ids = inUse(session);
  const isLast = ids.length === 1 && ids.includes(id);
  const box = checkbox(night.label(id), ids.includes(id), () => toggle(session, id), {
    id: `comparison-${id}`,
    disabled: isLast,
  });
  const number = (text) => h("td", {}, text);
  const cells = candidate.used
    ? [percent(candidate.weight, 0), percent(candidate.rms_without), percent(candidate.rms_alone)].map(number)
    : h("td", { colSpan: 3, className: "reason" }, candidate.reason);
  return h(
    "tr",
    { title: candidate.reason ?? "", className: session.trial?.starId === id ? "tried" : "" },
    h("td", {}, box),
    cells,
  );
}

/** Those first in use come first, by brightness. Each then keeps its row, so none moves from under the pointer. */
function inSteadyOrder(session, night) {
  const candidates = [...(session.settled.result?.candidates ?? [])];
  const brightness = ({ star_id: id }) => night.stars.get(id)?.flux ?? 0;
  candidates.sort((a, b) => b.used - a.used || brightness(b) - brightness(a));
  session.rowOrder = [...new Set([...session.rowOrder, ...candidates.map((star) => star.star_id)])];
  return candidates.sort((a, b) => session.rowOrder.indexOf(a.star_id) - session.rowOrder.indexOf(b.star_id));
}

export function ensembleControls(session, night) {
  const { radii, result } = session.settled;
  const candidates = inSteadyOrder(session, night);
  const automatic = session.setting("radius") === "auto";
  const sizes = [
    ["auto", `Automatic${automatic && result ? ` (${fixed(result.radius, 1)})` : ""}`],
    ...radii.map((radius) => [radius, `${fixed(radius, 1)} px`]),
  ];
  const others = night
    .ranked()
    .filter(
      ({ star_id: id, filter }) =>
        filter === session.curve.filter && id !== session.curve.star && !candidates.some((star) => star.star_id === id),
    )
    .map(({ star_id: id }) => [id, night.label(id)]);
  const single = inUse(session).length < 2;
  return [
    row(
      field(
        "Radius",
        select(sizes, automatic ? "auto" : result?.radius, (radius) => session.choose({ radius }), { id: "radius" }),
      ),
      field(
        "Weights",
        select(
          WEIGHTINGS,
          session.setting("ensemble.weighting"),
          (value) => session.choose({ "ensemble.weighting": value }),
          { id: "weighting" },
        ),
      ),
    ),
    candidates.length === 0
      ? hint("No comparison star is in use.")
      : h(
          "div",
          { className: "scrolls", id: "candidates" },
          table(
            ["Star", "Weight", "RMS without", "RMS alone"],
            candidates.map((one) => candidateRow(session, night, one)),
            { className: "numbers" },
          ),
        ),
    h(
      "div",
      { className: "pair" },
      button("Leave one out", () => cycle(session, night, "without"), {
        id: "leave-out",
        title: "Each in turn (l)",
        disabled: single,
      }),
      button("One at a time", () => cycle(session, night, "alone"), {
        id: "alone",
        title: "Each in turn (o)",
        disabled: single,
      }),
    ),
    h(
      "div",
      { className: "pair" },
      button("Choose for me", () => session.choose({ [COMPARISONS]: null, radius: null }), {
        title: "Let Fluxmill choose the radius and the stars",
        disabled: !(COMPARISONS in session.own()),
      }),
      others.length > 0 &&
        select([[null, "Add a star…"], ...others], null, (id) => toggle(session, id), {
          id: "add-star",
          "aria-label": "Add a comparison",
        }),
    ),
  ];
}
