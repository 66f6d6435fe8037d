// A frame as tiles at halving resolutions, made on demand, so that a large frame draws as fast as a small one.
import { getRaw } from "../base/api.js";
import { greyTile, skyOf } from "./stretch.js";

const TILE = 256;
const HEADER_BYTES = 8;

function halved({ width, height, values, binning }) {
  const half = { width: width >> 1, height: height >> 1, binning: 2 * binning };
  const means = new Float32Array(half.width * half.height);
  for (let row = 0, out = 0; row < half.height; row++) {
    for (let column = 0, i = 2 * row * width; column < half.width; column++, i += 2) {
      means[out++] = (values[i] + values[i + 1] + values[i + width] + values[i + width + 1]) / 4;
    }
  }
  return { ...half, values: means };
}

export class Tiles {
  constructor(image) {
    this.levels = [image];
    this.sky = skyOf(image);
    this.cache = new Map();
    this.look = "";
  }

  static async fetch(query, frame, binning) {
    const bytes = await (await getRaw("pixels", { ...query, binning })).arrayBuffer();
    const [width, height] = new Int32Array(bytes, 0, 2);
    return new Tiles({
      width,
      height,
      values: new Float32Array(bytes, HEADER_BYTES),
      binning: Math.floor(frame.width / width),
    });
  }

  level(binning) {
    while (this.levels.at(-1).binning < binning && Math.min(this.levels.at(-1).width, this.levels.at(-1).height) > 1) {
      this.levels.push(halved(this.levels.at(-1)));
    }
    return this.levels.find((image) => image.binning >= binning) ?? this.levels.at(-1);
  }

  tile(image, part, stretch) {
    const key = `${image.binning} ${part.left} ${part.top}`;
    if (!this.cache.has(key)) {
      this.cache.set(key, greyTile(image, part, stretch));
    }
    return this.cache.get(key);
  }

  draw(context, view, stretch) {
    if (JSON.stringify(stretch) !== this.look) {
      this.look = JSON.stringify(stretch);
      this.cache.clear();
    }
    const image = this.level(view.binning());
    // Corners fall on whole device pixels, or seams would show between tiles.
    const corner = (column, row) => {
      const { x, y } = view.toScreen({ x: 0.5 + column * image.binning, y: 0.5 + row * image.binning });
      return [Math.round(x * window.devicePixelRatio), Math.round(y * window.devicePixelRatio)];
    };
    const overlaps = (a, b, size) => Math.max(a, b) > 0 && Math.min(a, b) < size;
    context.save();
    context.imageSmoothingEnabled = view.scale * image.binning < 2;
    for (let top = 0; top < image.height; top += TILE) {
      for (let left = 0; left < image.width; left += TILE) {
        const part = {
          left,
          top,
          width: Math.min(TILE, image.width - left),
          height: Math.min(TILE, image.height - top),
        };
        const [[x0, y0], [x1, y1]] = [corner(left, top), corner(left + part.width, top + part.height)];
        if (overlaps(x0, x1, context.canvas.width) && overlaps(y0, y1, context.canvas.height)) {
          context.setTransform((x1 - x0) / part.width, 0, 0, (y1 - y0) / part.height, x0, y0);
          context.drawImage(this.tile(image, part, stretch), 0, 0);
        }
      }
    }
    context.restore();
  }
}
