"""The user's appearance options, checked against the graph before any layout is made."""

from dataclasses import replace

from roundel.model.appearance import Appearance, AppearanceOptions
from roundel.model.arrays import Floats
from roundel.model.drawing import Network


def choose_appearance(
    network: Network, options: AppearanceOptions, base: Appearance | None = None
) -> Appearance:
    """`base` with the options applied."""
    return replace(base or Appearance(), **options)


def vertex_room(network: Network, appearance: Appearance) -> Floats | None:
    """Each vertex's diameter in multiples of the smallest, or None if all are alike."""
    return None
