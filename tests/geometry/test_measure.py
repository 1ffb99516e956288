import math
import random
import subprocess
import sys
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from gmpy2 import mpq

import roundel
from roundel.geometry import contacts
from roundel.geometry import measure as measuring
from roundel.geometry.measure import measure
from roundel.model.geometry import make_geometry, polar_points
from roundel.model.report import Report
from tests.support import oracle


@pytest.fixture(params=["grid", "box trees"])
def either_finder(request, monkeypatch):
    monkeypatch.setattr(contacts, "_spares_loading_numba", lambda _: request.param != "grid")


def geometry_of(points, edges, bends=(), exact=False):
    kind = object if exact else float
    return make_geometry(
        np.zeros(len(points), dtype=np.int64),
        np.array([mpq(1)], dtype=kind),
        np.array(points, dtype=kind).reshape(-1, 2),
        np.array(edges, dtype=np.int64).reshape(-1, 2),
        bends,
    )


def as_file(points, edges, bends):
    def text(value):
        return value if isinstance(value, float) else str(value)

    return {
        "nodes": [{"id": v, "x": text(x), "y": text(y)} for v, (x, y) in enumerate(points)],
        "edges": [
            {"source": u, "target": v, "bends": [[text(x), text(y)] for x, y in own]}
            for (u, v), own in zip(edges, bends, strict=True)
        ],
    }


# Points on a small lattice are often collinear or equal. Tenths are inexact in floats, and the
# last two lattices are far too fine for them.
LATTICES = {
    "whole": (False, lambda rng: float(rng.randint(-2, 2))),
    "tenths": (False, lambda rng: rng.randint(1, 7) * 0.1),
    "anywhere": (False, lambda rng: rng.uniform(-1e6, 1e6)),
    "thirds": (True, lambda rng: mpq(rng.randint(-3, 3), 3)),
    "hairline": (True, lambda rng: rng.randint(-1, 1) + mpq(rng.randint(-1, 1), 10**40)),
    "two scales": (True, lambda rng: mpq(rng.randint(-2, 2), rng.choice([1, 10**400]))),
}


@pytest.mark.parametrize("lattice", LATTICES)
def test_crossings_and_touches_equal_those_of_plain_exact_arithmetic(lattice, either_finder):
    exact, coordinate = LATTICES[lattice]
    for seed in range(24):
        rng = random.Random(seed)
        points = [(coordinate(rng), coordinate(rng)) for _ in range(rng.randint(3, 8))]
        edges = [pair for pair in combinations(range(len(points)), 2) if rng.random() < 0.55]
        bends = [
            [(coordinate(rng), coordinate(rng)) for _ in range(rng.choice([0, 0, 0, 1, 3]))]
            for _ in edges
        ]
        report, content = (
            measure(geometry_of(points, edges, bends, exact)),
            as_file(points, edges, bends),
        )
        assert report.crossings == oracle.crossings(content), seed
        assert report.touches == oracle.touches(content), seed


def test_a_convex_clique_has_one_crossing_for_every_four_vertices(either_finder):
    points = polar_points(np.ones(40), np.arange(40) * math.tau / 40)
    report = measure(geometry_of(points, list(combinations(range(40), 2))))
    assert report.crossings == math.comb(40, 4)
    assert (report.adr, report.spacing, report.extent) == pytest.approx((1, 1, 1))


def test_edges_that_cross_twice_count_once(either_finder):
    points = [(-1, 0), (1, 0), (-0.5, 1), (0.5, 1)]
    report = measure(geometry_of(points, [(0, 1), (2, 3)], [[], [(0, -1)]]))
    assert (report.crossings, report.bends, report.bent_edges) == (1, 1, 1)


def test_more_doubts_than_the_first_buffer_holds_are_all_settled():
    points = [(i, 0) for i in range(120)]
    report = measure(geometry_of(points, [(i, i + 60) for i in range(60)]))
    assert (report.crossings, report.touches) == (math.comb(60, 2), 60 * 59)


def test_ratios_clearance_and_grazes_of_a_small_drawing(either_finder):
    points = np.array([(0, 0), (1, 0), (0, 1), (-4, 0)], dtype=float)
    edges = np.array([(1, 3)])
    geometry = make_geometry(
        np.array([0, 1, 1, 2]), np.array([0.0, 1, 4]), points, edges, [[(0, 0.05)]]
    )
    report = measure(geometry)
    assert (report.rdr, report.adr, report.spacing) == pytest.approx((3, 2, 0.5))
    assert report.grazes == 1
    assert report.clearance == pytest.approx(0.05 / math.hypot(1, 0.05) / 4)


def test_spacing_finds_the_closest_pair():
    for seed in range(20):
        points = np.random.default_rng(seed).normal(size=(60, 2))
        least = min(math.dist(p, q) for p, q in combinations(points, 2))
        assert measure(geometry_of(points, [])).spacing == pytest.approx(
            least / (2 * math.sin(math.pi / 60))
        )


@pytest.mark.parametrize("seed", range(12))
def test_both_finders_give_the_very_same_numbers(seed, monkeypatch):
    rng = np.random.default_rng(seed)
    points = rng.normal(size=(300, 2)).round(1 + seed % 3)
    nearest = np.linalg.norm(points[:, None] - points, axis=2).argsort(axis=1)
    pairs = [(v, nearest[v, rng.integers(6)]) for v in range(280)] + [(0, v) for v in range(25)]
    edges = sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
    bends = [points[u] + rng.normal(0, 0.1, (rng.choice([0, 0, 4]), 2)) for u, _ in edges]
    geometry, far = geometry_of(points, edges, bends), 0.02
    monkeypatch.setattr(contacts, "_spares_loading_numba", lambda _: False)
    by_grid = contacts.find_contacts(geometry, 0.004, far)
    monkeypatch.setattr(contacts, "_spares_loading_numba", lambda _: True)
    monkeypatch.setattr(contacts, "GridFinder", None)
    assert contacts.find_contacts(geometry, 0.004, far) == by_grid
    assert min(by_grid.crossings, by_grid.grazes) > 0


def test_a_large_star_is_measured_without_numba_or_scipy():
    code = """
import sys, numpy as np
from roundel.geometry.measure import measure
from roundel.model.geometry import make_geometry, polar_points
v = np.arange(5001)
ring, edges = v.clip(0, 1), np.column_stack([0 * v, v])[1:]
points = polar_points(ring, v * 2 * np.pi / 5000)
report = measure(make_geometry(ring, np.arange(2.0), points, edges))
assert (report.crossings, report.touches, report.grazes) == (0, 0, 0)
assert np.allclose([report.clearance, report.angular_resolution], 2 * np.pi / 5000)
assert not {"numba", "scipy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("lattice", ["whole", "anywhere", "thirds"])
def test_angular_resolution_is_the_least_angle_between_first_pieces(lattice):
    exact, coordinate = LATTICES[lattice]
    for seed in range(40):
        rng = random.Random(seed)
        points = [(coordinate(rng), coordinate(rng)) for _ in range(5)]
        edges = [pair for pair in combinations(range(5), 2) if rng.random() < 0.4]
        bends = [
            [(coordinate(rng), coordinate(rng)) for _ in range(rng.randrange(3))] for _ in edges
        ]
        leaving = []
        for (u, v), own in zip(edges, bends, strict=True):
            path = [complex(*map(float, p)) for p in (points[u], *own, points[v])]
            leaving += [(u, path[1] - path[0]), (v, path[-2] - path[-1])]
        turns = [a / b for (u, a), (v, b) in combinations(leaving, 2) if u == v and a and b]
        least = min(np.abs(np.angle(turns)), default=math.inf)
        report = measure(geometry_of(points, edges, bends, exact))
        assert report.angular_resolution == pytest.approx(least), seed


@pytest.mark.parametrize("digits", [10, 40, 250])
def test_angular_resolution_of_fractions_goes_below_what_floats_resolve(digits):
    hair, speck = mpq(1, 10**digits), mpq(1, 10**500)
    points = [(1 + x * speck, 1 + y * speck) for x, y in [(0, 0), (-1, -1), (-1, hair - 1)]]
    report = measure(geometry_of(points, [(0, 1), (0, 2)], exact=True))
    assert report.angular_resolution / float(hair) == pytest.approx(0.5)


def test_a_report_can_be_built_without_angular_resolution():
    assert Report(0, 0, 0, 0, 0, 1.0, 1.0, 1.0, 0, 0.02, 1.0, False).angular_resolution == math.inf


def test_a_drawing_that_its_style_has_counted_is_not_counted_again(monkeypatch):
    counted, count = [], measuring.find_contacts
    monkeypatch.setattr(measuring, "find_contacts", lambda *a: counted.append(a) or count(*a))
    drawing = roundel.draw(nx.cycle_graph(5), [range(5)], "planar", effort="quick")
    assert drawing.report.crossings == 0 and len(counted) == 1
