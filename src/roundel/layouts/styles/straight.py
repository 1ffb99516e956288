"""The style `straight`: few crossings with straight edges."""

from roundel.layouts.anneal.multistart import search
from roundel.layouts.anneal.schedule import Rules
from roundel.layouts.band_row import band_row, with_band_row, without_band
from roundel.layouts.constructions.tidy_tree import tidy_forest
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry


def draw_straight(task: LayoutTask) -> Geometry:
    if row := band_row(task, curved=False):
        return with_band_row(task, draw_straight(without_band(task)), row)
    return tidy_forest(task, curved=False) or search(task, Rules(curves=False))
