"""How a drawing is to look."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypedDict

ThemeName: TypeAlias = Literal["light", "dark"]
ColorKind: TypeAlias = Literal["categories", "scale"]
# An attribute's name, or one value for each vertex in the graph's order.
Column: TypeAlias = str | tuple[str | int | float | None, ...]


class AppearanceOptions(TypedDict, total=False):
    """The keywords that say how pictures look. None restores a keyword's default."""

    label: str | Mapping[Any, Any] | bool | None
    color: str | Mapping[Any, Any] | None
    color_as: ColorKind | None
    palette: str | Sequence[str] | None
    size: str | Mapping[Any, Any] | None
    width: str | None
    edge_color: str | None
    highlight: Iterable[tuple[Hashable, Hashable]] | None
    title: str | None
    theme: ThemeName | None
    captions: bool | None
    legend: bool | None
    picture_size: float | None
    font_size: float | None
    dpi: float | None


@dataclass(frozen=True)
class Appearance:
    """The user's choices, checked, in values that JSON can hold. None leaves a choice to us."""

    label: Column | bool = True
    color: Column | None = None  # or one colour for all
    color_as: ColorKind | None = None
    palette: tuple[str, ...] | None = None
    size: Column | None = None
    width: str | None = None
    edge_color: str | None = None  # an edge attribute, or one colour for all
    highlight: tuple[tuple[int, int], ...] | None = None  # pairs of vertex numbers
    title: str | None = None
    theme: ThemeName = "light"
    captions: bool = True
    legend: bool = True
    picture_size: float | None = None  # the longer side, in inches
    font_size: float | None = None  # of labels, in points
    dpi: float | None = None
