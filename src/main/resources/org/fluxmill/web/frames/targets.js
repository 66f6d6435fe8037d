// A targets file, made by clicking stars. It starts from the rows that the lake already has for the field.
import { postRaw } from "../base/api.js";
import { command, dialog } from "../base/dialogs.js";
import { button, fill, h, hint, select, table, textInput } from "../base/dom.js";
import { download } from "../base/files.js";
import { carried, distance } from "./geometry.js";

const COLUMNS = [
  "name",
  "field",
  "role",
  "x",
  "y",
  "frame",
  "ra",
  "dec",
  "period",
  "t0",
  "u1",
  "u2",
  "r_star",
  "mag",
  "pm_ra",
  "pm_dec",
  "centroid",
];
const TYPED = [
  ["ra", "RA"],
  ["dec", "Dec"],
  ["period", "Period (d)"],
  ["t0", "t0 (BJD)"],
  ["u1", "u1"],
  ["u2", "u2"],
  ["mag", "Mag"],
];
const ROLES = ["target", "comparison", "exclude"].map((role) => [role, role]);
const PREFIXES = { target: "T", comparison: "C", exclude: "X" };

/** By field. They outlive the screen, so that a look at a light curve loses no click. */
const drafts = new Map();

function storedRow(starId, row, frame) {
  const { pixel, position } = row;
  const y = pixel?.rows_reversed ? frame.height * frame.superpixel + 1 - pixel.y : pixel?.y;
  const place = { x: pixel?.x, y, ra: position?.ra_deg.toFixed(7), dec: position?.dec_deg.toFixed(7) };
  return {
    ...row,
    ...place,
    ...Object.assign({}, ...row.mags.map(({ band, mag, err }) => ({ [`mag_${band}`]: mag, [`mag_${band}_err`]: err }))),
    pm_ra: row.motion?.ra_mas_per_year,
    pm_dec: row.motion?.dec_mas_per_year,
    starId: Number(starId),
    role: row.role.toLowerCase(),
    centroid: row.centroid ? null : "false",
  };
}

export class Draft {
  constructor(night, lake) {
    this.lake = lake;
    this.field = lake ? night.key.field : null;
    // A planet's host that a run found by itself has no role, and needs no row.
    const listed = Object.entries(night.named).filter(([, row]) => row.role !== null);
    this.rows = listed.map(([id, row]) => storedRow(id, row, night.frames[0]));
    this.unsaved = false;
    window.addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
  }

  static of(night, lake) {
    if (!drafts.get(night.key.field)?.unsaved) {
      drafts.set(night.key.field, new Draft(night, lake));
    }
    return drafts.get(night.key.field);
  }

  rowOf({ star, at, frame, reach }) {
    const isHere = ({ clicked }) => {
      const there = clicked && carried(clicked.at, clicked.frame, frame);
      return there && distance(there, at) < reach;
    };
    return this.rows.find((row) => (star && row.starId === star.star_id) || isHere(row));
  }

  /** Gives a clicked star a role, or takes it off the list if it has that one already. */
  toggle(pick, role) {
    const listed = this.rowOf(pick);
    this.unsaved = true;
    if (listed?.role === role) {
      this.rows.splice(this.rows.indexOf(listed), 1);
    } else if (listed) {
      listed.role = role;
    } else {
      this.rows.push(this.clickedRow(pick, role));
    }
  }

  clickedRow({ star, at, frame, position }, role) {
    const inFile = (value) => ((value - 0.5) * frame.superpixel + 0.5).toFixed(2);
    const names = [...Array(this.rows.length + 2).keys()].map((n) => `${PREFIXES[role]}${this.rows.length + 1 + n}`);
    const isFirstTarget = role === "target" && !this.rows.some((row) => row.role === role);
    const name = [isFirstTarget && frame.object, ...names].find(
      (one) => one && !this.rows.some((row) => row.name === one),
    );
    const place = {
      x: inFile(at.x),
      y: inFile(at.y),
      frame: frame.name,
      ra: position?.ra_deg.toFixed(6),
      dec: position?.dec_deg.toFixed(6),
    };
    return { name, field: this.field, role, ...place, starId: star?.star_id ?? null, clicked: { at, frame } };
  }

  async save() {
    const filled = (row, column) => (row[column] ?? "") !== "";
    const bands = new Set(this.rows.flatMap((row) => Object.keys(row).filter((key) => key.startsWith("mag_"))));
    const used = (column) => column === "name" || this.rows.some((row) => filled(row, column));
    const columns = [...COLUMNS, ...bands].filter(used);
    const rows = this.rows.map((row) => columns.map((column) => String(row[column] ?? "")));
    download("targets.csv", await (await postRaw("targets", { columns, rows })).blob());
    this.unsaved = false;
  }
}

export function editTargets(draft, changed) {
  const list = h("div", { className: "scrolls" });
  function edit(change) {
    change();
    draft.unsaved = true;
    changed();
  }
  function line(row) {
    const input = ([column, label]) =>
      textInput(row[column], (text) => edit(() => (row[column] = text)), { "aria-label": label, className: column });
    const remove = () => edit(() => draft.rows.splice(draft.rows.indexOf(row), 1) && draw());
    const role = select(ROLES, row.role, (value) => edit(() => (row.role = value)), { "aria-label": "Role" });
    return [
      input(["name", "Name"]),
      role,
      ...TYPED.map(input),
      button("×", remove, { className: "quiet", title: "Remove" }),
    ];
  }
  function draw() {
    fill(
      list,
      table(["Name", "Role", ...TYPED.map(([, label]) => label), ""], draft.rows.map(line), { className: "targets" }),
    );
  }
  if (draft.rows.length === 0) {
    dialog(
      "Targets file",
      hint("No star is listed yet. Click a star on the frame, and make it a target or a comparison."),
    );
    return;
  }
  draw();
  const advice = hint(
    "A period fits a transit or folds a variable. RA and Dec give BJD. Comparisons are optional. Then run:",
  );
  const next = command("run", "FRAMES", "--targets", "targets.csv", "--lake", draft.lake ?? "lake");
  dialog("Targets file", [list, advice, next], { label: "Download targets.csv", run: () => draft.save() });
}
