"""The engine that keeps a drawing's crossings, and makes room.

`sketch` is what moves, `forces` what costs, `terms` and `energy` price it, and `newton` and `jumps`
lower the price. `morph` pulls vertices onto their rings with them, a `contest` tries many morphs.
`polar` is the solver for `fewest_rings` and `two_curves`, whose radii move too, and `spirals` has
those for given windings.
"""
