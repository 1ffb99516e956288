"""Rings as the user gets them, and as the layouts take them."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from roundel.model.arrays import Ints
from roundel.model.errors import RoundelError

MOST_RINGS = 100_000


class RingMap(dict[Hashable, int]):
    """`{vertex: ring}` that remembers what its rings stand for, to caption a picture."""

    def __init__(
        self,
        rings: Iterable[tuple[Hashable, int]] = (),
        title: str = "",
        captions: Iterable[str] = (),
        notes: Iterable[str] = (),
    ) -> None:
        super().__init__(rings)
        self._title = title
        self._captions = tuple(captions)
        self._notes = tuple(notes)


@dataclass(frozen=True, eq=False)
class Rings:
    """The ring of every vertex of an IndexedGraph."""

    ring: Ints
    count: int  # at least 1; empty rings are counted
    title: str = ""
    captions: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.count > MOST_RINGS:
            raise RoundelError(
                f"{self.count:,} rings are more than the limit of {MOST_RINGS:,}. "
                "Group the vertices by a score with --by (roundel.rings_by_score)."
            )
