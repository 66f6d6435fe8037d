// What is under the pointer, measured by the server with the photometer of the batch jobs.
import { coalesced, get } from "../base/api.js";
import { facts, field, fill, h, numberInput, row } from "../base/dom.js";
import { fixed, significant, withError } from "../base/format.js";

const LABELS = { radius: "Radius", inner: "Sky from", outer: "to" };

export class Photometer {
  /** `query` gives the request that names the frame on view. */
  constructor(query, apertures) {
    this.query = query;
    this.apertures = null;
    this.position = null;
    this.readout = h("div", { className: "readout" });
    this.problem = h("p", { className: "problem" });
    this.inputs = h("div");
    this.element = h("div", {}, this.readout, this.inputs, this.problem);
    this.update = coalesced(() => this.measure());
    this.use(apertures);
    this.draw(null);
  }

  use(apertures) {
    this.apertures = apertures;
    const input = ([name, label]) => {
      const change = (value) => this.use({ ...this.apertures, [name]: value ?? this.apertures[name] });
      return field(label, numberInput(significant(apertures[name], 3), change, { id: `aperture-${name}` }));
    };
    fill(this.inputs, row(Object.entries(LABELS).map(input)));
    this.update();
  }

  pointAt(position) {
    this.position = position;
    this.update();
  }

  /** A reading of other pixels must not stand beside these. */
  pixelsChanged() {
    return this.position ? this.update() : this.draw(null);
  }

  probe(position, star) {
    return get("probe", { ...this.query(), ...this.apertures, ...position, star });
  }

  /** The last reading stays when the pointer leaves, so that it can be copied. */
  async measure() {
    try {
      if (this.position) {
        this.draw(await this.probe(this.position, false));
        this.problem.textContent = "";
      }
    } catch (failure) {
      this.draw(null);
      this.problem.textContent = failure.message;
    }
  }

  draw(probe) {
    const { flux, flux_error: error, sky, peak } = probe?.aperture ?? {};
    const unsolved = probe ? "no plate solution" : "–";
    fill(
      this.readout,
      facts([
        ["x, y", probe ? `${fixed(probe.at.x, 2)}, ${fixed(probe.at.y, 2)}` : "Point at the frame", "probe-at"],
        ["RA, Dec", probe?.ra ? `${probe.ra} ${probe.dec}` : unsolved],
        ["Value", significant(probe?.value, 5), "probe-value"],
        ["Net flux", withError(flux, error, 0), "probe-flux"],
        ["Sky, peak", probe ? `${significant(sky)}, ${significant(peak, 5)}` : "–"],
      ]),
    );
  }
}
