"""Headless Chromium, and what a page has painted."""

import shutil

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)

# Records what the last painting put on the canvas. Setting its width starts a painting.
SPY = """
const pen = CanvasRenderingContext2D.prototype, { fillText, arc } = pen;
const { set } = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, "width");
Object.defineProperty(HTMLCanvasElement.prototype, "width", { set(value) {
  window.seen = { texts: [], discs: [], places: {} };
  set.call(this, value);
} });
pen.fillText = function (text, ...rest) {
  seen.texts.push(text);
  seen.places[text] = String(this.getTransform());
  fillText.call(this, text, ...rest);
};
pen.arc = function (x, y, r, ...rest) {
  seen.discs.push([x, y, r]);
  arc.call(this, x, y, r, ...rest);
};
"""
SETTLED = """async () => {
  const frame = () => new Promise(requestAnimationFrame);
  do { await frame(); await frame(); }
  while (!window.seen || document.querySelector("canvas").style.transform);
  return seen;
}"""
