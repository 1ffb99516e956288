"""The colour behind a text. A halo or a plate in it parts the lines there, and leaves no patch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from roundel.model.arrays import Floats
from roundel.model.geometry import angles_of
from roundel.render.primitives.boxes import plates_under
from roundel.render.primitives.layers import Layer


@dataclass(frozen=True)
class Backdrop:
    disks: Sequence[tuple[float, str]]  # radii and tints, from the outermost inward
    paper: str
    span: tuple[float, float]  # the angles between which they lie

    def behind(self, boxes: Floats) -> list[str]:
        """The colour at the middle of each box."""
        colors = [self.paper, *(tint for _, tint in self.disks)]
        radii = [-radius for radius, _ in self.disks]
        start, end = self.span
        within = (angles_of(boxes[:, :2]) - start) % math.tau <= end - start
        return [colors[i] for i in within * np.searchsorted(radii, -np.hypot(*boxes.T[:2]))]

    def plates(self, name: str, boxes: Floats) -> list[Layer]:
        colors = np.array(self.behind(boxes))
        return [
            plates_under(name, boxes[colors == color], color)
            for color in dict.fromkeys(colors.tolist())
        ]
