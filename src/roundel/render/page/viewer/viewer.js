import { Camera } from "./camera.js";
import { applyTheme, counted } from "./dom.js";
import { listenToKeys, listenToPointer } from "./gestures.js";
import { Glide } from "./glide.js";
import { Graph } from "./graph.js";
import { Filters } from "./legend.js";
import { Painter } from "./painter.js";
import { showDetails, showTip, startSearch } from "./panels.js";
import { readFragment, writeFragment } from "./sharing.js";

const FRAME = 14; // milliseconds; a picture that takes longer is moved as it is during a gesture
const PAUSE = 140; // milliseconds without movement, after which it is painted anew
const ADDRESS_PAUSE = 150; // milliseconds; browsers limit how often the address may change

// Shows drawings in `root`, an element that holds viewer.html. All options may be left out:
//   ownsPage        it hears keys anywhere on the page, and keeps its view in the address
//   showsAll        neither the legend nor the slider hides anything
//   name()          that of a saved file, without its ending
//   onSelect(v)     a vertex was selected, or null
//   onDoubleClick(v)
//   grab(v)         begins to drag a vertex; returns { move(x, y), drop(), cancel() }, or null to pan
//   actions(v)      buttons for the selected vertex
//   paint(painter, focus)   in place of the painter's own
export class Viewer {
  graph = null;
  focus = null; // or the vertices and links that are lit up, and the one that is selected
  glide = null;

  constructor(root, options = {}) {
    Object.assign(this, { root, options });
    this.stage = this.part("stage");
    this.canvas = this.part("picture");
    listenToPointer(this);
    this.keys = listenToKeys(this); // a host may add its own
    startSearch(this);
    if (options.ownsPage) window.onhashchange = () => this.graph && this.followAddress();
    new ResizeObserver(() => this.resize()).observe(this.stage);
  }

  part(id) {
    return this.root.querySelector(`#${id}`);
  }

  get selected() {
    return this.focus?.selected ?? null;
  }

  // Puts the data of `page_data` in place of the last drawing, whose vertices glide to their places.
  show(data) {
    const before = this.camera?.width ? (this.glide?.painter ?? this.painter) : null;
    const { camera: lastCamera, filters: lastFilters } = this, selected = this.graph?.keyOf(this.selected);
    const graph = new Graph(data), margin = Math.max(graph.wedges.length ? 48 : 30, graph.rimLabelWidth());
    const camera = new Camera(graph.bounds, graph.finest, margin, graph.pictureWidth ?? Infinity);
    const painter = new Painter(this.canvas, graph, camera);
    if (graph.wedges.length) camera.bounds = painter.sectorBounds();
    Object.assign(this, { graph, camera, painter, glide: null, focus: null });
    this.filters = new Filters(this, lastFilters);
    this.part("legend").className = data.legendPosition;
    applyTheme(this.root, data);
    this.part("title").textContent = data.title;
    this.part("meaning").textContent = data.footer;
    this.stage.ariaLabel = data.description;
    showTip(this, null);
    if (!before) return this.resize();
    camera.resize(lastCamera.width, lastCamera.height, this.reserved());
    if (!lastCamera.isFitted() && graph.hasRingsOf(before.graph)) camera.imitate(lastCamera);
    camera.covered = this.covered();
    this.select(graph.vertexWith(selected));
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) this.glide = Glide.between(before, painter, this.focus);
  }

  resize() {
    const { stage, camera, options } = this, first = !camera?.width;
    if (!camera || !stage.clientWidth || !stage.clientHeight) return;
    if (camera.width === stage.clientWidth && camera.height === stage.clientHeight) return;
    camera.resize(stage.clientWidth, stage.clientHeight, this.reserved());
    this.glide = null;
    if (!first) this.repaint();
    else if (options.ownsPage) this.followAddress();
    else this.select(this.selected);
  }

  repaint() {
    clearTimeout(this.pause);
    this.keepAddress();
    this.frame ??= requestAnimationFrame((now) => {
      const { graph, camera, canvas } = this, began = performance.now();
      this.frame = null;
      canvas.style.transform = "";
      camera.covered = this.covered();
      this.painted = { ...camera };
      if (this.glide?.paint(now)) this.repaint();
      else {
        this.glide = null;
        if (this.options.paint) this.options.paint(this.painter, this.focus);
        else this.painter.paint(this.focus);
        // The canvas may only have queued its work, so large graphs count as slow in any case.
        this.slow = performance.now() - began > FRAME || graph.count + graph.widths.length > 2000;
      }
      this.stage.classList.toggle("gliding", this.glide !== null);
    });
  }

  // The middle and the size of the legend, under which no label is to go.
  covered() {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = this.part("legend");
    return offsetWidth ? [offsetLeft + offsetWidth / 2, offsetTop + offsetHeight / 2, offsetWidth, offsetHeight] : null;
  }

  // The pixels at the right and at the bottom that a legend beside or below the drawing takes.
  reserved() {
    const { offsetLeft, offsetTop, offsetWidth } = this.part("legend"), { clientWidth, clientHeight } = this.stage;
    const room = (position, size, from) =>
      offsetWidth && this.graph.legendPosition === position ? Math.min(size - from, size / 2) : 0;
    return [room("right", clientWidth, offsetLeft), room("below", clientHeight, offsetTop)];
  }

  // Follows a change of the camera.
  moved() {
    const { camera, painted } = this;
    showTip(this, null);
    this.glide = null;
    if (!this.slow) return this.repaint();
    const zoom = camera.scale / painted.scale;
    const x = camera.left - painted.left * zoom, y = camera.top - painted.top * zoom;
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${zoom})`;
    clearTimeout(this.pause);
    this.pause = setTimeout(() => this.repaint(), PAUSE);
  }

  keepAddress() {
    clearTimeout(this.addressPause);
    if (this.options.ownsPage) this.addressPause = setTimeout(() => writeFragment(this), ADDRESS_PAUSE);
  }

  followAddress() {
    this.select(readFragment(this));
  }

  setFocus(focus, status) {
    this.focus = focus;
    this.part("status").textContent = status;
    showDetails(this);
    this.repaint();
    this.options.onSelect?.(this.selected);
  }

  select(v) {
    const { graph } = this;
    if (v === null || !graph.shown[v]) return this.setFocus(null, this.filters.describe() ?? graph.description);
    const links = graph.links[v].filter((link) => graph.linkShown[link]);
    const vertices = [...new Set([v, ...links.map((link) => graph.otherEnd(link, v))])];
    const neighbours = counted(vertices.length - 1, "neighbour", "neighbours");
    this.setFocus({ selected: v, vertices, links }, `${graph.nameOf(v)}: ${neighbours}`);
  }

  // Selects a vertex and brings it to the middle, near enough to tell it from the next.
  goTo(v) {
    const { graph, camera } = this;
    const scale = Math.max(camera.scale, 3 / Math.min(graph.allowed[v], graph.radius));
    camera.lookAt(graph.points[2 * v], graph.points[2 * v + 1], scale);
    this.glide = null;
    showTip(this, null);
    if (!graph.shown[v]) this.filters.reveal(v);
    this.select(v);
  }

  stepThrough(step) {
    const order = this.graph.importance.filter((v) => this.graph.shown[v]), at = order.indexOf(this.selected);
    if (order.length) this.goTo(order.at((at < 0 ? Math.min(step, 0) : at + step) % order.length));
  }
}
