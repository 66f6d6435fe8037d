// A frame's header, and changes to it. Each change rewrites the user's file, so each is confirmed first.
import { post } from "../base/api.js";
import { dialog, toast } from "../base/dialogs.js";
import { button, field, fill, h, hint, table } from "../base/dom.js";
import { matches } from "../base/format.js";

function warning(frame) {
  return h(
    "p",
    { className: "caution" },
    `This rewrites ${frame.path}. Its pixels are copied unchanged. The next run reads it again.`,
  );
}

async function rewrite({ frame, query, changed }, edit) {
  await post(`header?${new URLSearchParams(query)}`, { ...edit, confirmed: true });
  toast(`${frame.name} is rewritten.`);
  await changed();
}

function asTyped({ keyword, type, value, comment }) {
  const text = type === "QUOTED" ? `'${value}'` : (value ?? "");
  return `${keyword}=${text}${comment && ` / ${comment}`}`;
}

function editCard(subject, card) {
  const input = h("input", {
    type: "text",
    id: "card",
    className: "wide",
    spellcheck: false,
    value: card ? asTyped(card) : "",
    placeholder: "OBJECT='WASP-12' / comment",
  });
  const body = [
    field("Card", input),
    hint("Write it as KEY=VALUE / comment, with quotes around text."),
    warning(subject.frame),
  ];
  dialog(card ? `Change ${card.keyword}` : "Add a card", body, {
    label: "Rewrite the file",
    run: () => rewrite(subject, { set: [input.value] }),
  });
}

function deleteCard(subject, { keyword }) {
  dialog(`Delete every ${keyword} card?`, warning(subject.frame), {
    label: "Rewrite the file",
    run: () => rewrite(subject, { delete: [keyword] }),
  });
}

/** `subject` has the `frame`, the `query` that names it, its `cards()`, and `changed()` to read it again. */
export function showHeader(subject) {
  const list = h("div", { className: "scrolls header" });
  const search = h("input", { type: "search", placeholder: "Find a card", oninput: draw });
  const editing = { ...subject, changed: () => subject.changed().then(draw) };
  function line(card) {
    const actions = card.type !== "COMMENTARY" && [
      button("Edit", () => editCard(editing, card), { className: "quiet" }),
      button("Delete", () => deleteCard(editing, card), { className: "quiet" }),
    ];
    return [card.keyword, card.value, h("span", { className: "hint" }, card.comment), actions];
  }
  function draw() {
    const found = subject
      .cards()
      .filter((card) => matches(search.value, `${card.keyword} ${card.value} ${card.comment}`));
    fill(list, found.length ? table(null, found.map(line)) : hint("No card matches."));
  }
  draw();
  const add = button("Add a card…", () => editCard(editing, null), { id: "add-card" });
  dialog(subject.frame.name, [h("div", { className: "heading" }, search, add), list]);
}

export function annotate(subject, at, label) {
  const input = h("input", { type: "text", className: "wide", required: true, value: label });
  const body = [
    field("Label", input),
    hint("It is kept in the header. To remove it, delete its ANNO card there."),
    warning(subject.frame),
  ];
  dialog("Annotate", body, {
    label: "Rewrite the file",
    run: () => rewrite(subject, { annotate: [{ position: at, label: input.value }] }),
  });
}
