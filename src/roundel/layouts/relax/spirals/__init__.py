"""Room for given orders and windings, in ways that cannot change their crossings.

These two solvers remain because the annealer lost to them:

- `springs` slides all points at once. From even angles the annealer left a mesh of 5,500 edges
  with 8% more crossings, and 54 curves for 1 in a radial planar graph of 850.
- `polisher` reshapes the construction's edges one by one, in double precision. The annealer's
  cubic curves added crossings to five of seven drawings with arcs, and to radial planar graphs
  of 100 rings or of 4,900 edges.
"""
