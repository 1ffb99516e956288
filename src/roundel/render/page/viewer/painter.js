import { shorten, TAU } from "./geometry.js";
import { Lettering } from "./lettering.js";

const FADED = 0.18; // the opacity of all that is not lit up
const RING_WIDTH = 1.4; // pixels
const USUAL_RADIUS = 320; // pixels, of the outer ring in a window
const SECTOR_RIM = 16; // pixels between the drawing and the arcs that close its sectors

// Paints one view. `focus` is null, or the vertices and links to light up.
export class Painter {
  constructor(canvas, graph, camera) {
    Object.assign(this, { canvas, graph, camera, pen: canvas.getContext("2d") });
    this.reach = Math.max(graph.circles.at(-1) ?? 0, graph.bands.at(-1)?.[1] ?? 0);
    // Round bundles, the labels stand between the vertices and the sectors' arcs.
    if (graph.lifts) this.reach = graph.radii.at(-1) * (1 + Math.min(graph.usualLabelWidth() / USUAL_RADIUS, 0.5));
    this.reach = Math.max(this.reach, graph.reach);
  }

  paint(focus, ratio) {
    this.clear(ratio);
    this.backdrop();
    this.network(focus);
    this.lettering(focus).paint(this.pen);
  }

  clear(ratio = devicePixelRatio) {
    const { canvas, pen, graph, camera } = this;
    canvas.width = Math.round(camera.width * ratio); // which also clears it
    canvas.height = Math.round(camera.height * ratio);
    pen.scale(ratio, ratio);
    pen.lineJoin = "round";
    graph.project(camera);
  }

  get rim() {
    return this.reach * this.camera.scale + SECTOR_RIM;
  }

  // The box of the arcs that close the sectors, as left, top, right and bottom.
  sectorBounds() {
    const [start, end] = this.graph.span, xs = [0], ys = [0];
    for (let i = 0; i <= 360; i++) {
      xs.push(this.reach * Math.cos(start + ((end - start) * i) / 360));
      ys.push(-this.reach * Math.sin(start + ((end - start) * i) / 360));
    }
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  }

  backdrop() {
    this.sectors(this.rim);
    this.shading();
    if (!this.graph.circlesOnTop) this.guides();
  }

  inView(vertices) {
    const { graph, camera } = this;
    return vertices.filter((v) => graph.shown[v] && camera.sees(graph.x[v], graph.y[v], graph.r[v]));
  }

  // If `sketched`, each link is a hairline that stands for so many.
  network(focus, sketched = 0) {
    const { graph, camera } = this, { theme } = graph, isShown = (link) => graph.linkShown[link];
    const zoomed = 1 - (1 - graph.opacity) * Math.min(1, camera.scale ** -0.3), fade = focus ? FADED : 1;
    const opacity = Math.min(zoomed, 0.8) * fade * (graph.highlight.length ? 0.45 : 1);
    if (sketched) this.sketch(graph.shownLinks, opacity * sketched);
    else this.links(graph.shownLinks, null, opacity);
    this.links(graph.highlight.filter(isShown), theme.accent, fade, 1.8);
    if (graph.circlesOnTop) this.guides();
    if (graph.shownLinks.length === graph.widths.length) this.crossings(fade); // a filter may hide some
    this.vertices(this.inView(graph.importance), fade, 0, !sketched);
    for (const v of this.inView(graph.marked)) this.halo(v, theme.ink, 3);
    if (!focus) return;
    this.links(focus.links.filter(isShown), graph.inks.length > 1 ? null : theme.ink, 0.75, 0.5, graph.lifts);
    this.vertices(this.inView(focus.vertices), 1, 2.5);
    if (graph.shown[focus.selected]) this.halo(focus.selected);
  }

  // The text of this view, placed and not yet painted.
  lettering(focus) {
    const { pen, graph, camera } = this, lit = this.inView(focus?.vertices ?? graph.importance);
    let lettering = new Lettering(pen, graph.beforeNudge(camera), camera);
    lettering.avoid(lit);
    if (graph.captions) lettering.sectorCaptions(this.rim);
    if (graph.captions) lettering.ringCaptions();
    lettering.labels(lit, focus?.selected);
    if (graph.nudged) lettering = lettering.afterNudge(graph, lit, focus?.selected);
    if (graph.edgeLabels.length) lettering.edgeLabels(focus?.links ?? graph.shownLinks);
    return lettering;
  }

  // Adds a polyline to the current path, without what is out of view.
  trace(path) {
    const { pen, camera } = this;
    let joined = false;
    for (let i = 2; i < path.length; i += 2) {
      const x = path[i - 2], y = path[i - 1], toX = path[i], toY = path[i + 1];
      if (camera.sees(x, y, 50) && camera.sees(toX, toY, 50)) {
        if (!joined) pen.moveTo(x, y);
        pen.lineTo(toX, toY);
        joined = true;
        continue;
      }
      const part = camera.clip(x, y, toX, toY);
      joined = false;
      if (part) {
        pen.moveTo(part[0], part[1]);
        pen.lineTo(part[2], part[3]);
      }
    }
  }

  // An arc about the centre as a polyline, sampled only over the angles that are in view.
  arc(radius, start, end) {
    const { width, height, left, top } = this.camera, path = [];
    const far = Math.hypot(width / 2 - left, height / 2 - top), view = Math.hypot(width, height) / 2;
    if (Math.abs(radius - far) > view) return path;
    if (far > 4 * view) {
      const heading = Math.atan2(top - height / 2, width / 2 - left), spread = (1.5 * view) / far;
      const middle = heading + TAU * Math.round(((start + end) / 2 - heading) / TAU);
      if (end - start >= TAU) [start, end] = [-Infinity, Infinity];
      [start, end] = [Math.max(start, middle - spread), Math.min(end, middle + spread)];
    }
    for (let i = 0; i <= 240 && start < end; i++) {
      const angle = start + ((end - start) * i) / 240;
      path.push(left + radius * Math.cos(angle), top - radius * Math.sin(angle));
    }
    return path;
  }

  stroke(path, color, width) {
    Object.assign(this.pen, { strokeStyle: color, lineWidth: width });
    this.pen.beginPath();
    this.trace(path);
    this.pen.stroke();
  }

  sectors(radius) {
    const { pen, camera } = this;
    for (const [, start, end, tint, color] of this.graph.wedges) {
      pen.fillStyle = tint;
      pen.beginPath();
      pen.moveTo(camera.left, camera.top);
      pen.arc(camera.left, camera.top, radius, -end, -start);
      pen.fill();
      const inset = Math.min(3 / radius, (end - start) / 3);
      this.stroke(this.arc(radius, start + inset, end - inset), color, 3);
    }
  }

  // The tint that deepens towards the centre, the zones, and the band of what has no rank.
  shading() {
    const { tints, zones, zoneOpacities, bands, bandOpacity, theme } = this.graph;
    for (const [radius, tint] of tints) this.annulus([0, radius], tint, 1);
    zones.forEach((zone, ring) => this.annulus(zone, theme.edge, zoneOpacities[(zones.length - 1 - ring) % 2]));
    for (const band of bands) this.annulus(band, theme.edge, bandOpacity);
  }

  annulus(radii, fillStyle, globalAlpha) {
    const { pen, graph, camera } = this, [start, end] = graph.span;
    const [inner, outer] = radii.map((radius) => radius * camera.scale);
    if (outer - inner < 1) return;
    const path = new Path2D();
    path.arc(camera.left, camera.top, outer, -end, -start);
    path.arc(camera.left, camera.top, inner, -start, -end, true);
    Object.assign(pen, { fillStyle, globalAlpha }).fill(path);
  }

  guides() {
    const { graph, camera } = this;
    this.pen.globalAlpha = 1;
    for (const line of graph.lines) {
      const [left, y, right] = line.map((at, i) => at * camera.scale + (i % 2 ? camera.top : camera.left));
      this.stroke([Math.max(left, 0), y, Math.min(right, camera.width), y], graph.circleColor, RING_WIDTH);
    }
    let last = Infinity;
    for (let ring = graph.circles.length - 1; ring >= 0; ring--) {
      const radius = graph.circles[ring] * camera.scale;
      if (last - radius < 4) continue;
      last = radius;
      const path = this.arc(radius, ...graph.span);
      if (path.length) this.stroke(path, graph.circleColor, RING_WIDTH);
    }
  }

  // Hairlines without arrows, which a canvas paints several times faster.
  sketch(links, opacity) {
    const { pen, graph, camera } = this, width = this.thinnest();
    pen.lineWidth = 1 / pen.getTransform().a;
    pen.globalAlpha = Math.min((opacity * width) / pen.lineWidth, 0.8);
    for (const [ink, own] of Map.groupBy(links, (link) => graph.ink[link])) {
      pen.strokeStyle = graph.inks[ink];
      pen.beginPath();
      for (const link of own) this.trace(graph.pathOf(link, camera));
      pen.stroke();
    }
  }

  thinnest() {
    return Math.min(Math.max(this.graph.width * this.camera.scale, 0.5), this.graph.fullWidth);
  }

  // Without a colour, each link has its own.
  links(links, color, opacity, extra = 0, lifted = false) {
    const { pen, graph, camera } = this, thinnest = this.thinnest();
    // Zooming in thins the tangle, so faint links come back. Those that are lit up are not faint.
    const contrast = extra ? 0 : Math.min(1, camera.scale ** -0.3);
    let last = null, strength = null, lastWidth = null; // a pen is slow to change
    const lines = graph.drawnAs ? new Set(links.map((link) => graph.drawnAs[link])) : links; // repeats merge
    for (const link of lines) {
      if (graph.strengths[link] !== strength) {
        strength = graph.strengths[link];
        pen.globalAlpha = Math.min(opacity * strength ** contrast, 1);
      }
      const ink = color ?? (graph.blends[link] ? this.blend(link) : graph.inks[graph.ink[link]]);
      if (ink !== last) pen.strokeStyle = pen.fillStyle = last = ink;
      const path = lifted ? graph.liftedPathOf(link, camera) : graph.pathOf(link, camera);
      const width = thinnest * graph.widths[link] + extra;
      if (graph.arrows[link]) this.arrowhead(path, graph.r[graph.ends[2 * link + 1]], width, extra ? [1, 0] : graph.heads[link]);
      if (width !== lastWidth) pen.lineWidth = lastWidth = width;
      if (graph.dashes.length) this.dash(graph.patterns[graph.dashes[link]], width);
      pen.beginPath();
      this.trace(path);
      pen.stroke();
    }
    this.dash([]);
  }

  // A pattern is in line widths, and counts on round caps.
  dash(pattern, width) {
    this.pen.lineCap = pattern.length ? "round" : "butt";
    this.pen.setLineDash(pattern.map((length) => length * Math.max(width, 1.2)));
  }

  // From the colour of one end to that of the other.
  blend(link) {
    const { x, y, paints, paint } = this.graph, [u, v] = this.graph.endsOf(link);
    const gradient = this.pen.createLinearGradient(x[u], y[u], x[v], y[v]);
    gradient.addColorStop(0.25, paints[paint[u]][0]);
    gradient.addColorStop(0.75, paints[paint[v]][0]);
    return gradient;
  }

  // Draws a head at the target's rim, and cuts the path short at its base. At a hub the head stands
  // back, and the path runs on.
  arrowhead(whole, radius, width, [share, setback]) {
    const { pen, graph, camera } = this;
    if (!camera.sees(whole.at(-2), whole.at(-1), 50)) return;
    const path = setback ? [...whole] : whole, chord = Math.hypot(path.at(-2) - path[0], path.at(-1) - path[1]);
    const [x, y] = shorten(path, radius + Math.min(setback * graph.common, 0.3 * chord)), rest = Math.hypot(x - path[0], y - path[1]);
    const length = Math.min(share * graph.common + 2.2 * width, path.length > 4 ? Infinity : rest / 2);
    const [baseX, baseY] = shorten(path, length), dx = 0.36 * (y - baseY), dy = 0.36 * (baseX - x);
    pen.beginPath();
    pen.moveTo(x, y);
    pen.lineTo(baseX + dx, baseY + dy);
    pen.lineTo(baseX - dx, baseY - dy);
    pen.fill();
  }

  vertices(vertices, opacity, least = 0, outlined = true) {
    const { pen, graph } = this;
    pen.globalAlpha = opacity;
    const hubsLast = [...vertices].sort((u, v) => graph.diameters[u] - graph.diameters[v]);
    for (const v of hubsLast) {
      const radius = Math.max(graph.r[v], least), [fill, outline] = graph.paints[graph.paint[v]];
      paintVertex(pen, graph, graph.x[v], graph.y[v], radius, [fill, outlined && outline], graph.shapes[v]);
    }
  }

  crossings(globalAlpha) {
    const { pen, graph, camera } = this, radius = graph.common / 2;
    Object.assign(pen, { globalAlpha, strokeStyle: graph.theme.accent, lineWidth: 0.3 * radius });
    for (const [x, y] of graph.crossings) {
      pen.beginPath();
      pen.arc(camera.left + x * camera.scale, camera.top + y * camera.scale, radius, 0, TAU);
      pen.stroke();
    }
  }

  halo(v, strokeStyle = this.graph.theme.accent, gap = 1.5) {
    const { pen, graph } = this;
    pen.beginPath();
    pen.arc(graph.x[v], graph.y[v], Math.max(graph.r[v], 2.5) + gap, 0, TAU);
    Object.assign(pen, { strokeStyle, lineWidth: 2 }).stroke();
  }
}

// A disc, or a shape within it.
export function paintVertex(pen, graph, x, y, radius, [fill, outline], shape) {
  const corners = graph.corners[shape];
  if (shape && !corners) radius *= graph.circleShare;
  const rim = outline && radius > 2 ? Math.min(0.2 * radius, 1) : 0, reach = radius - rim / 2;
  pen.fillStyle = fill;
  pen.beginPath();
  if (corners) {
    for (const [across, down] of corners) pen.lineTo(x + across * reach, y + down * reach);
    pen.closePath();
  } else pen.arc(x, y, reach, 0, TAU);
  pen.fill();
  if (rim) Object.assign(pen, { strokeStyle: outline, lineWidth: rim }).stroke();
}
