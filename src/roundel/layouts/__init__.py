"""The styles. Each turns a `LayoutTask` into a `Geometry`."""
