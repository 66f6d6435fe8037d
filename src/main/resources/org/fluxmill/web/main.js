// Shows the screen that the address names, and keeps it up with the lake.
import { openNights } from "./archive/nights.js";
import { openSql } from "./archive/sql.js";
import { openStars } from "./archive/stars.js";
import { get } from "./base/api.js";
import { drawBar, screenKeys } from "./base/bar.js";
import { empty, fill, h } from "./base/dom.js";
import { useKeys } from "./base/keys.js";
import { currentPlace, link } from "./base/place.js";
import { learnDoubts } from "./base/verdict.js";
import { openCurves } from "./curves/screen.js";
import { openFrames } from "./frames/screen.js";
import { openHistory } from "./history/screen.js";
import { openResults } from "./results/screen.js";

const SCREENS = new Map([
  ["archive", openNights],
  ["stars", openStars],
  ["frames", openFrames],
  ["curves", openCurves],
  ["results", openResults],
  ["history", openHistory],
  ["sql", openSql],
]);
const POLL_MILLISECONDS = 1500;

const root = document.getElementById("screen");
let archive = null;
/** The visit to the present screen; `screen` has its `element`, and may have `keys` and `refresh`. */
let visit = null;

async function revisionOf(place) {
  if (place.screen === "history" && place.field) {
    return (await get("history-revision", { field: place.field })).revision;
  }
  const ofOneNight = place.night && !["archive", "sql"].includes(place.screen);
  return (await get("revision", ofOneNight ? { night: place.night, field: place.field } : {})).revision;
}

async function show() {
  visit?.leaving.abort();
  const mine = { leaving: new AbortController(), screen: null, revision: null, place: null };
  visit = mine;
  useKeys([]);
  fill(root, h("p", { className: "loading" }, "Loading…"));
  try {
    archive ??= await get("archive");
    learnDoubts(archive);
    mine.place = currentPlace(archive);
    drawBar(archive, mine.place);
    mine.revision = await revisionOf(mine.place);
    if (mine.place.screen === "archive") {
      archive = await get("archive"); // The one in hand may be older than that revision, and its verdicts with it.
    }
    const open = SCREENS.get(mine.place.screen) ?? openNights;
    mine.screen = await open(mine.place, archive, mine.leaving.signal);
  } catch (failure) {
    const back = archive?.lake && h("a", { href: link("archive") }, "Back to the archive");
    mine.screen = { element: empty("This cannot be shown", failure.message, back) };
  }
  if (visit === mine) {
    fill(root, mine.screen.element);
    useKeys([...(mine.screen.keys ?? []), ...screenKeys(archive)]);
  }
}

/** A read can fall in the middle of a commit. The revision is then not taken as seen, so the next poll tries again. */
async function follow() {
  const mine = visit;
  if (!mine.screen || !mine.place || document.hidden) {
    return;
  }
  const revision = await revisionOf(mine.place);
  if (revision !== mine.revision && visit === mine) {
    archive = await get("archive");
    await (mine.screen.refresh ? mine.screen.refresh(archive) : show());
    mine.revision = revision;
  }
}

function poll() {
  follow()
    .catch((failure) => console.warn(`not refreshed yet: ${failure.message}`))
    .finally(() => setTimeout(poll, POLL_MILLISECONDS));
}

window.addEventListener("hashchange", show);
show().then(poll);
