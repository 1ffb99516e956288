"""The user's tests of edges and of vertices, which a table's reader applies to its rows."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import compress
from typing import Any

from roundel.columns.values import as_spelt, names_in
from roundel.formats.conditions import Condition, parse_condition, values_found
from roundel.formats.parsed import Attributes, Parsed
from roundel.model.errors import count_of, name_some, quote, suggest
from roundel.model.notes import finding

Columns = Mapping[str, Sequence[Any]]  # values that are no attributes, such as an edge's ends


class Filter:
    """The tests of one flag, for one reading.

    The reader of a table applies them to its rows before it merges these. What is still `pending`
    after that is applied to the graph.
    """

    def __init__(self, noun: str, given: object = None) -> None:
        self.noun, self.flag = noun, f"--keep-{noun}"
        texts = given if isinstance(given, list | tuple) else [] if given is None else [given]
        self.tests = [parse_condition(text, self.flag) for text in texts]
        self.pending = list(self.tests)
        self.lost: set[Hashable] = set()  # the vertices of which no row passed
        self.cut = 0  # the edges that went with the vertices that failed
        self.tallies: list[str] = []
        self.vouched: list[Condition] = []  # tests that may keep nothing

    def choose(self, records: Sequence[Attributes], columns: Columns) -> list[bool]:
        """Which records pass all pending tests, which are then done."""
        tests, self.pending = self.pending, []
        return self._passing(tests, records, columns)

    def choose_rows(
        self, records: Sequence[Attributes], columns: Columns, final: bool
    ) -> list[bool]:
        """The same by only the tests that name a column. Unless `final`, they stay pending."""
        names = [*names_in(records), *columns]
        tests = [test for test in self.pending if as_spelt(test.attribute, names) in names]
        passed = self._passing(tests, records, columns)
        if tests:
            self.tally(sum(passed), len(passed), "row")
        if final:
            self.pending = [test for test in self.pending if test not in tests]
        return passed

    def narrow(self, names: Sequence[Hashable], records: Sequence[Attributes]) -> list[int]:
        """The rows to keep of a table in which a vertex may have several."""
        if not self.pending or len(set(names)) == len(names):
            return list(range(len(names)))
        passed = self.choose_rows(records, {}, final=False)
        self.lost |= set(names) - set(compress(names, passed)) - {""}
        return list(compress(range(len(names)), passed))

    def wanted(self, attribute: str) -> str | None:
        """The value that a test asks of this attribute."""
        equal = (test for test in self.tests if test.sign == "=")
        return next((t.wanted for t in equal if t.attribute.lower() == attribute.lower()), None)

    def tally(self, kept: int, total: int, singular: str, plural: str = "") -> None:
        self.tallies.append(f"{total - kept:,} of {count_of(total, singular, plural)}")

    def report(self, tail: str = "") -> None:
        if self.tests:
            tests = " and ".join(map(str, self.tests))
            finding(f"{self.flag} {tests} left out {' and '.join(self.tallies)}{tail}.")

    def _passing(
        self, tests: list[Condition], records: Sequence[Attributes], columns: Columns
    ) -> list[bool]:
        passed, names = [True] * len(records), names_in(records) if tests else []
        for i, test in enumerate(tests):
            may_fail = any(other[1:] == test[1:] for other in self.vouched)
            values = self._values(test, names, records, columns) if records or not may_fail else []
            earlier = passed
            passed = [a and b for a, b in zip(earlier, test.holds(values), strict=True)]
            if not any(passed):
                if may_fail:
                    break
                among = f" after {' and '.join(map(str, tests[:i]))}" if i else ""
                raise test.error(
                    f" keeps no {self.noun}: the values of {quote(test.attribute)}{among} are "
                    f"{values_found([*compress(values, earlier)])}. "
                    + ("All tests must hold at once; drop one." if i else "Test for such a value.")
                )
        return passed

    def _values(
        self, test: Condition, names: list[Any], records: Sequence[Attributes], columns: Columns
    ) -> Sequence[Any]:
        if (name := as_spelt(test.attribute, names)) in names:
            return [own.get(name) for own in records]
        if (name := as_spelt(test.attribute, columns)) in columns:
            return columns[name]
        known = [*dict.fromkeys([*names, *columns])]
        fix = suggest(test.attribute, known)
        if self.noun == "vertices" and not names:
            fix = "Give a vertex table with --nodes."
        raise test.error(
            f": the {self.noun} have no attribute {quote(test.attribute)}"
            + ("" if fix.startswith("Choose") else f", only {name_some(known, most=8)}")
            + f". {fix}"
        )


def drop_vertices(parsed: Parsed, dropped: Iterable[Hashable]) -> None:
    """Remove vertices with their edges; a root among them is a root no more."""
    gone = set(dropped)
    parsed.vertices = {v: own for v, own in parsed.vertices.items() if v not in gone}
    parsed.edges = [edge for edge in parsed.edges if edge[0] not in gone and edge[1] not in gone]
    root = parsed.attributes.get("root")
    roots = root if isinstance(root, list) else [root]
    left = [v for v in roots if not (isinstance(v, Hashable) and v in gone)]
    if len(left) < len(roots):
        del parsed.attributes["root"]
        parsed.set_roots(left)
