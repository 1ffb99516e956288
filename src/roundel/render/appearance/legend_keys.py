"""The parts of a legend."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from roundel.columns.values import natural_key
from roundel.model.appearance import Appearance, Column
from roundel.model.arrays import Floats
from roundel.model.errors import count_of
from roundel.render.appearance.colors import Theme
from roundel.render.appearance.scales import Scales, multiples
from roundel.render.primitives.layers import SOLID
from roundel.render.primitives.text import number_text, printable, shortened

LONGEST_KEY = 40  # characters of a legend's line


@dataclass(frozen=True)
class Key:
    """One part of the legend. A sample is a colour, a shape, a dash or a multiple of the least."""

    kind: Literal["categories", "scale", "size", "width", "shape", "dash"]
    title: str
    entries: Sequence[tuple[str, Any]]  # (text, sample)
    stops: Sequence[str] = ()  # of a scale, low to high
    for_edges: bool = False  # so its colours are shown on lines
    shapes: Sequence[str] = ()  # of the categories, if the same attribute sets them too
    dashes: Sequence[str] = ()  # likewise
    opacities: Sequence[float] = ()  # of the widths, if lighter edges are paler too

    def lines(self, theme: Theme) -> list[tuple[str, str]]:
        """The colour and the dash of each entry, where those are kinds of edges."""
        samples = [sample for _, sample in self.entries]
        if self.kind == "dash":
            return [(theme.edge, dash) for dash in samples]
        return list(zip(samples, self.dashes or [SOLID] * len(samples), strict=True))


def has_remarks(look: Appearance) -> bool:
    """Whether the footer explains what we chose to show. It is both a caption and a legend."""
    return look.captions and look.legend


def key_title(column: Column) -> str:
    return shortened(printable(column), LONGEST_KEY) if isinstance(column, str) else ""


def assign_samples(
    texts: Sequence[str | None], samples: Sequence[str], rest: str, scales: Scales, channel: str
) -> tuple[list[str], list[tuple[str, str]], int]:
    """A sample for each text, the legend's entries, and how many categories share `rest`.

    Those are the rarest, if there are more than samples. A missing text gets `rest` too, and then
    no category does.
    """
    counts = Counter(text for text in texts if text is not None)
    has_rest = None in texts or len(counts) > len(samples)
    free = [i for i, sample in enumerate(samples) if not (has_rest and sample == rest)]
    shown = scales.foremost(channel, [text for text, _ in counts.most_common()], len(free))
    slots = scales.slots(channel, shown := sorted(shown, key=natural_key), free)
    sample: dict[str | None, str] = {text: samples[slots[text]] for text in shown}
    entries = [(shortened(text, LONGEST_KEY), sample[text]) for text in shown]
    others = len(counts) - len(shown)
    if shared := [count_of(others, "other")] * bool(others) + ["no value"] * (None in texts):
        entries.append((", ".join(shared), rest))
    return [sample.get(text, rest) for text in texts], entries, others


def sample_keys(
    kind: Literal["size", "width"], title: str, values: Floats, domain: Floats, most: float
) -> list[Key]:
    """The ends of the domain and a round value between, for `multiples` of up to `most`."""
    low, high = domain.tolist()
    if not low < high:
        return []
    middle = float(f"{low * 0.6 + high * 0.4:.1g}")
    if (np.nan_to_num(np.append(values, domain)) % 1 == 0).all() and math.isfinite(middle):
        middle = float(round(middle))
    shown = [low, middle, high] if low < middle < high else [low, high]
    samples = multiples(np.array(shown), domain, most) ** (0.5 if kind == "size" else 1)
    return [Key(kind, title, list(zip(distinct_numerals(shown), samples.tolist(), strict=True)))]


def combined(colors: list[Key], forms: list[Key]) -> list[Key]:
    """One key for colours and for shapes or dashes, if they list the same categories."""
    form = {text: sample for key in forms for text, sample in key.entries}
    texts = [text for key in colors if key.kind == "categories" for text, _ in key.entries]
    if len(colors) == len(forms) == 1 and sorted(texts) == sorted(form):
        samples = [form[text] for text in texts]
        shapes, dashes = (samples, ()) if forms[0].kind == "shape" else ((), samples)
        return [replace(colors[0], shapes=shapes, dashes=dashes)]
    return colors + forms


def distinct_numerals(values: Sequence[float]) -> list[str]:
    for digits in range(3, 18):
        texts = [number_text(value, digits) for value in values]
        if len(set(texts)) == len(texts):
            break
    return texts
