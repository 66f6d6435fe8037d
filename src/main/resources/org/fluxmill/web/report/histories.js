// Draws a field's stars over their nights, from the JSON inside each holder.
import { ChartCard, HistoryView, refolded } from "../plot/history.js";

const forever = new AbortController().signal;
const held = (holder) => JSON.parse(holder.querySelector("script").textContent);

for (const holder of document.querySelectorAll(".census")) {
  const card = new ChartCard(forever, "variability", "Variability against magnitude");
  holder.append(card.element);
  card.show(held(holder));
}
for (const holder of document.querySelectorAll(".star-history")) {
  const view = held(holder);
  holder.append(new HistoryView(forever, view, (period) => refolded(view, period)).element);
}
