"""Whether a tree's labels can do without turning, which only placing them both ways shows."""

import math

import numpy as np

from roundel.render.labels.placement import STRUCK
from roundel.render.labels.settled import Labels
from roundel.render.primitives.boxes import Ink

MOST_LEVELLED = 150  # labels, which bounds the time
MOST_TURNED = 36  # more form rows, which are tidier than level labels that dodge each other
STRAYS = 0.25  # a lesser share of turned labels looks like a slip
POINTED, POINTED_STRAYS = 0.05, 0.5  # the share of the turned ones that may take a leader instead


def is_worth_levelling(labels: Labels) -> bool:
    return 0 < _turned(labels) <= MOST_TURNED and len(labels.vertices) <= MOST_LEVELLED


def is_better_level(level: Labels, usual: Labels, ink: Ink) -> bool:
    """Whether no label is turned, lost or put on an edge, and few more need a leader."""
    turned = _turned(usual)
    share = POINTED_STRAYS if turned < STRAYS * len(usual.vertices) else POINTED
    struck = [np.count_nonzero(ink.under(one.boxes) > STRUCK) for one in (level, usual)]
    return (
        not _turned(level)
        and len(level.vertices) >= len(usual.vertices)
        and len(level.links) >= len(usual.links)
        and len(level.leaders) <= len(usual.leaders) + math.ceil(share * turned)
        and bool(struck[0] <= struck[1])
    )


def _turned(labels: Labels) -> int:
    return int(np.count_nonzero(np.abs(labels.boxes[:, 5]) > 1e-9))
