// The edges of a plot's spans, which can be dragged. A span's `move` is given the edge's name and its new value.
import { h } from "../base/dom.js";

const NUDGE_PIXELS = { ArrowLeft: -4, ArrowRight: 4 };

function handle(span, edge, frame, id) {
  const within = (pixel) => Math.max(0, Math.min(frame.width, pixel));
  const start = frame.x(span[edge]);
  const element = h("div", { id, className: `handle tone-${span.tone}`, tabIndex: 0, title: `Drag: ${span.label}` });
  const pointer = (event) => within(event.clientX - element.parentElement.getBoundingClientRect().left);
  element.style.left = `${within(start)}px`;
  element.onpointerdown = (event) => {
    event.preventDefault(); // Otherwise the plot would start a zoom.
    element.setPointerCapture(event.pointerId);
    element.onpointermove = (move) => (element.style.left = `${pointer(move)}px`);
    element.onpointerup = (up) => {
      element.onpointermove = null;
      span.move(edge, frame.valueAt(pointer(up)));
    };
  };
  element.onclick = (event) => event.stopPropagation();
  element.onkeydown = (event) => {
    if (event.key in NUDGE_PIXELS) {
      event.stopPropagation();
      span.move(edge, frame.valueAt(within(start) + NUDGE_PIXELS[event.key]));
    }
  };
  return element;
}

export function spanHandles(spans, frame) {
  return spans.flatMap((span, i) => ["from", "to"].map((edge) => handle(span, edge, frame, `span-${i}-${edge}`)));
}
