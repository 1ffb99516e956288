"""How much work and how many starts a search gets, by the size of its graph."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from roundel.layouts.task import LayoutTask
from roundel.model.progress import report_progress
from roundel.model.threads import THREADS


@dataclass
class Budget:
    total: float
    used: int = 0

    def spend(self, work: int) -> None:
        self.used += work
        report_progress("Untangling", min(self.used / self.total, 1.0))


def power_law(table: Mapping[int, float], size: int) -> float:
    return math.exp(np.interp(math.log(size), np.log(list(table)), np.log(list(table.values()))))


def for_all_threads(candidates: float) -> int:
    """Rounded up to keep all threads busy."""
    return THREADS * math.ceil(candidates / THREADS - 1e-9)


def count_starts(task: LayoutTask, by_edges: Mapping[int, float]) -> int:
    return for_all_threads(power_law(by_edges, task.graph.m) * task.work**0.5)
