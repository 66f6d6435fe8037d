// Which part of a frame a canvas shows. Frame positions are FITS pixels, with y upwards unless flipped.

const MOST_SCALE = 64;
const MOST_BINNING = 64;
const DRAG_PIXELS = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.002;
const WHEEL_PIXELS_PER_LINE = 30;

export class View {
  constructor(canvas) {
    this.canvas = canvas;
    this.frame = { width: 1, height: 1 };
    this.centre = { x: 1, y: 1 };
    this.scale = 1;
    this.fitted = true;
    this.flipX = false;
    this.flipY = false;
    this.size = { width: 1, height: 1 };
  }

  /** Takes the canvas's present size, and fits the frame to it unless the reader has zoomed. */
  settle() {
    this.size = { width: this.canvas.clientWidth || 1, height: this.canvas.clientHeight || 1 };
    if (this.fitted) {
      this.scale = this.fittingScale();
      this.centre = { x: (this.frame.width + 1) / 2, y: (this.frame.height + 1) / 2 };
    }
  }

  fittingScale() {
    return Math.min(this.size.width / this.frame.width, this.size.height / this.frame.height);
  }

  /** The largest power of two by which the frame can be binned with no loss on the screen. */
  binning() {
    return Math.min(MOST_BINNING, 2 ** Math.max(0, Math.floor(-Math.log2(this.scale * window.devicePixelRatio))));
  }

  /** A step in the frame as a direction on the screen, and the other way round. */
  turned({ x, y }) {
    return { x: this.flipX ? -x : x, y: this.flipY ? y : -y };
  }

  toScreen({ x, y }) {
    const step = this.turned({ x: x - this.centre.x, y: y - this.centre.y });
    return { x: this.size.width / 2 + step.x * this.scale, y: this.size.height / 2 + step.y * this.scale };
  }

  toFrame({ x, y }) {
    const step = this.turned({ x: x - this.size.width / 2, y: y - this.size.height / 2 });
    return { x: this.centre.x + step.x / this.scale, y: this.centre.y + step.y / this.scale };
  }

  holds({ x, y }) {
    return x >= 0.5 && y >= 0.5 && x <= this.frame.width + 0.5 && y <= this.frame.height + 0.5;
  }

  /** Moves the view so that a position of the frame lies at one of the screen. */
  pin(position, screen) {
    const there = this.toFrame(screen);
    this.centre = { x: this.centre.x + position.x - there.x, y: this.centre.y + position.y - there.y };
    this.fitted = false;
  }

  zoom(factor, screen = { x: this.size.width / 2, y: this.size.height / 2 }) {
    const position = this.toFrame(screen);
    this.scale = Math.max(this.fittingScale(), Math.min(MOST_SCALE, this.scale * factor));
    this.pin(position, screen);
    this.fitted = this.scale <= this.fittingScale();
  }
}

/** The wheel zooms, and a drag pans unless `on.measuring` says that it is a ruler. Positions are the frame's. */
export function steer(view, on) {
  const { canvas } = view;
  const screen = (event) => ({ x: event.offsetX, y: event.offsetY });
  let drag = null;
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    drag = {
      start: screen(event),
      from: view.toFrame(screen(event)),
      moved: false,
      ruler: on.measuring() || event.shiftKey,
    };
  };
  canvas.onpointermove = (event) => {
    if (drag) {
      drag.moved ||= Math.hypot(event.offsetX - drag.start.x, event.offsetY - drag.start.y) > DRAG_PIXELS;
    }
    if (drag?.moved && drag.ruler) {
      on.ruler(drag.from, view.toFrame(screen(event)));
    } else if (drag?.moved) {
      view.pin(drag.from, screen(event));
    }
    on.point(view.toFrame(screen(event)));
  };
  canvas.onpointerup = (event) => {
    if (drag && !drag.moved && event.button === 0) {
      on.click(drag.from);
    }
    drag = null;
  };
  canvas.onpointerleave = () => on.point(null);
  canvas.onwheel = (event) => {
    event.preventDefault();
    view.zoom(
      Math.exp(-event.deltaY * (event.deltaMode ? WHEEL_PIXELS_PER_LINE : 1) * ZOOM_PER_WHEEL_PIXEL),
      screen(event),
    );
    on.point(view.toFrame(screen(event)));
  };
}
