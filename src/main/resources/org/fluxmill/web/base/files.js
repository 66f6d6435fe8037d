// Hands files to the browser's downloads.
import { h } from "./dom.js";

/** Long enough for the reader to answer a "save as" prompt. */
const KEEP_MILLISECONDS = 600000;

export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name.replace(/[^\p{L}\p{N}.+-]+/gu, "_") }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

/** Text that a spreadsheet would run as a formula gets an apostrophe. */
function csvCell(value) {
  if (value === null || value === undefined || typeof value === "number") {
    return Number.isFinite(value) ? String(value) : "";
  }
  const text = typeof value === "string" ? value.replace(/^(?=\s*[-+=@])/, "'") : JSON.stringify(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csv(columns, rows) {
  return new Blob(
    [columns, ...rows].map((cells) => `${cells.map(csvCell).join(",")}\n`),
    { type: "text/csv" },
  );
}
