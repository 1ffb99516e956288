"""The styles by name."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from roundel.layouts.task import LayoutTask
from roundel.model.errors import RoundelError, require_choice
from roundel.model.geometry import Geometry


@dataclass(frozen=True)
class Style:
    """Where a style's function is, imported on first use, and which options it takes."""

    module: str
    function: str
    takes_radii: bool = False
    takes_sectors: bool = False  # and with them a sweep, pins and an earlier drawing
    has_construction: bool = False
    chooses_angles: bool = False  # it takes sectors, but none of those
    is_hollow: bool = False  # its rings leave the middle to bundles, whose groups may nest

    @property
    def takes_angles(self) -> bool:
        return self.takes_sectors and not self.chooses_angles


STYLES = {
    "auto": Style("auto", "draw_auto", takes_radii=True, takes_sectors=True),
    "straight": Style("straight", "draw_straight", takes_radii=True, takes_sectors=True),
    "zones": Style("zones", "draw_zones", takes_radii=True, takes_sectors=True),
    "bundled": Style(
        "bundled", "draw_bundled", takes_radii=True, takes_sectors=True, is_hollow=True
    ),
    "spiral": Style("spiral", "draw_spiral", takes_radii=True),
    "planar": Style(
        "planar", "draw_planar", takes_radii=True, takes_sectors=True, chooses_angles=True
    ),
    "three-bends": Style("bends", "draw_three_bends", has_construction=True),
    "two-bends": Style("bends", "draw_two_bends", has_construction=True),
    "one-bend": Style("bends", "draw_one_bend", has_construction=True),
}
ON_SCALE = ("auto", "straight")  # the styles that can put each vertex at its own score


def is_hollow(style: object) -> bool:
    """False also for a name that is no style's, which is refused later."""
    return isinstance(style, str) and style in STYLES and STYLES[style].is_hollow


def lay_out(task: LayoutTask, style: str) -> Geometry:
    """Run the named style."""
    if style in ("two-curves", "two-curves-straight"):
        raise RoundelError(
            f"The style {style!r} chooses its own rings. "
            "Use it with --fewest-rings (roundel.draw_fewest_rings)."
        )
    require_choice("style", style, STYLES)
    chosen = STYLES[style]
    if task.on_scale:
        return _on_scale(task, style)
    if task.radii is not None and not chosen.takes_radii:
        raise RoundelError(
            f"The style {style!r} sets its own radii. Leave them out, or use 'auto', "
            "'straight', 'zones' or 'spiral'."
        )
    if task.groups is not None and not chosen.takes_sectors:
        raise RoundelError(
            f"The style {style!r} has no sectors. Use 'auto', 'straight', 'zones' or 'bundled'."
        )
    if task.bare and not chosen.has_construction:
        raise RoundelError(
            f"The style {style!r} has no bare construction. Use 'three-bends', 'two-bends' or "
            "'one-bend', or 'straight' or 'two-curves' with --fewest-rings."
        )
    module = import_module(f"{__name__}.{chosen.module}")
    function: Callable[[LayoutTask], Geometry] = getattr(module, chosen.function)
    return function(task)


def require_constraints(style: str, flags: list[str]) -> None:
    """Refuse the flags that fix angles, in a style whose angles follow from its promise."""
    if flags and isinstance(style, str) and style in STYLES and not STYLES[style].takes_angles:
        able = [repr(name) for name, other in STYLES.items() if other.takes_angles]
        raise RoundelError(
            f"The style {style!r} chooses all angles itself, so it takes no {flags[0]}. "
            f"Use the style {', '.join(able[:-1])} or {able[-1]}."
        )


def _on_scale(task: LayoutTask, style: str) -> Geometry:
    if style not in ON_SCALE or task.bare:
        what = "A bare construction" if style in ON_SCALE else f"The style {style!r}"
        raise RoundelError(
            f"{what} cannot put each vertex at its own score. Use the style 'auto' or 'straight', "
            "or leave out --scale (scale=)."
        )
    from roundel.layouts.styles.scale import draw_on_scale

    return draw_on_scale(task, curved=style == "auto")
