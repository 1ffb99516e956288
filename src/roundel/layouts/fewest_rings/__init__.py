"""A plane graph with straight edges and no crossing, each peeling level on a ring of its own."""

from roundel.layouts.fewest_rings.style import draw_levels

__all__ = ["draw_levels"]
