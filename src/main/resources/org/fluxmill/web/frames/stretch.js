// From pixel values to greys. An image is {width, height, values}, with its rows in FITS order.

const MOST_SAMPLED = 60000;
const MAD_TO_SIGMA = 1.4826;
// The automatic limits, in standard deviations of the sky, are those of the report's pictures.
const BLACK_SIGMAS = -1.5;
const LEAST_WHITE_SIGMAS = 60;
const WHITE_QUANTILE = 0.9995;
/** The asinh stretch (Lupton et al. 2004) is linear for this many above black. */
const KNEE_SIGMAS = 6;
const LEVELS = 16384;

let lastGreys = { knee: null, table: null };

/** The grey for each level from black to white; `knee` is a share of that range, and infinite for a straight line. */
function greys(knee) {
  if (knee !== lastGreys.knee) {
    const curve = (x) => (Number.isFinite(knee) ? Math.asinh(x / knee) / Math.asinh(1 / knee) : x);
    lastGreys = {
      knee,
      table: Uint8Array.from({ length: LEVELS }, (unused, i) => Math.round(255 * curve(i / (LEVELS - 1)))),
    };
  }
  return lastGreys.table;
}

/** A sorted sample of the pixels, with their median and scatter. */
export function skyOf({ values, binning = 1 }) {
  const stride = Math.floor(values.length / MOST_SAMPLED) | 1;
  const length = Math.floor(values.length / stride);
  const sample = Float32Array.from({ length }, (unused, i) => values[i * stride])
    .filter(Number.isFinite)
    .sort();
  const middle = sample.length >> 1;
  const median = sample[middle] ?? 0;
  const bright = sample[Math.floor(WHITE_QUANTILE * sample.length)] ?? 1;
  // Scaled to unbinned pixels, so that a frame looks the same while the night plays.
  const scatter = binning * MAD_TO_SIGMA * sample.map((value) => Math.abs(value - median)).sort()[middle];
  return { sample, median, bright, sigma: scatter || (bright - median) / LEAST_WHITE_SIGMAS || 1 };
}

export function automaticLimits({ median, sigma, bright }) {
  return { black: median + BLACK_SIGMAS * sigma, white: Math.max(bright, median + LEAST_WHITE_SIGMAS * sigma), sigma };
}

/** A canvas of part of an image, with the first row at the top. A pixel without a value is transparent. */
export function greyTile(image, { left, top, width, height }, { black, white, sigma, curve, inverted = false }) {
  const tile = new ImageData(width, height);
  const bytes = tile.data;
  const table = greys(curve === "asinh" ? (KNEE_SIGMAS * sigma) / (white - black) : Infinity);
  const gain = (LEVELS - 1) / (white - black);
  for (let row = 0, out = 0; row < height; row++) {
    for (let index = (top + row) * image.width + left, end = index + width; index < end; index++, out += 4) {
      const level = (image.values[index] - black) * gain;
      const grey = table[Math.max(0, Math.min(LEVELS - 1, level)) | 0];
      bytes[out] = bytes[out + 1] = bytes[out + 2] = inverted ? 255 - grey : grey;
      bytes[out + 3] = Number.isNaN(level) ? 0 : 255;
    }
  }
  const canvas = document.createElement("canvas");
  canvas.width = width;
  canvas.height = height;
  canvas.getContext("2d").putImageData(tile, 0, 0);
  return canvas;
}
