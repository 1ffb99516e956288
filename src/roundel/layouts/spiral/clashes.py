"""The kernel that scores other routes for one edge against everything else in the drawing."""

from roundel.model.arrays import Floats, Ints
from roundel.model.jit import lean_kernel


@lean_kernel
def add_clashes(
    paths: Floats,
    cost: Floats,
    ceiling: float,
    edge: int,
    ends: Ints,
    start: Ints,
    length: Ints,
    corners: Floats,
    boxes: Floats,
    crossing_cost: float,
    points: Floats,
    berth: Floats,
    graze_cost: float,
) -> int:
    """Add to each path's cost its crossings and grazes, until that reaches `ceiling`.

    A path grazes a vertex that is nearer than the vertex's `berth`. Returns the work done.
    """
    work = 0
    for k in range(len(paths)):
        path = paths[k]
        left, right, low, high = path[0, 0], path[0, 0], path[0, 1], path[0, 1]
        for i in range(len(path)):
            left, right = min(left, path[i, 0]), max(right, path[i, 0])
            low, high = min(low, path[i, 1]), max(high, path[i, 1])
        for other in range(len(ends)):
            if cost[k] >= ceiling:
                break
            work += 1
            box = boxes[other]
            if (
                (box[0] > right)
                | (box[2] < left)
                | (box[1] > high)
                | (box[3] < low)
                | (other == edge)
            ):
                continue
            for j in range(start[other], start[other] + length[other] - 1):
                ax, ay, bx, by = corners[j, 0], corners[j, 1], corners[j + 1, 0], corners[j + 1, 1]
                work += 1
                if min(ax, bx) > right or max(ax, bx) < left:
                    continue
                if min(ay, by) > high or max(ay, by) < low:
                    continue
                work += len(path)
                if _crosses(path, ax, ay, bx, by):
                    cost[k] += crossing_cost
                    break
        for v in range(len(points)):
            if cost[k] >= ceiling:
                break
            work += 1
            x, y, reach = points[v, 0], points[v, 1], berth[v]
            if (x + reach < left) | (x - reach > right) | (y + reach < low) | (y - reach > high):
                continue
            if v != ends[edge, 0] and v != ends[edge, 1]:
                work += 2 * len(path)
                distance = _distance(path, x, y)
                if distance < reach:
                    cost[k] += graze_cost * (2 - distance / reach)
    return work


@lean_kernel
def _crosses(path: Floats, ax: float, ay: float, bx: float, by: float) -> bool:
    """Whether the path crosses segment ab anywhere but in a common end."""
    side = (bx - ax) * (path[0, 1] - ay) - (by - ay) * (path[0, 0] - ax)
    for i in range(1, len(path)):
        before = side
        px, py, qx, qy = path[i - 1, 0], path[i - 1, 1], path[i, 0], path[i, 1]
        side = (bx - ax) * (qy - ay) - (by - ay) * (qx - ax)
        if before * side <= 0:
            a_side = (qx - px) * (ay - py) - (qy - py) * (ax - px)
            b_side = (qx - px) * (by - py) - (qy - py) * (bx - px)
            if a_side * b_side <= 0:
                at_start = i == 1 and ((px == ax and py == ay) or (px == bx and py == by))
                at_end = i + 1 == len(path) and ((qx == ax and qy == ay) or (qx == bx and qy == by))
                if not (at_start or at_end):
                    return True
    return False


@lean_kernel
def _distance(path: Floats, x: float, y: float) -> float:
    least = 1e300
    for i in range(1, len(path)):
        px, py = path[i - 1, 0] - x, path[i - 1, 1] - y
        dx, dy = path[i, 0] - path[i - 1, 0], path[i, 1] - path[i - 1, 1]
        t = min(max(-(px * dx + py * dy) / (dx * dx + dy * dy + 1e-300), 0.0), 1.0)
        least = min(least, (px + t * dx) ** 2 + (py + t * dy) ** 2)
    return float(least**0.5)
