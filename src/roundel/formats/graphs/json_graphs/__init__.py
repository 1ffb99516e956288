"""Graphs in JSON: the kinds that standards define, and any other by its references."""
