// Numbers as people read them. What is unknown is a dash, never a zero.

const UNKNOWN = "–";
const UNIX_EPOCH_JD = 2440587.5;
const MILLISECONDS_PER_DAY = 86400000;

export function fixed(value, decimals) {
  return Number.isFinite(value) ? value.toFixed(decimals) : UNKNOWN;
}

export function significant(value, digits = 4) {
  if (!Number.isFinite(value)) {
    return UNKNOWN;
  }
  return Math.abs(value) >= 10 ** digits ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
}

export function percent(fraction, decimals = 3) {
  return Number.isFinite(fraction) ? `${(100 * fraction).toFixed(decimals)} %` : UNKNOWN;
}

/** A value to the second digit of its error, or to `decimals` without one. */
export function withError(value, error, decimals) {
  if (!(error > 0)) {
    return fixed(value, decimals);
  }
  const places = Math.min(10, Math.max(0, 1 - Math.floor(Math.log10(error))));
  return `${fixed(value, places)} ± ${fixed(error, places)}`;
}

export function utc(julianDate) {
  if (!Number.isFinite(julianDate)) {
    return "no time";
  }
  const moment = new Date(Math.round((julianDate - UNIX_EPOCH_JD) * MILLISECONDS_PER_DAY));
  return `${moment.toISOString().slice(0, 19).replace("T", " ")} UTC`;
}

export function count(number, noun) {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

/** Whether a search finds a text, whatever its case, spaces and punctuation. */
export function matches(search, text) {
  const plain = (words) => words.toLowerCase().replace(/[\s\p{P}]/gu, "");
  return search.split(/\s+/).every((word) => plain(text).includes(plain(word)));
}
