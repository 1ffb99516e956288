"""The style `auto`: few crossings, an edge curved only where that helps."""

from roundel.layouts.search.plan import search
from roundel.layouts.task import LayoutTask
from roundel.model.geometry import Geometry


def draw_auto(task: LayoutTask) -> Geometry:
    return search(task, curves=True)
