// What part of the drawing is in view. A point (x, y) is at the pixel (x * scale + left, ...).
export class Camera {
  // Fitted, the picture is at most `widest` pixels wide.
  constructor(bounds, finest, margin, widest) {
    Object.assign(this, { bounds, finest, margin, widest, width: 0, height: 0, reserved: [0, 0] });
    Object.assign(this, { scale: 1, left: 0, top: 0, fitted: 1 });
  }

  // Keeps the middle of the view, and how far it is zoomed in. Some pixels at the right and at the
  // bottom are `reserved` for the legend.
  resize(width, height, reserved) {
    const [left, top, right, bottom] = this.bounds;
    const middle = this.width && !this.isFitted() ? this.toDrawing(this.width / 2, this.height / 2) : null;
    const across = Math.min(width - reserved[0], this.widest), down = height - reserved[1];
    const margin = Math.min(this.margin, across / 8, down / 8), zoom = this.scale / this.fitted;
    Object.assign(this, { width, height, reserved });
    this.fitted = Math.min(
      (across - 2 * margin) / Math.max(right - left, 100),
      (down - 2 * margin) / Math.max(bottom - top, 100),
    );
    if (middle) this.lookAt(...middle, zoom * this.fitted);
    else this.fit();
  }

  // The point of the drawing in the middle of the fitted view.
  get home() {
    const { bounds, reserved, fitted } = this;
    return [0, 1].map((axis) => (bounds[axis] + bounds[axis + 2] + reserved[axis] / fitted) / 2);
  }

  fit() {
    this.lookAt(...this.home, this.fitted);
  }

  isFitted() {
    const [homeX, homeY] = this.home, [x, y] = this.toDrawing(this.width / 2, this.height / 2);
    const off = Math.hypot(x - homeX, y - homeY) * this.scale;
    return off < 0.5 && Math.abs(this.scale / this.fitted - 1) < 1e-4;
  }

  // Takes over another camera's view, at the same distance from the fitted one.
  imitate({ scale, fitted, left, top }) {
    Object.assign(this, { scale: this.allowed((scale / fitted) * this.fitted), left, top });
  }

  lookAt(x, y, scale) {
    this.scale = this.allowed(scale);
    this.left = this.width / 2 - x * this.scale;
    this.top = this.height / 2 - y * this.scale;
  }

  // Far enough in to part the closest vertices, and not past what doubles resolve.
  allowed(scale) {
    const most = Math.min(Math.max(40 / this.finest, 20 * this.fitted), 1e12);
    return Math.min(Math.max(scale, this.fitted / 3), most);
  }

  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const change = this.allowed(this.scale * factor) / this.scale;
    this.scale *= change;
    this.left = x - (x - this.left) * change;
    this.top = y - (y - this.top) * change;
  }

  pan(x, y) {
    this.left += x;
    this.top += y;
  }

  toDrawing(x, y) {
    return [(x - this.left) / this.scale, (y - this.top) / this.scale];
  }

  sees(x, y, slack = 0) {
    return x > -slack && y > -slack && x < this.width + slack && y < this.height + slack;
  }

  // The part of a segment that is in view, or null. A canvas garbles coordinates that are huge.
  clip(x, y, toX, toY) {
    const slack = 50, dx = toX - x, dy = toY - y;
    let from = 0, to = 1;
    for (const [start, step, size] of [[x, dx, this.width], [y, dy, this.height]]) {
      const one = (-slack - start) / step, other = (size + slack - start) / step;
      from = Math.max(from, Math.min(one, other));
      to = Math.min(to, Math.max(one, other));
    }
    return from < to ? [x + from * dx, y + from * dy, x + to * dx, y + to * dy] : null;
  }
}
