"""The canonical order of a triangulation (de Fraysseix, Pach and Pollack)."""

from itertools import pairwise

from roundel.planar.triangulation import Triangulation


def canonical_order(third: Triangulation, first: int, second: int) -> list[tuple[int, list[int]]]:
    """Each vertex with its earlier neighbours from left to right, above the edge first-second.

    Those neighbours are a stretch of the contour, the upper boundary of what came before.
    """
    top = third[second, first]
    left, right = {top: first, second: top}, {first: top, top: second}
    chords = {first: 0, second: 0, top: 0}  # for those on the contour: edges that skip along it
    steps, ready = [], [top]
    for v in ready:  # layer by layer, which keeps the tree of leftmost neighbours shallow
        if v in (first, second) or chords.get(v) != 0:
            continue
        del chords[v]
        lower = [left[v]]
        while lower[-1] != right[v]:
            lower.append(third[v, lower[-1]])
        steps.append((v, lower))
        for a, b in pairwise(lower):
            right[a], left[b] = b, a
        if len(lower) == 2:
            chords[lower[0]] -= 1
            chords[lower[1]] -= 1
        for w in lower[1:-1]:
            chords[w] = 0
            x = third[w, left[w]]
            while x != right[w]:
                if x in chords:
                    chords[w] += 1
                    chords[x] += 1
                x = third[w, x]
        ready += lower[::-1]
    return [(first, []), (second, [first]), *reversed(steps)]
