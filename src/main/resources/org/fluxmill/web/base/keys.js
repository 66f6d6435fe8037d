// Keyboard shortcuts, each a [key, description, action].
import { dialog } from "./dialogs.js";
import { h, table } from "./dom.js";

const NAMES = { ArrowLeft: "←", ArrowRight: "→", " ": "Space", Escape: "Esc" };

let shortcuts = [];

export function useKeys(keys) {
  shortcuts = [...keys, ["?", "Show these keys", showKeys]];
}

export function showKeys() {
  dialog(
    "Keys",
    table(
      null,
      shortcuts.map(([key, what]) => [h("kbd", {}, NAMES[key] ?? key), what]),
    ),
  );
}

function belongsToControl(event) {
  const typing = event.target.matches("input[type=text], input[type=search], textarea, select");
  const pressing = event.key === " " && event.target.matches("button, summary, input[type=checkbox]");
  return typing || pressing || document.querySelector("dialog") !== null;
}

document.addEventListener("keydown", (event) => {
  const shortcut = shortcuts.find(([key]) => key === event.key);
  if (shortcut && !event.ctrlKey && !event.metaKey && !event.altKey && !belongsToControl(event)) {
    event.preventDefault();
    shortcut[2]();
  }
});
