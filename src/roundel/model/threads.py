"""Running kernels side by side."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Work is split the same way on every machine, so that results do not depend on its cores.
THREADS = 2


def side_by_side(work: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """`work` applied to every item, in order. It gains only where `work` calls kernels."""
    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(work, items))
