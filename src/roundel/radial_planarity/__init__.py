"""Whether a graph on given rings can be drawn without crossings, every edge moving outward."""
