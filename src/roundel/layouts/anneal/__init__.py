"""The engine that changes crossings: simulated annealing of the geometry that is drawn.

`plan.search` runs it. `costs` says what the eye pays and `phases` what moves, `pool` finds what an
edge meets, and `starts` holds the drawings to begin from.
"""
