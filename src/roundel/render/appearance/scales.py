"""From values to the samples, shares and factors that colours, shapes, sizes and widths follow."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from roundel.model.appearance import Appearance, Scale
from roundel.model.arrays import Floats

# The options that define each channel's scale.
CHANNELS = {
    "color": ("color", "color_as", "palette", "named_colors"),
    "sectors": ("palette", "named_colors"),
    "branches": (),
    "communities": (),
    "components": (),
    "plain": (),  # in place of those three, colours follow the rings
    "rings": (),  # in panels, where colours follow the rings even in a tree
    "edge_color": ("edge_color", "named_colors"),
    "shape": ("shape",),
    "edge_style": ("edge_style",),
    "size": ("size",),
    "vertices": (),  # their number in an earlier picture, which sets the sizes of marks and text
    "room": ("size",),  # and the greatest radius that a size of 1 had room for, in outer radii
    "width": ("width",),
    "repeats": ("width", "repeats"),
}


@dataclass(frozen=True)
class Scales:
    """The scales of one picture: those that it keeps to, and those that it ends up using."""

    kept: Mapping[str, Scale] = field(default_factory=dict)
    used: dict[str, Scale] = field(default_factory=dict)

    def has_categories(self, channel: str, texts: Iterable[str | None]) -> bool:
        """Whether some of these were categories before, whatever else they could be taken for."""
        kept = self.kept.get(channel)
        return isinstance(kept, Mapping) and any(text in kept for text in texts)

    def has_domain(self, channel: str) -> bool:
        return isinstance(self.kept.get(channel), tuple)

    def domain(self, channel: str, values: Floats) -> Floats:
        """The least and the greatest of these values and of the kept ones; NaN if there is none."""
        kept = self.kept.get(channel)
        known = np.append(values[~np.isnan(values)], kept if isinstance(kept, tuple) else ())
        if not len(known):
            return np.full(2, np.nan)
        self.used[channel] = ends = float(known.min()), float(known.max())
        return np.array(ends)

    def greatest(self, channel: str, most: float) -> float:
        """The factor at the top of a domain in use, which no value of this picture need reach."""
        domain = self.used.get(channel)
        return (
            float(multiples(np.array(domain), np.array(domain), most)[1])
            if isinstance(domain, tuple)
            else 1.0
        )

    def foremost(self, channel: str, ranked: Sequence[str], count: int) -> list[str]:
        """So many of the categories, those first that have a slot already."""
        kept = self.kept.get(channel)
        return sorted(ranked, key=lambda text: isinstance(kept, Mapping) and text not in kept)[
            :count
        ]

    def slots(self, channel: str, categories: Sequence[str], free: Sequence[int]) -> dict[str, int]:
        """One of the `free` slots for each category: its own as before, or else the next.

        A category that is absent now keeps its slot for as long as others are left.
        """
        kept = self.kept.get(channel)
        before = dict(kept) if isinstance(kept, Mapping) else {}
        own = {text: before[text] for text in categories if before.get(text) in free}
        left = sorted(set(free) - set(own.values()), key=lambda i: (i in before.values(), i))
        own |= zip((text for text in categories if text not in own), left, strict=False)
        absent = {text: i for text, i in before.items() if i not in own.values()}
        self.used[channel] = absent | own
        return own


def scales_for(scales: Mapping[str, Scale], old: Appearance, new: Appearance) -> dict[str, Scale]:
    """Those that the change of look leaves their meaning."""
    return {
        channel: scale
        for channel, scale in scales.items()
        if all(getattr(old, name) == getattr(new, name) for name in CHANNELS[channel])
    }


def shares(values: Floats) -> Floats:
    """Where each value lies from the least (0) to the greatest (1); 0 for NaN or if all agree."""
    if np.isnan(values).all():
        return np.zeros(len(values))
    halves = values / 2  # whose differences cannot overflow
    low, high = np.nanmin(halves), np.nanmax(halves)
    return np.asarray(np.nan_to_num((halves - low) / (high - low or 1)))


def multiples(values: Floats, domain: Floats, most: float) -> Floats:
    """Factors from 1 up: proportional to the values, or linear in them if that exceeds `most`."""
    low, high = domain.tolist()
    if low > 0:
        most = min(most, high / low)
    return 1 + (most - 1) * shares(np.append(values, domain))[:-2]
