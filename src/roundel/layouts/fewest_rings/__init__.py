"""A plane graph with straight edges and no crossing, each peeling level on a ring of its own."""

from roundel.layouts.fewest_rings.style import VISIBLE_CLEARANCE, draw_levels

__all__ = ["VISIBLE_CLEARANCE", "draw_levels"]
