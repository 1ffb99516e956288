"""Angles for the points of given orders and windings, which the construction then joins.

The annealer moves a few vertices at a time, and has no points where edges pass a ring. These
springs move all at once, and cannot change a crossing.
"""
