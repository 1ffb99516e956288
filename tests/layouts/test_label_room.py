"""The last step of `auto` frees labels, and keeps what the drawing had."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import roundel
from roundel.geometry.measure import measure
from roundel.layouts.label_room import with_room_for_labels
from roundel.layouts.label_room.linkage import linkage_of
from roundel.layouts.task import Groups, LayoutTask
from roundel.model.geometry import Sweep, angles_of, make_geometry, polar_points, with_paths
from roundel.model.graph import index_graph

BRANCHES, LEAVES = 6, 3


def huddle(seed):
    """Branches of two hops and a fan, all but one in half the circle, and one curve between two."""
    graph, ring, angle = nx.empty_graph(1), [0], [0.0]
    rng = np.random.default_rng(seed)
    for ray in [*(0.3 + 0.62 * np.arange(BRANCHES - 1)), 4.6]:
        v = len(graph)
        nx.add_path(graph, [0, v, v + 1])
        nx.add_star(graph, range(v + 1, v + 2 + LEAVES))
        nx.add_path(graph, [v + 1, v + 2 + LEAVES])
        ring += [1, 2, *[3] * LEAVES, 3]
        angle += [ray, ray, *(ray + 0.15 * (np.arange(LEAVES + 1) - LEAVES / 2))]
    graph.add_edge(2, 2 + LEAVES + 3)
    graph.add_edges_from((v, v - 1) for v in range(LEAVES + 3, len(graph), 2 * (LEAVES + 3)))
    indexed, ring, radii = index_graph(graph), np.array(ring), np.arange(4.0)
    points = polar_points(radii[ring], np.array(angle))
    tie = indexed.edges.tolist().index([2, LEAVES + 5])
    share = np.linspace(0, 1, 12)
    curve = polar_points(2 - 0.3 * np.sin(np.pi * share), angle[2] + 0.62 * share)
    geometry = with_paths(make_geometry(ring, radii, points, indexed.edges), {tie: curve})
    length = rng.uniform(9, 13, len(ring))
    task = LayoutTask(indexed, ring, 4, label_lines=np.ones_like(ring), label_length=length)
    return task, geometry


def gaps_round(geometry, vertices):
    angle = angles_of(geometry.points[vertices])
    return (np.roll(angle, -1) - angle) % (2 * np.pi)


@pytest.mark.parametrize("seed", range(3))
def test_a_huddle_opens_and_keeps_its_rings_orders_and_even_fans(seed):
    task, before = huddle(seed)
    after = with_room_for_labels(task, before)
    rim = np.flatnonzero(task.ring == 3)
    assert np.median(gaps_round(after, rim)) > 1.15 * np.median(gaps_round(before, rim))
    assert np.hypot(*after.points.T) == pytest.approx(after.radii[task.ring])
    for ring in (1, 2, 3):
        assert gaps_round(after, task.ring == ring).sum() == pytest.approx(2 * np.pi)
    fan = gaps_round(after, rim[LEAVES + 1 : 2 * LEAVES + 2])[:-1]
    assert fan == pytest.approx(fan[0])
    report = measure(after)
    assert (report.crossings, report.touches, report.grazes, report.bent_edges) == (0, 0, 0, 1)
    assert report.rdr <= 3 and report.spacing >= 0.5
    assert np.array_equal(with_room_for_labels(task, before).points, after.points)


def test_given_radii_stay():
    task, before = huddle(0)
    after = with_room_for_labels(replace(task, radii=before.radii), before)
    assert after is not before and np.array_equal(after.radii, before.radii)


def test_nothing_moves_without_labels_or_where_the_user_fixed_angles():
    task, geometry = huddle(0)
    n = task.graph.n
    for change in (
        {"label_lines": np.zeros(n, dtype=int)},
        {"sweep": Sweep()},
        {"pins": np.full(n, np.nan)},
        {"groups": Groups(np.zeros(n, dtype=int), ("all",))},
    ):
        assert with_room_for_labels(replace(task, **change), geometry) is geometry


def test_a_small_huddle_opens_although_its_labels_fit():
    task, before = huddle(0)
    after = with_room_for_labels(replace(task, label_length=np.full(task.graph.n, 0.6)), before)
    rim = task.ring == 3
    assert np.median(gaps_round(after, rim)) > 1.05 * np.median(gaps_round(before, rim))
    assert measure(after).crossings == 0


def test_the_rates_of_a_point_are_its_derivatives():
    task, geometry = huddle(0)
    pose, way, z = linkage_of(task, geometry, [], 10.0).rest, np.exp([0.7j]), 0.3 + 0.4j
    variables, factors = pose.rates(way, (np.array([2]), 1 - z), (np.array([9]), z))
    step = np.random.default_rng(0).normal(0, 1e-6, len(pose.values))
    moved = (pose.moved(step).points - pose.points)[[2, 9]] @ [1 - z, z]
    assert (factors * step[variables]).sum() == pytest.approx((moved / way[0]).real, rel=1e-3)


def test_long_labels_move_the_vertices_of_auto_and_add_no_crossing():
    graph = nx.Graph((0, (leg, 0)) for leg in range(9))
    for leg in range(9):
        nx.add_path(graph, [(leg, step) for step in range(4)])
    nx.set_node_attributes(graph, {v: f"{i} Station Road" for i, v in enumerate(graph)}, "name")
    bare, named = (roundel.draw(graph, label=label) for label in (False, "name"))
    assert named.positions != bare.positions and named.report.crossings == 0
