export const LEAST_RADIUS = 1.5; // pixels
export const MOST_LABELLED = 300; // vertices in view; of more, only a selection gets labels
export const CHARACTER = 0.55; // its usual width, in font sizes
const LIFTED_PIECES = 32;

// The drawing's data, with look-ups, and where its vertices are on the screen.
export class Graph {
  constructor(data) {
    Object.assign(this, data);
    this.count = data.ids.length;
    this.links = data.ids.map(() => []);
    this.bendStart = [0];
    data.bendCounts.forEach((bends, link) => {
      const [source, target] = this.endsOf(link);
      this.bendStart.push(this.bendStart[link] + bends);
      this.links[source].push(link);
      if (target !== source) this.links[target].push(link);
    });
    this.finest = data.allowed.reduce((a, b) => Math.min(a, b), data.radius);
    [this.x, this.y, this.r] = [0, 1, 2].map(() => new Float64Array(this.count));
    [this.shown, this.linkShown] = [this.count, data.widths.length].map((size) => new Uint8Array(size));
  }

  // What tells a vertex in another drawing: its id, unless the data has `keys`.
  keyOf(v) {
    return (this.keys ?? this.ids)[v];
  }

  vertexWith(key) {
    this.numbers ??= new Map(this.ids.map((_, v) => [this.keyOf(v), v]));
    return this.numbers.get(key) ?? null;
  }

  hasRingsOf(other) {
    return this.ring.every((ring, v) => (other.ring[other.vertexWith(this.keyOf(v))] ?? ring) === ring);
  }

  // The same graph with only these vertices and links shown, and its rings behind them.
  only(vertices, shownLinks) {
    const [shown, linkShown] = [this.shown, this.linkShown].map(({ length }) => new Uint8Array(length));
    for (const v of vertices) shown[v] = 1;
    for (const link of shownLinks) linkShown[link] = 1;
    return Object.assign(Object.create(this), { shown, linkShown, shownLinks, circlesOnTop: false });
  }

  // The same graph with the vertices that pins have moved where they were, on the screen.
  beforeNudge({ scale, left, top }) {
    if (!this.nudged) return this;
    const x = this.x.slice(), y = this.y.slice();
    for (const [v, across, down] of this.nudged) [x[v], y[v]] = [across * scale + left, down * scale + top];
    return Object.assign(Object.create(this), { x, y });
  }

  endsOf(link) {
    return [this.ends[2 * link], this.ends[2 * link + 1]];
  }

  otherEnd(link, vertex) {
    return this.ends[2 * link] + this.ends[2 * link + 1] - vertex;
  }

  nameOf(vertex) {
    return this.names[vertex] || this.ids[vertex];
  }

  // Empty if there is none. It is stored only where it differs from the name.
  labelOf(vertex) {
    return this.labels[vertex] ?? this.names[vertex];
  }

  // In pixels, the room for labels outside everything else.
  rimLabelWidth() {
    return this.lifts ? 0 : this.usualLabelWidth();
  }

  // In pixels, about what the outer ring's labels need, if there are few enough to show them all.
  usualLabelWidth() {
    const rim = this.importance.filter((v) => this.ring[v] === this.radii.length - 1);
    const lengths = rim.map((v) => this.labelOf(v).split("\n")[0].length).sort((a, b) => a - b);
    const usual = lengths[Math.floor(0.9 * lengths.length)];
    return rim.length >= 12 && rim.length <= MOST_LABELLED ? 10 + CHARACTER * this.fontSize * usual : 0;
  }

  // Vertices grow with the zoom up to their full size, and overlap only rather than vanish.
  project({ scale, left, top }) {
    this.common = Math.min(Math.max(this.radius * scale, 1), this.fullRadius);
    for (let v = 0; v < this.count; v++) {
      this.x[v] = this.points[2 * v] * scale + left;
      this.y[v] = this.points[2 * v + 1] * scale + top;
      this.r[v] = Math.max(this.diameters[v] * Math.min(this.common, this.allowed[v] * scale), LEAST_RADIUS);
    }
  }

  // A link's polyline on the screen, as x, y, x, y, ...
  pathOf(link, { scale }) {
    const source = this.ends[2 * link], target = this.ends[2 * link + 1];
    const x = this.x[source], y = this.y[source], path = [x, y];
    const own = this.diameters[source] * Math.min(this.radius, this.allowed[source]);
    if (source === target) scale = this.r[source] / own || 0; // a loop grows with its vertex
    for (let i = 2 * this.bendStart[link]; i < 2 * this.bendStart[link + 1]; i += 2) {
      path.push(x + (this.bends[i] - this.points[2 * source]) * scale);
      path.push(y + (this.bends[i + 1] - this.points[2 * source + 1]) * scale);
    }
    path.push(this.x[target], this.y[target]);
    return path;
  }

  // A link out of its bundle: a parabola that dips the deeper, the farther round its ends are.
  liftedPathOf(link, camera) {
    const [u, v] = this.endsOf(link), { x, y } = this, { left, top } = camera, path = [];
    if (u === v) return this.pathOf(link, camera);
    const apart = Math.atan2(y[u] - top, x[u] - left) - Math.atan2(y[v] - top, x[v] - left);
    const share = 0.35 + 0.55 * Math.cos(apart / 2) ** 8;
    for (let i = 0; i <= LIFTED_PIECES; i++) {
      const t = i / LIFTED_PIECES;
      for (const [at, centre] of [[x, left], [y, top]]) {
        const control = centre + share * ((at[u] + at[v]) / 2 - centre);
        path.push((1 - t) ** 2 * at[u] + 2 * t * (1 - t) * control + t ** 2 * at[v]);
      }
    }
    return path;
  }

  vertexAt(x, y, reach) {
    let found = null;
    for (let v = 0; v < this.count; v++) {
      const dx = this.x[v] - x, dy = this.y[v] - y;
      const gap = Math.sqrt(dx * dx + dy * dy) - this.r[v];
      if (gap < reach && this.shown[v]) [found, reach] = [v, gap];
    }
    return found;
  }

  // Whole names first, then their beginnings, their other parts, and attributes.
  search(text) {
    const folded = (words) => words.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
    this.index ??= this.ids.map((id, v) =>
      [this.nameOf(v), id, this.attributes[v].map((pair) => pair[1]).join("\n")].map(folded));
    const query = folded(text.trim()), ranks = [[], [], [], []];
    for (const v of query ? this.importance : []) {
      const [name, id, rest] = this.index[v];
      if (name === query || id === query) ranks[0].push(v);
      else if (name.startsWith(query)) ranks[1].push(v);
      else if (name.includes(query) || id.includes(query)) ranks[2].push(v);
      else if (rest.includes(query)) ranks[3].push(v);
    }
    return ranks.flat();
  }
}
