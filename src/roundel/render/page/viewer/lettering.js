import { shorten, TAU } from "./geometry.js";
import { CHARACTER, MOST_LABELLED, LEAST_RADIUS } from "./graph.js";

export const FONT = "system-ui, sans-serif";
const CELL = 2; // pixels of the grid that records what is taken
const PIXELS_PER_LABEL = 9000; // in a selection, so that labels do not hide the graph
const LINE = 1.15, BODY = 0.75; // font sizes
const SMALLEST_TEXT = 8; // pixels
const CROWDED_RING = 0.3; // the share of its labels that would collide if level
const RAYS = 72; // tried for the rings' captions
const LONGEST_LEVEL = 7; // a caption of more characters follows its ring
const MOST_EDGES_TRIED = 1500;

// Places as much text as fits into one view, none of it over other text or a vertex.
export class Lettering {
  constructor(pen, graph, camera) {
    Object.assign(this, { pen, graph, camera, placed: [] });
    this.columns = Math.ceil(camera.width / CELL);
    this.taken = new Uint8Array(this.columns * Math.ceil(camera.height / CELL));
    if (camera.covered) for (const cell of this.cells(...camera.covered, 0, true)) this.taken[cell] = 1;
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
      if (r[v] <= LEAST_RADIUS) continue; // it may lie under a label, or a full ring would have none
      const side = (this.graph.lifts ? 0.8 : 1.7) * r[v]; // round bundles, a label may graze a mark
      for (const cell of this.cells(x[v], y[v], side, side, 0, true)) this.taken[cell] = 1;
    }
  }

  // Takes the first free one of `places(width)`, each [x, y, angle]. `vertex` is the one labelled.
  write(text, size, weight, color, places, plate = null, vertex = null) {
    const { pen, graph } = this, family = graph.font ? `${JSON.stringify(graph.font)}, ${FONT}` : FONT;
    const font = `${weight} ${size}px ${family}`;
    pen.font = font;
    const lines = text.split("\n"), height = size * (BODY + LINE * (lines.length - 1));
    const inked = Math.max(...lines.map((line) => pen.measureText(line).width));
    const width = inked + (plate ? size : 4);
    for (const [x, y, angle, side = 0] of places(width, height)) {
      const cells = this.cells(x, y, width, height, angle);
      if (!cells) continue;
      for (const cell of cells) this.taken[cell] = 1;
      this.placed.push({ lines, font, size, color, plate, vertex, x, y, angle, side, inked, width, height });
      return true;
    }
    return false;
  }

  // `shifted` gives for a vertex, or null for other text, a step in x and y and an opacity.
  paint(pen, shifted = () => [0, 0, 1]) {
    for (const { lines, font, size, color, plate, vertex, x, y, angle, side, inked, width } of this.placed) {
      const [dx, dy, globalAlpha] = shifted(vertex);
      pen.save();
      pen.translate(x + dx, y + dy);
      pen.rotate(Math.cos(angle) < 0 ? angle + Math.PI : angle);
      // Lines begin at the side that is next to the vertex.
      const toward = Math.cos(angle) < 0 ? -side : side, textAlign = ["right", "center", "left"][toward + 1];
      const rows = lines.map((line, i) => [line, (-toward * inked) / 2, (i - (lines.length - 1) / 2) * LINE * size]);
      Object.assign(pen, { font, globalAlpha, textAlign, textBaseline: "middle", lineWidth: 3 });
      pen.strokeStyle = this.graph.theme.paper + "d9";
      if (plate) {
        pen.fillStyle = plate;
        pen.beginPath();
        pen.roundRect(-width / 2, -0.7 * size, width, 1.3 * size, size);
        pen.fill();
        Object.assign(pen, { strokeStyle: this.graph.theme.guide, lineWidth: 1 }).stroke();
      } else for (const row of rows) pen.strokeText(...row);
      pen.fillStyle = color;
      for (const row of rows) pen.fillText(...row);
      pen.restore();
    }
  }

  // The lettering of the `graph` as it is now: labels stay, unless their vertex moved or one covers them.
  afterNudge(graph, vertices, selected) {
    const after = new Lettering(this.pen, graph, this.camera), moved = new Set(graph.nudged.map(([v]) => v));
    const displaced = new Set(moved);
    after.avoid(vertices);
    for (const text of this.placed.filter(({ vertex }) => !moved.has(vertex))) {
      const cells = after.cells(text.x, text.y, text.width, text.height, text.angle, text.vertex === null);
      if (!cells) displaced.add(text.vertex);
      else after.placed.push(text);
      for (const cell of cells ?? []) after.taken[cell] = 1;
    }
    after.labels(vertices, selected, displaced);
    return after;
  }

  // Those of all `vertices`, or `only` of some.
  labels(vertices, selected, only = null) {
    const { graph, camera } = this, crowded = vertices.length > MOST_LABELLED;
    const each = PIXELS_PER_LABEL * Math.min(Math.max(vertices.length / 1000, 1), 4);
    let left = crowded ? (camera.width * camera.height) / each : Infinity;
    const turned = crowded ? new Map() : this.crowdedRings(vertices);
    const leading = new Set(graph.importance.slice(0, graph.leading));
    const across = graph.lifts && graph.direction === "ray" && !crowded ? this.roomAcrossRays(vertices) : null;
    for (const v of vertices.slice(0, 6 * left).filter((one) => only?.has(one) ?? true)) {
      const text = graph.labelOf(v), pitch = across ?? turned.get(graph.ring[v]);
      const weight = v === selected || v === graph.centre || graph.marked.includes(v) ? 700 : 400;
      // In a tight row a label stays in line or waits for a closer view, unless it matters more.
      const inLine = pitch < 2 * graph.fontSize && (across !== null || !leading.has(v)) && selected === undefined;
      const size = inLine ? Math.min(Math.max(pitch / LINE, SMALLEST_TEXT), graph.fontSize) : graph.fontSize;
      const places = (width, height) =>
        this.placesBeside(v, width, height, pitch !== undefined).slice(0, inLine ? 1 : undefined);
      if (text && this.write(text, size, weight, graph.theme.ink, places, null, v)) left--;
      if (left <= 0) break;
    }
  }

  // Round bundles, each vertex has a ray of its own, whatever its ring: the usual room across it.
  roomAcrossRays(vertices) {
    const { graph: { x, y }, camera: { left, top } } = this;
    const angles = vertices.map((v) => Math.atan2(y[v] - top, x[v] - left)).sort((a, b) => a - b);
    const steps = angles.slice(1).map((angle, i) => angle - angles[i]).sort((a, b) => a - b);
    const radius = vertices.reduce((least, v) => Math.min(least, Math.hypot(x[v] - left, y[v] - top)), Infinity);
    return radius * (steps[steps.length >> 2] ?? TAU) - CELL;
  }

  // The rings on which level labels would get in each other's way, so that all of them turn.
  // With each comes the usual distance between its vertices.
  crowdedRings(vertices) {
    const { graph, camera } = this, { x, y, fontSize } = graph, rings = new Map(), found = new Map();
    const ray = (v) => Math.atan2(y[v] - camera.top, x[v] - camera.left);
    const width = (v) => CHARACTER * fontSize * graph.labelOf(v).split("\n")[0].length;
    for (const v of graph.direction === "level" ? [] : vertices) {
      if (!rings.has(graph.ring[v])) rings.set(graph.ring[v], []);
      if (width(v) > 1.5 * fontSize) rings.get(graph.ring[v]).push(v);
    }
    for (const [ring, members] of rings) {
      members.sort((u, v) => ray(u) - ray(v));
      const hits = members.slice(1).filter((v, i) => Math.abs(y[v] - y[members[i]]) < 1.3 * fontSize &&
        Math.abs(x[v] - x[members[i]]) < (width(v) + width(members[i])) / 2).length;
      if (hits <= 2 || 1.5 * hits <= CROWDED_RING * members.length) continue;
      const steps = members.slice(1).map((v, i) => Math.hypot(x[v] - x[members[i]], y[v] - y[members[i]]));
      found.set(ring, steps.sort((a, b) => a - b)[steps.length >> 2]);
    }
    return found;
  }

  // Facing outward and in the direction of its ring; then wherever that direction allows.
  placesBeside(v, width, height, turned) {
    const { graph, camera } = this, away = graph.r[v] + (graph.marked.includes(v) ? 6 : 2);
    const x = graph.x[v], y = graph.y[v], ray = Math.atan2(y - camera.top, x - camera.left);
    const cos = Math.cos(ray), sin = Math.sin(ray), side = cos < 0 ? -1 : 1, up = sin < 0 ? -1 : 1;
    const level = ([i, j]) => {
      const gap = i && j ? 0.75 * away : away;
      return [x + i * (gap + width / 2), y + j * (gap + 2.5 + height / 2), 0, i];
    };
    if (v in graph.sides) return [level([graph.sides[v][0], -graph.sides[v][1]])];
    const along = [1, -1].map((way) =>
      [x + way * cos * (away + width / 2), y + way * sin * (away + width / 2), ray, way]);
    const levels = [
      ...(Math.abs(sin) > 0.9 ? [[0, up], [side, 0]] : [[side, 0], [0, up]]),
      [side, up], [-side, 0], [0, -up], [-side, up], [side, -up],
    ].map(level);
    const central = !graph.points[2 * v] && !graph.points[2 * v + 1];
    if (central || graph.direction === "level") return levels;
    if (graph.direction === "ray") return along;
    return turned ? [...along, ...levels] : [...levels, along[0]];
  }

  // On its edge, along it if it is long, and as near to the middle as there is room.
  edgeLabels(links) {
    const { graph, camera } = this, size = 0.9 * graph.fontSize;
    let tries = MOST_EDGES_TRIED, left = (camera.width * camera.height) / (PIXELS_PER_LABEL / 3);
    for (const link of links) {
      const path = graph.edgeLabels[link] && graph.pathOf(link, camera);
      if (!path || !camera.sees(path[0], path[1]) && !camera.sees(path.at(-2), path.at(-1))) continue;
      if (tries-- <= 0 || left <= 0) break;
      let length = 0;
      for (let i = 2; i < path.length; i += 2) length += Math.hypot(path[i] - path[i - 2], path[i + 1] - path[i - 1]);
      const places = (width) => [0.5, 0.38, 0.62, 0.26, 0.74].map((share) => {
        const rest = [...path], [x, y] = shorten(rest, share * length), [fromX, fromY] = rest.slice(-4);
        const turns = graph.direction !== "level" && width > 3 * size && length > 2 * width;
        return [x, y, turns ? Math.atan2(y - fromY, x - fromX) : 0];
      });
      if (this.write(graph.edgeLabels[link], size, 400, graph.theme.muted, places)) left--;
    }
  }

  // Captions stand along one ray, like an axis: the one with most room, and upward if that will do.
  ringCaptions() {
    const { graph, camera } = this, size = graph.fontSize, { axis, paper } = graph.theme;
    let last = 0;
    const ticks = graph.ticks.map(([radius, text], ring) => [radius * camera.scale, text, ring])
      .filter(([radius, text]) => text && radius - last >= 2 * size && (last = radius));
    if (graph.lines.length) {
      for (const [, text, ring] of ticks) {
        const [left, y] = graph.lines[ring].map((at) => at * camera.scale);
        const place = (width) => [[Math.max(camera.left + left - width / 2, width / 2 + 4), camera.top + y, 0]];
        this.write(text, size, 700, axis, place, paper);
      }
      return;
    }
    // On its ring, or else just outside or inside it.
    const places = ([radius, text], ray) => [0, 1.2, -1.2, 1.9, -1.9].map((step) => step * size).map((shift) => [
      camera.left + (radius + shift) * Math.cos(ray), camera.top + (radius + shift) * Math.sin(ray),
      text.length > LONGEST_LEVEL ? ray + Math.PI / 2 : 0]);
    const room = (tick, ray) => {
      const width = size * (1.5 + CHARACTER * tick[1].length);
      const first = places(tick, ray).findIndex(([x, y, turn]) => this.cells(x, y, width, 1.3 * size, turn));
      return first < 0 ? 0 : first ? 2 : 3;
    };
    const toView = Math.atan2(camera.height / 2 - camera.top, camera.width / 2 - camera.left);
    const start = camera.sees(camera.left, camera.top) ? -Math.PI / 2 : toView, [from, to] = graph.span;
    let best = start, most = 0;
    for (let i = 0; i < RAYS && most < 3 * ticks.length; i++) {
      const ray = start + ((i % 2 ? 1 : -1) * Math.ceil(i / 2) * TAU) / RAYS;
      if ((((-ray - from) % TAU) + TAU) % TAU > to - from) continue;
      const total = ticks.reduce((sum, tick) => sum + room(tick, ray), 0);
      if (total > most) [best, most] = [ray, total];
    }
    for (const tick of ticks) this.write(tick[1], size, 700, axis, () => places(tick, best), paper);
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
