const FONT = "system-ui, sans-serif";
const CELL = 2; // pixels of the grid that records what is taken
const PIXELS_PER_LABEL = 9000; // in a crowd, so that labels do not hide the graph
const CROWD = 300; // vertices in view

// Writes as much text as fits into one view, none of it over other text or a vertex.
class Lettering {
  constructor(pen, graph, camera) {
    Object.assign(this, { pen, graph, camera });
    this.columns = Math.ceil(camera.width / CELL);
    this.taken = new Uint8Array(this.columns * Math.ceil(camera.height / CELL));
  }

  // The cells under a box whose middle is (x, y); null if one is taken or out of view.
  cells(x, y, width, height, angle, force = false) {
    const cos = Math.cos(angle), sin = Math.sin(angle), found = [];
    const across = Math.ceil(width / (0.7 * CELL)), up = Math.ceil(height / (0.7 * CELL));
    for (let i = 0; i <= across; i++) {
      for (let j = 0; j <= up; j++) {
        const u = width * (i / across - 0.5), v = height * (j / up - 0.5);
        const atX = x + u * cos - v * sin, atY = y + u * sin + v * cos;
        const cell = Math.floor(atY / CELL) * this.columns + Math.floor(atX / CELL);
        if (this.camera.sees(atX, atY) && !this.taken[cell]) found.push(cell);
        else if (!force) return null;
      }
    }
    return found;
  }

  avoid(vertices) {
    const { x, y, r } = this.graph;
    for (const v of vertices) {
      if (r[v] < 1.2) continue; // a speck may lie under a label, or crowds would have none
      const side = 1.7 * r[v];
      for (const cell of this.cells(x[v], y[v], side, side, 0, true)) this.taken[cell] = 1;
    }
  }

  // Writes the text at the first free one of `places(width)`, each [x, y, angle].
  write(text, size, weight, color, places, plate = null) {
    const { pen } = this;
    pen.font = `${weight} ${size}px ${FONT}`;
    const width = pen.measureText(text).width + (plate ? size : 2);
    for (const [x, y, angle] of places(width)) {
      const cells = this.cells(x, y, width, size, angle);
      if (!cells) continue;
      for (const cell of cells) this.taken[cell] = 1;
      pen.save();
      pen.translate(x, y);
      pen.rotate(Math.cos(angle) < 0 ? angle + Math.PI : angle);
      Object.assign(pen, { textAlign: "center", textBaseline: "middle", lineWidth: 3 });
      pen.strokeStyle = this.graph.theme.paper + "d9";
      if (plate) {
        pen.fillStyle = plate;
        pen.beginPath();
        pen.roundRect(-width / 2, -0.7 * size, width, 1.3 * size, size);
        pen.globalCompositeOperation = this.graph.dark ? "lighten" : "darken"; // edges show through
        pen.fill();
        pen.globalCompositeOperation = "source-over";
      } else pen.strokeText(text, 0, 0);
      pen.fillStyle = color;
      pen.fillText(text, 0, 0);
      pen.restore();
      return true;
    }
    return false;
  }

  labels(vertices, selected) {
    const { graph, camera } = this, crowded = vertices.length > CROWD;
    const each = PIXELS_PER_LABEL * Math.min(Math.max(vertices.length / 1000, 1), 4);
    let left = crowded ? (camera.width * camera.height) / each : Infinity;
    for (const v of vertices.slice(0, 6 * left)) {
      const name = graph.names[v], text = name.length > 80 ? name.slice(0, 79) + "…" : name;
      const weight = v === selected ? 700 : 400, places = (width) => this.placesBeside(v, width);
      if (text && this.write(text, graph.fontSize, weight, graph.theme.ink, places)) left--;
      if (left <= 0) break;
    }
  }

  // Level and facing outward if the ring has room for that, else along the ray; then anywhere.
  placesBeside(v, width) {
    const { graph, camera } = this, size = graph.fontSize, away = graph.r[v] + 3;
    const x = graph.x[v], y = graph.y[v], ray = Math.atan2(y - camera.top, x - camera.left);
    const cos = Math.cos(ray), sin = Math.sin(ray), side = cos < 0 ? -1 : 1, up = sin < 0 ? -1 : 1;
    const level = (i, j) => {
      const gap = i && j ? 0.75 * away : away;
      return [x + i * (gap + width / 2), y + j * (gap + size / 2), 0];
    };
    const along = (way) =>
      [x + way * cos * (away + width / 2), y + way * sin * (away + width / 2), ray];
    const room = 2.3 * graph.allowed[v] * graph.diameters[v] * camera.scale;
    const tight = Math.abs(sin) > 0.6 && room < 0.7 * width && width > 2 * size;
    return [
      ...(tight ? [along(1)] : []),
      level(side, 0), level(side, up), level(0, up), along(1),
      level(-side, 0), level(0, -up), level(-side, up), level(side, -up), along(-1),
    ];
  }

  // Captions start from the ray that points at the top of the view, and slide to a free spot.
  ringCaptions() {
    const { graph, camera } = this, size = 0.9 * graph.fontSize, { muted, plate } = graph.theme;
    const toView = Math.atan2(camera.height / 2 - camera.top, camera.width / 2 - camera.left);
    const start = camera.sees(camera.left, camera.top) ? -Math.PI / 2 : toView;
    let last = 0;
    graph.ringCaptions.forEach((text, ring) => {
      const radius = graph.radii[ring] * camera.scale;
      if (radius - last < 2 * size) return;
      last = radius;
      const places = [];
      for (let i = 0; i < 60; i++) {
        const angle = start + ((i % 2 ? 1 : -1) * i * 5) / radius;
        const x = camera.left + radius * Math.cos(angle), y = camera.top + radius * Math.sin(angle);
        const onRing = camera.sees(x, y) && !(graph.halves && y > camera.top);
        if (onRing) places.push([x, y, text.length > 3 ? angle + Math.PI / 2 : 0]);
      }
      if (text && places.length) this.write(text, size, 400, muted, () => places, plate);
    });
  }

  sectorCaptions(radius) {
    const { graph, camera } = this, size = 1.15 * graph.fontSize;
    for (const [text, start, end] of graph.wedges) {
      const angle = -(start + end) / 2;
      const at = (out, turn) =>
        [camera.left + out * Math.cos(angle), camera.top + out * Math.sin(angle), angle + turn];
      this.write(text, size, 700, graph.theme.ink, (width) =>
        width < radius * (end - start)
          ? [at(radius + size, Math.PI / 2)]
          : [at(radius + 6 + width / 2, 0), at(radius - 6 - width / 2, 0)]);
    }
  }
}
