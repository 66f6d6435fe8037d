// The bar at the top: tabs, the open night, and the theme.
import { button, fill, h, select } from "./dom.js";
import { showKeys } from "./keys.js";
import { go, tabLink } from "./place.js";

const TABS = [
  ["archive", "Archive"],
  ["stars", "Stars"],
  ["frames", "Frames"],
  ["curves", "Light curve"],
  ["results", "Results"],
  ["history", "History"],
  ["sql", "SQL"],
];
const prefersDark = window.matchMedia("(prefers-color-scheme: dark)");

function applyTheme() {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? (prefersDark.matches ? "dark" : "light");
  window.dispatchEvent(new Event("themechange"));
}

function switchTheme() {
  localStorage.setItem("theme", document.documentElement.dataset.theme === "dark" ? "light" : "dark");
  applyTheme();
}

function visit(screen) {
  location.hash = tabLink(screen);
}

function tab([screen, label], place) {
  const onclick = () => (anchor.href = tabLink(screen));
  const current = screen === place.screen ? "page" : "false";
  const anchor = h("a", { id: `tab-${screen}`, href: tabLink(screen), onclick, "aria-current": current }, label);
  return anchor;
}

function nightMenu(archive, place) {
  const nights = archive.nights.map((night) => night.partition).reverse();
  const open = nights.find(({ night, field }) => night === place.night && field === place.field);
  const options = nights.map((partition) => [partition, `${partition.field} · ${partition.night}`]);
  return select(options, open, (partition) => go(place.screen, partition), { "aria-label": "Night" });
}

export function drawBar(archive, place) {
  const ofOneNight = archive.lake && place.night && !["archive", "history", "sql"].includes(place.screen);
  document.title = ofOneNight ? `${place.field} ${place.night} · Fluxmill` : "Fluxmill";
  fill(
    document.getElementById("bar"),
    h("span", { className: "brand" }, h("img", { src: "icon.svg", alt: "" }), "Fluxmill"),
    h("nav", {}, archive.lake && TABS.map((entry) => tab(entry, place))),
    ofOneNight && nightMenu(archive, place),
    button("◐", switchTheme, { className: "quiet", title: "Light or dark (t)", "aria-label": "Light or dark" }),
    button("?", showKeys, { className: "quiet", title: "Keys (?)", "aria-label": "Keys" }),
  );
}

export function screenKeys(archive) {
  const tabs = TABS.map(([screen, label], i) => [String(i + 1), label, () => visit(screen)]);
  return [...(archive?.lake ? tabs : []), ["t", "Light or dark", switchTheme]];
}

prefersDark.addEventListener("change", applyTheme);
applyTheme();
