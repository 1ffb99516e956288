"""Long names in their shortest distinct form."""

import random

import pytest

from roundel.render.appearance.shortening import PAGE_ROOM, shortest_distinct
from roundel.render.appearance.wrapping import folded

PATHS = [f"company.product.package.module.function_{i}" for i in range(40)]
PROSE = [f"Person {i}. A description that goes on for a good while" for i in range(40)]


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        (PATHS, {"app.jobs.queue.submit_job": "submit_job", "app.jobs.queue.run": "queue.run"}),
        (PATHS, {"app.jobs.create": "jobs.create", "app.users.create": "users.create"}),
        (PATHS, {"src/ui/button/index.test.ts": "index.test.ts", "a::b::Parser": "Parser"}),
        (PATHS, {"org.shop.Cart.total(java.lang.String)": "total", "www.news.com": "news.com"}),
        (PATHS, {"ann.marie@mail.example": "ann.marie@mail.example", "setup.cfg": "setup.cfg"}),
        (PROSE, {"Lovelace (Ada). Writer": "Lovelace", "Dr. J. Smith: chemist": "Dr. J. Smith"}),
        (PROSE, {"Curie (Marie). Chemist": "Curie (Marie)", "Curie (Eve). Writer": "Curie (Eve)"}),
        (PROSE, {"word " * 20 + "end": "word word word word word word…"}),
        (PROSE, {"word " * 20 + end: f"word word word…word word {end}" for end in ("one", "two")}),
        (PATHS, {"Go (programming language)": "Go", "76561199100564287": "…564287"}),
        (PROSE, {"ingrid-1774535360501": "ingrid…", "route-66": "route-66", "": ""}),
    ],
)
def test_names_keep_what_tells_them_apart(others, expected):
    short, remarks = shortest_distinct([*expected, *others])
    assert short[: len(expected)] == list(expected.values())
    assert remarks


def test_names_that_have_room_stay_whole():
    assert shortest_distinct(PATHS[:5] + PROSE[:5]) == (PATHS[:5] + PROSE[:5], [])


@pytest.mark.parametrize("seed", range(10))
def test_distinct_names_stay_distinct_and_none_grows(seed):
    rng = random.Random(seed)
    parts = ["alpha", "gamma", "x", ".", ". ", "/", " (", ")", ", ", " ", "\n", "-1234567890"]
    names = ["".join(rng.choices(parts, k=rng.randint(1, 30))) for _ in range(300)]
    assert sum(map(len, names)) > PAGE_ROOM
    short, _ = shortest_distinct(names)
    assert len(set(short)) == len(set(names)) == len(set(zip(names, short, strict=True)))
    assert all(0 < len(own) <= len(name) for name, own in zip(names, short, strict=True))


def test_a_long_slug_folds_at_a_hyphen():
    assert folded("martyrdom-of-polycarp") == "martyrdom-\nof-polycarp"
    assert folded("Jean-Paul") == "Jean-Paul"
