"""Where scores are cut into rings, and what the rings are then called."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from roundel.columns.values import finite_number
from roundel.model.arrays import Floats, Ints
from roundel.model.errors import RoundelError, count_of, quote
from roundel.model.notes import note

Bins: TypeAlias = str | Iterable[float] | None

MOST_BINS = 1_000
FEWEST_DIGITS, ALL_DIGITS = 3, 17
LARGEST_PLAIN = 1e9  # larger numbers are written with an exponent
EMPTY = "none"  # the caption of a quantile that ties have left without vertices


def cut_into_rings(scores: Floats, count: int, bins: Bins) -> tuple[Ints, list[str]]:
    """Each score's ring, the highest innermost, and the rings' captions. There is a score."""
    if bins is None:
        cuts = _growing_cuts(np.sort(scores)[::-1], count)
    elif isinstance(bins, str) and bins in ("quantile", "equal"):
        if count > MOST_BINS:
            raise RoundelError(f"The count of {bins} bins is at most {MOST_BINS:,}. Give fewer.")
        cuts = (_quantile_cuts if bins == "quantile" else _equal_cuts)(np.sort(scores), count)
    else:
        cuts = _given_cuts(bins)
    ring = len(cuts) - _bin_of(scores, cuts)
    if bins is None or not len(cuts) or (isinstance(bins, str) and bins == "quantile"):
        return ring, ring_ranges(scores, ring, len(cuts) + 1)
    return ring, _intervals(scores, cuts, are_given=not (isinstance(bins, str) and bins == "equal"))


def _bin_of(scores: Floats, cuts: Floats) -> Ints:
    """From the lowest bin up. A score on a cut belongs to the higher bin."""
    return np.searchsorted(cuts, scores, side="right")


def _growing_cuts(ranked: Floats, count: int) -> Floats:
    """Of the places where the score drops, those nearest to ring sizes of 1 : 2 : ... : count."""
    drops = 1 + np.flatnonzero(ranked[:-1] != ranked[1:])
    if len(drops) + 1 < count:
        count = len(drops) + 1
        note(f"Equal scores share a ring, which leaves {count_of(count, 'ring')}.")
    cuts, earliest = [], 0
    for i in range(1, count):
        wanted = len(ranked) * i * (i + 1) / (count * (count + 1))
        latest = len(drops) - (count - i)  # leaves a drop for every cut to come
        after = int(np.searchsorted(drops, wanted))
        around = [min(max(j, earliest), latest) for j in (after - 1, after)]
        chosen = around[int(np.argmin(np.abs(drops[around] - wanted)))]
        cuts.append(ranked[drops[chosen] - 1])
        earliest = chosen + 1
    return np.array(cuts[::-1])


def _quantile_cuts(rising: Floats, count: int) -> Floats:
    """The least score at or above each quantile: the same bins, and nothing is rounded."""
    return rising[-(-(len(rising) - 1) * np.arange(1, count) // count)]


def _equal_cuts(rising: Floats, count: int) -> Floats:
    if not np.isfinite(rising).all():
        raise RoundelError("Equal bins need finite scores. Use --bins quantile, or give the cuts.")
    # In decimals, so that 0.3 lies on the cut halfway from 0.1 to 0.5.
    low, high = Fraction(str(rising[0])), Fraction(str(rising[-1]))
    return np.array([float(low + (high - low) * i / count) for i in range(1, count) if low < high])


def _given_cuts(bins: object) -> Floats:
    parts = bins.split(",") if isinstance(bins, str) else bins
    cuts = []
    if isinstance(parts, Iterable) and not isinstance(parts, Mapping | bytes):
        cuts = [finite_number(part) for part in parts]
    if not cuts or None in cuts:
        raise RoundelError(
            f"The bins cannot be {quote(bins)}. Give quantile, equal, or the numbers to cut at, "
            "such as 1,2.5. For a number of rings, use --count (count=)."
        )
    if len(set(cuts)) < len(cuts) or len(cuts) >= MOST_BINS:
        raise RoundelError(f"Give each cut of the bins once, and fewer than {MOST_BINS:,} in all.")
    return np.sort(np.array(cuts, dtype=np.float64))


def ring_ranges(scores: Floats, ring: Ints, count: int) -> list[str]:
    """The least and greatest score of each ring, with the digits that tell the rings apart."""
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, ring, scores)
    np.maximum.at(high, ring, scores)
    used = np.unique(ring).tolist()
    for digits in range(FEWEST_DIGITS, ALL_DIGITS + 1):
        if all(
            float(_text(low[inner], digits)) > float(_text(high[outer], digits))
            for inner, outer in pairwise(used)
        ):
            break
    captions = [EMPTY] * count
    for i in used:
        captions[i] = _span(_text(low[i], digits), _text(high[i], digits))
    return captions


def _intervals(scores: Floats, cuts: Floats, are_given: bool) -> list[str]:
    """The cuts round each ring, with the digits that leave every score on its side of them."""
    for digits in range(FEWEST_DIGITS, ALL_DIGITS + 1):
        texts = [_text(cut, digits) for cut in cuts]
        shown = np.array(texts, dtype=np.float64)
        if (shown == cuts).all() or (
            not are_given
            and (np.diff(shown) > 0).all()
            and (_bin_of(scores, shown) == _bin_of(scores, cuts)).all()
        ):
            break
    between, lowest = [f"{low} to <{high}" for low, high in pairwise(texts)], f"under {texts[0]}"
    both = np.concatenate([scores, cuts])
    if (np.abs(both) < LARGEST_PLAIN).all() and (both % 1 == 0).all():  # counts, or marks
        between = [_span(f"{low:.0f}", f"{high - 1:.0f}") for low, high in pairwise(cuts)]
        lowest = f"{cuts[0] - 1:.0f}" if scores.min() == cuts[0] - 1 else lowest
    return [f"{texts[-1]} or more", *reversed(between), lowest]


def _span(least: str, most: str) -> str:
    return least if least == most else f"{least}{' to ' if least[0] == '-' else '–'}{most}"


def _text(score: float, digits: int) -> str:
    if math.isfinite(score) and 10 ** (digits - 1) <= abs(score) < LARGEST_PLAIN:
        return f"{score:.0f}"
    return f"{score + 0.0:.{digits}g}"  # adding zero takes the sign off -0.0
