"""The report on a geometry."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from roundel.geometry.angles import angular_resolution
from roundel.geometry.contacts import find_contacts, scale_of, scaled
from roundel.model.arrays import Floats, Ints
from roundel.model.geometry import Geometry
from roundel.model.report import Report

GRAZE = 0.1  # in units
AMPLE_CLEARANCE = 0.02  # more than this is not looked for
SAME_RAY = 1e-12  # in radians
LARGEST_RATIO = 10**300  # exact ratios can exceed what a float holds
# A geometry never changes, so one that a style has checked is not counted again for its report.
_reports: WeakKeyDictionary[Geometry, Report] = WeakKeyDictionary()


def measure(geometry: Geometry) -> Report:
    """Measure a geometry; crossings and touches exactly."""
    if geometry not in _reports:
        _reports[geometry] = _measure(geometry)
    return _reports[geometry]


def annotated(geometry: Geometry, **remarks: Any) -> Geometry:
    """With other values in fields that no measure reads, such as its pins. It keeps its report."""
    other = replace(geometry, **remarks)
    if geometry in _reports:
        _reports[other] = _reports[geometry]
    return other


def _measure(geometry: Geometry) -> Report:
    scale = scale_of(geometry)
    points, radii = scaled(geometry.points, scale), scaled(geometry.radii, scale)
    corners = np.concatenate([points, scaled(geometry.bends, scale)])
    reach = float(np.hypot(*corners.T).max(initial=0)) or 1.0
    unit = unit_length(geometry.ring, radii)
    contacts = find_contacts(geometry, GRAZE * unit, AMPLE_CLEARANCE * reach)
    bends = np.diff(geometry.bend_start)
    circles = [0, *(radius for radius in geometry.radii if radius)]
    return Report(
        crossings=contacts.crossings,
        touches=contacts.touches,
        bends=int(bends.sum()),
        max_bends=int(bends.max(initial=0)),
        bent_edges=int(np.count_nonzero(bends)),
        rdr=_ratio([outer - inner for inner, outer in pairwise(circles)]),
        adr=_ratio(_ray_gaps(points)),
        spacing=least_distance(points) / unit if len(points) > 1 and unit else 1.0,
        grazes=contacts.grazes,
        clearance=min(contacts.least_distance / reach, AMPLE_CLEARANCE),
        extent=reach / (float(radii[-1]) or 1.0) if len(points) else 1.0,
        exact_coordinates=geometry.exact,
        angular_resolution=angular_resolution(geometry),
    )


def unit_length(ring: Ints, radii: Floats) -> float:
    """The least vertex distance if the rings were evenly spaced and evenly filled."""
    steps_out = np.arange(len(radii)) + (radii[0] != 0)
    step = float(radii[-1]) / max(int(steps_out[-1]), 1)
    sizes = np.bincount(ring, minlength=len(radii))
    shared = sizes > 1
    return step * float((2 * steps_out[shared] * np.sin(np.pi / sizes[shared])).min(initial=1.0))


def _ratio(gaps: list[Any]) -> float:
    if not gaps or min(gaps) <= 0:
        return math.inf
    return float(min(max(gaps) / min(gaps), LARGEST_RATIO))


def _ray_gaps(points: Floats) -> list[float]:
    """The angles between neighbouring rays through vertices; none if there is only one ray."""
    x, y = points[points.any(axis=1)].T
    angles = np.sort(np.arctan2(y, x))
    gaps = np.diff(np.concatenate([angles, angles[:1] + math.tau]))
    distinct: list[float] = gaps[gaps > SAME_RAY].tolist()
    return distinct if len(distinct) > 1 else []


def least_distance(points: Floats) -> float:
    """The closest pair, by comparing ever more distant places in the order along a slanted line.

    The slant keeps rows and columns of vertices from all falling on one spot of the line.
    """
    along = points @ np.array([math.cos(1.0), math.sin(1.0)])
    order = np.argsort(along)
    along, (x, y) = along[order], points[order].T
    least, open_ends = math.inf, np.arange(len(points) - 1)
    for offset in range(1, len(points)):
        i = open_ends[open_ends + offset < len(points)]
        open_ends = i = i[along[i + offset] - along[i] < least]
        if not len(i):
            break
        least = min(least, float(np.hypot(x[i + offset] - x[i], y[i + offset] - y[i]).min()))
    return least
