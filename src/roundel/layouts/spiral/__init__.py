"""The style `spiral`, and the crossing-free drawing of a radial planar graph."""

from roundel.layouts.spiral.style import draw_if_radial_planar, draw_spiral

__all__ = ["draw_if_radial_planar", "draw_spiral"]
