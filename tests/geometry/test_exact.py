import random
from fractions import Fraction

import pytest

from roundel.geometry.exact import exact_point, turn


@pytest.mark.parametrize("bits", [8, 600])
def test_a_point_a_hair_off_a_line_is_on_that_side(bits):
    rng = random.Random(bits)

    def number():
        return Fraction(rng.getrandbits(bits) - 2 ** (bits - 1), rng.getrandbits(bits) + 1)

    for _ in range(200):
        x, y, dx, dy, along = (number() for _ in range(5))
        side = rng.choice([-1, 0, 1])
        off = Fraction(side, 2 ** (3 * bits))
        c = x + along * dx - off * dy, y + along * dy + off * dx
        assert turn(*map(exact_point, [(x, y), (x + dx, y + dy), c])) == side
