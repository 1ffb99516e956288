"""Distances and turns from angles and gaps.

Each is worked out in a frame at one of its vertices, with x pointing away from the centre. No
large numbers cancel there, so a gap of 1e-20 between rings of radius 1 is still resolved.
"""

import math

from roundel.model.arrays import Bools, Floats, Ints
from roundel.model.jit import inner_kernel, lean_kernel

# A turn this small beside the products it is the difference of may be rounding.
SURE_TURN = 1e-12


@inner_kernel
def _seen_from(
    p: int, q: int, level: Ints, angle: Floats, gap: Floats, radius: Floats
) -> tuple[float, float, float, float]:
    """Where q is in the frame at p, and the direction from the centre to q."""
    half = (angle[q] - angle[p]) / 2
    sine = math.sin(half)
    drop, across = 2 * sine * sine, 2 * sine * math.cos(half)
    rise = (level[p] - level[q]) * gap[min(level[p], level[q])]
    return rise - radius[level[q]] * drop, radius[level[q]] * across, 1 - drop, across


@lean_kernel
def mark_folded(
    triangles: Ints, level: Ints, angle: Floats, gap: Floats, radius: Floats, out: Bools
) -> None:
    """Mark the triangles that are not surely counterclockwise."""
    for t in range(len(triangles)):
        ax, ay, _, _ = _seen_from(triangles[t, 0], triangles[t, 1], level, angle, gap, radius)
        bx, by, _, _ = _seen_from(triangles[t, 0], triangles[t, 2], level, angle, gap, radius)
        out[t] = not ax * by - ay * bx > SURE_TURN * abs(ax * by)


@lean_kernel
def measure_terms(
    terms: Ints, level: Ints, angle: Floats, gap: Floats, radius: Floats, out: Floats
) -> None:
    """For each row (p, a, b), the distance from p to the segment ab; a may be b.

    A row of `out` gets the distance; its derivatives by the three angles, by the outer radius and
    by the inner one; and how sharply it can curve as each of the pairs pa, pb and ab turns.
    """
    for t in range(len(terms)):
        p, a, b = terms[t, 0], terms[t, 1], terms[t, 2]
        ax, ay, a_cos, a_sin = _seen_from(p, a, level, angle, gap, radius)
        bx, by, b_cos, b_sin = _seen_from(p, b, level, angle, gap, radius)
        dx, dy = bx - ax, by - ay
        to_a, to_b = math.sqrt(ax * ax + ay * ay), math.sqrt(bx * bx + by * by)
        length = math.sqrt(dx * dx + dy * dy)
        past_a, before_b = -(ax * dx + ay * dy), bx * dx + by * dy
        if past_a <= 0:
            distance, share, nx, ny = to_a, 0.0, ax / to_a, ay / to_a
        elif before_b <= 0:
            distance, share, nx, ny = to_b, 1.0, bx / to_b, by / to_b
        else:
            height = (ax * by - ay * bx) / length
            side = math.copysign(1 / length, height)
            distance, share, nx, ny = abs(height), past_a / length**2, side * dy, -side * dx
        rp, ra, rb = radius[level[p]], radius[level[a]], radius[level[b]]
        out[t, 0] = distance
        out[t, 2] = (1 - share) * ra * (ny * a_cos - nx * a_sin)
        out[t, 3] = share * rb * (ny * b_cos - nx * b_sin)
        out[t, 1] = -out[t, 2] - out[t, 3]
        outer = min(level[p], level[a], level[b])
        out[t, 4] = out[t, 5] = 0.0
        out[t, 4 + level[p] - outer] -= nx
        out[t, 4 + level[a] - outer] += (1 - share) * (nx * a_cos + ny * a_sin)
        out[t, 4 + level[b] - outer] += share * (nx * b_cos + ny * b_sin)
        out[t, 6] = rp * ra / to_a
        out[t, 7] = rp * rb / to_b
        out[t, 8] = ra * rb / length if length else 0.0


@lean_kernel
def add_curvature(
    measured: Floats, along: Floats, across: Floats, slots: Ints, matrix: Floats
) -> None:
    """Add each term's 5 by 5 block to a sparse matrix: Gauss-Newton, and damping between angles."""
    for t in range(len(measured)):
        for i in range(5):
            for j in range(5):
                matrix[slots[t, i, j]] += along[t] * measured[t, 1 + i] * measured[t, 1 + j]
        for i in range(2):
            for j in range(i + 1, 3):
                spring = across[t] * measured[t, 5 + i + j]
                matrix[slots[t, i, i]] += spring
                matrix[slots[t, j, j]] += spring
                matrix[slots[t, i, j]] -= spring
                matrix[slots[t, j, i]] -= spring


@lean_kernel
def find_nearest_sides(points: Floats, walk: Ints, ahead: Ints, out: Ints, reach: Floats) -> None:
    """For each corner of a face, the nearest sides walk[j]-ahead[j] that do not end at it.

    A row of `out` gets their j, the nearest first, and keeps its old values where there are too
    few. `reach` is scratch space for one row.
    """
    last = out.shape[1] - 1
    for i in range(len(walk)):
        p = walk[i]
        for k in range(last + 1):
            reach[k] = math.inf
        for j in range(len(walk)):
            a, b = walk[j], ahead[j]
            ax, ay = points[a, 0] - points[p, 0], points[a, 1] - points[p, 1]
            dx, dy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
            share = min(max(-(ax * dx + ay * dy) / (dx * dx + dy * dy + 1e-300), 0.0), 1.0)
            square = (ax + share * dx) ** 2 + (ay + share * dy) ** 2
            if square < reach[last] and a != p and b != p:
                k = last
                while k and reach[k - 1] > square:
                    reach[k], out[i, k] = reach[k - 1], out[i, k - 1]
                    k -= 1
                reach[k], out[i, k] = square, j


@lean_kernel
def peel_from_faces(
    start: Ints, neighbour: Ints, n: int, sources: Ints, work: Ints, out: Ints
) -> None:
    """For each source face taken as the outside: the deepest level, and the sum of all levels.

    The graph joins the n vertices to their faces, which are numbered from n. `work` has two rows
    of -1 for its nodes.
    """
    distance, queue = work[0], work[1]
    for i in range(len(sources)):
        queue[0], distance[sources[i]] = sources[i], 0
        head, size, deepest, total = 0, 1, 0, 0
        while head < size:
            x = queue[head]
            head += 1
            if x < n:
                deepest = distance[x] // 2
                total += deepest
            for j in range(start[x], start[x + 1]):
                if distance[neighbour[j]] < 0:
                    distance[neighbour[j]], queue[size] = distance[x] + 1, neighbour[j]
                    size += 1
        for j in range(size):
            distance[queue[j]] = -1
        out[i, 0], out[i, 1] = deepest, total


@inner_kernel
def _surely_beside(points: Floats, a: int, b: int, c: int, d: int) -> bool:
    """Whether c and d are on one side of the line ab, beyond doubt."""
    dx, dy = points[b, 0] - points[a, 0], points[b, 1] - points[a, 1]
    sides = 0
    for p in (c, d):
        left, right = dx * (points[p, 1] - points[a, 1]), dy * (points[p, 0] - points[a, 0])
        if abs(left - right) > SURE_TURN * abs(left):
            sides += 1 if left > right else -1
    return abs(sides) == 2


@lean_kernel
def sides_may_cross(points: Floats, sides: Ints) -> bool:
    """Whether two sides of one face may meet though they share no end.

    The rows (face, left end, right end) are sorted by face, then by the x of the left end.
    """
    for i in range(len(sides)):
        a, b = sides[i, 1], sides[i, 2]
        for j in range(i + 1, len(sides)):
            c, d = sides[j, 1], sides[j, 2]
            if sides[j, 0] != sides[i, 0] or points[c, 0] > points[b, 0]:
                break
            joined = (a == c) | (a == d) | (b == c) | (b == d)
            if not (
                joined or _surely_beside(points, a, b, c, d) or _surely_beside(points, c, d, a, b)
            ):
                return True
    return False
