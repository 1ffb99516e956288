"""The variants of a label: its preferred form, then at a cost the usual size or two lines."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from roundel.model.arrays import Bools, Floats, Ints
from roundel.render.appearance.wrapping import folded
from roundel.render.labels.candidates import Variants
from roundel.render.primitives.text import text_width

# Costs, beside that of about 7 for lying on one edge.
FOLDED = 6.5  # for an extra line
USUAL = 2.7  # times its weight, for a prominent label that is not enlarged
PROTRUDING = FOLDED + 1.5  # for a label that sticks out, and so had better fold
# It does if it is so many times as long as most, and as so many font sizes.
STICKING_OUT, USUAL_LENGTH = 2.2, 6.0


def variants_for(
    labels: Ints,
    subjects: Ints,
    texts: Sequence[str] | Mapping[int, str],
    sizes: Floats,
    bold: Bools | None = None,
) -> Variants:
    """The labels of the `subjects`, of which those that are `bold` are wider."""
    own = [texts[subject] for subject in subjects.tolist()]
    widths = sizes * [
        text_width(texts[s], 1.0, bold is not None and bold[s]) for s in subjects.tolist()
    ]
    lines = np.array([text.count("\n") + 1 for text in own], dtype=np.int64)
    return Variants(labels, subjects, np.array(own, object), sizes, widths, lines, 0 * sizes)


def at_usual_size(first: Variants, size: float) -> Variants:
    """The prominent labels, no larger than the rest."""
    changed = replace(
        first, size=np.full(len(first.size), size), width=first.width * size / first.size
    )
    return replace(changed, cost=USUAL * weights(first.label)).take(first.size > size)


def in_two_lines(first: Variants, size: float, bold: Bools | None) -> Variants:
    """The labels that can be broken into two lines, which is better than leaving them off."""
    texts = dict(zip(first.subject.tolist(), map(folded, first.text), strict=True))
    found = variants_for(first.label, first.subject, texts, np.full(len(texts), size), bold)
    cost = FOLDED + USUAL * weights(first.label) * (first.size > size)
    usual = max(float(np.median(first.width)) if len(texts) else 0, USUAL_LENGTH * size)
    found = replace(found, cost=cost - PROTRUDING * (first.width > STICKING_OUT * usual))
    return found.take(found.lines > first.lines)


def weights(labels: Ints) -> Floats:
    """The weight of omitting or shrinking each label, which falls with its rank."""
    return np.asarray(1 + 10 / np.sqrt(labels + 1))
