"""A row for each vertex, with those that it chose: Pupil, Choice 1, Choice 2."""

import re
from bisect import insort
from collections import Counter
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

from roundel.formats import limits
from roundel.formats.options import ReadOptions
from roundel.formats.parent_columns import names_a_parent
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.readings import NAMED, POSSIBLE, SHOWN, Reading
from roundel.formats.tables.headers import COUNTER_WORDS, SAYS_SEVERAL, likely_ends
from roundel.formats.tables.names import add_names
from roundel.formats.tables.networks import network_column, typed_test
from roundel.formats.tables.profile import Column, Profile
from roundel.formats.tables.table import FOR_PLAIN, SAMPLE_ROWS, header_key
from roundel.formats.values import holds_text
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_RANK = re.compile(
    rf"^(?:{'|'.join(_ORDINALS)})\b|\d+(?:st|nd|rd|th)\b|\d+(?=\D*$)|(?<=[ _])[a-f]$", re.I
)
_SAYS_CHOICE = re.compile(r"choice|preference|nominat|nominee|^nom$|^pick|^parent|wahl|choix")
# Two of these columns may also be the ends of an edge.
_SAYS_PERSON = re.compile(r"friend|alter|peer|buddy|contact|partner|neighbo|colleague|advi|like")
_SAYS_PARENT = re.compile(r"(id)?(father|mother|sire|dam)(id)?")
_SAYS_NEED = re.compile(r"prereq|require[sm]|depend(s|enc)|predecessor")
_FOUNDER = frozenset({"", "0", "NA"})
_FEWEST_CHOOSERS = 3  # with fewer, attributes share their values by chance
_FEWEST_BARE = 4  # rows without a header; three rows of three cells may as well be edges
_FEWEST_UNSAID = 3  # columns of numbers that may be choices under any header; two are an edge
_LEAST_CHOSEN = 1 / 3  # of the rows; ratings from 1 to 5 name the first five by chance
_HIGHEST_RATING = 10
_CHOOSER_REACH = 8  # columns; a form puts its time stamps and addresses first
_MOSTLY = 0.8  # a few answer twice, and a few are absent on the day


class _Question(NamedTuple):
    stem: str  # the header without its number
    columns: list[Column]

    def says(self, words: re.Pattern[str]) -> bool:
        return len(self.columns) > 1 and bool(words.search(header_key(self.stem)))


def recognise(profile: Profile, options: ReadOptions) -> Reading | None:
    header, body, columns, _ = profile
    chosen = {cell for row in body.rows[1:SAMPLE_ROWS] for cell in row[1:] if cell}
    if not header and (len(body.rows) < _FEWEST_BARE or len(chosen) < _FEWEST_CHOOSERS):
        return None
    first = int(len(columns[0].sample) == 1)  # without a header, who chose may follow its family
    later = [c for c in columns[first + 1 :] if not header and _may_answer(c, columns[first])]
    questions = _questions(columns if header else later)
    numbered = _columns([question for question in questions if len(question.columns) > 1])
    questions = [*filter(_worth_a_look, questions)]
    choosers = (c for c in columns[: _CHOOSER_REACH if header else first + 1] if c not in numbered)
    asked = {c: found for c in choosers if (found := _asked_of(profile, c, questions))}
    known = {c: len(c.names & set(chain(*_answers(c, _columns(asked[c]))))) for c in asked}
    # Row numbers choose only where no other column does, and only among themselves.
    titled = [c for c in asked if c.title or c.is_text] or filter(known.get, asked)
    if not (best := max(titled, key=lambda c: (known[c], c.is_text, len(c.names)), default=None)):
        return None
    ends, used = set(likely_ends(header) or ()), {c.index for c in _columns(asked[best])}
    if best.index in ends and ends - {best.index} <= used and len(used) > 1:
        return None  # sender, receiver and a third person
    named = any(q.says(_SAYS_CHOICE) or q.says(_SAYS_PERSON) for q in asked[best])
    shown = known[best] >= max(2, min(_LEAST_CHOSEN * len(best.names), _HIGHEST_RATING + 1))
    fit = max(NAMED * named + SHOWN * shown, 3 * POSSIBLE)
    about = f"the choices of each {quote(best.title)}"
    build = partial(_graph, profile, best, asked[best], options)
    return Reading(about, [best.index, *used], fit, build, {"format": "choices"})


def read_anyway(profile: Profile, options: ReadOptions) -> Parsed:
    """Unless they are recognised, the first column chooses: in the numbered columns, or in all."""
    if recognised := recognise(profile, options):
        return recognised.build()
    chooser, *rest = profile.columns[not profile.columns[0].title and len(profile.columns) > 2 :]
    asked = [question for question in _questions(rest) if len(question.columns) > 1]
    return _graph(profile, chooser, asked or _questions(rest), options)


def _may_answer(column: Column, chooser: Column) -> bool:
    """Without a header, a column that is full of other words describes the row."""
    worded = column.is_text and all(column.cells) and not _SAYS_PARENT.fullmatch(column.key)
    return not worded or not column.sample.isdisjoint(chooser.names)


def _questions(columns: list[Column]) -> list[_Question]:
    """The columns in series. Without a header, those of names are one series, among numbers."""
    groups: dict[str | int, _Question] = {}
    uses = Counter(column.title for column in columns)
    couples = next((pair for pair in pairwise(columns) if _may_be_parents(*pair)), ())
    for column in columns:
        title = column.title
        stem = "parent" if _SAYS_PARENT.fullmatch(column.key) else _RANK.sub("", title, count=1)
        key = header_key(stem) if stem != title or (title and uses[title] > 1) else column.index
        key = "" if column.heading is None and not column.is_text else key
        key = "parent" if column in couples and key in ("", column.index) else key
        stem = " ".join(stem.strip(" _.-#:").split())
        insort(groups.setdefault(key, _Question(stem, [])).columns, column, key=_rank)
    return list(groups.values())


def _may_be_parents(*pair: Column) -> bool:
    """In a pedigree of numbers the founders have no parents, and no father is a mother."""
    fathers, mothers = (c.sample - {"0"} for c in pair)
    if fathers & mothers or any(c.is_text or c.is_measure or len(c.sample) < 2 for c in pair):
        return False
    return sum({c.cell(row) for c in pair} <= _FOUNDER for row in pair[0].body.rows) > 1


def _rank(column: Column) -> int:
    text = found[0].lower() if (found := _RANK.search(column.title)) else ""
    digits = "0" + "".join(filter(str.isdecimal, text))[:9]
    return _ORDINALS.index(text) + 1 if text in _ORDINALS else int(digits)


def _columns(questions: list[_Question]) -> list[Column]:
    return [column for question in questions for column in question.columns]


def _worth_a_look(question: _Question) -> bool:
    """By the first rows alone, so that a long edge list or a wide matrix costs nothing."""
    first, *others = question.columns
    if not others:
        one_parent = names_a_parent(first.key) and not first.key.endswith("s")
        return not one_parent and (first.is_text or bool(SAYS_SEVERAL.match(first.key)))
    if question.says(_SAYS_CHOICE) or question.says(_SAYS_PERSON) or first.is_text:
        return True
    values = set().union(*(column.sample for column in question.columns))
    return not first.is_measure and len(others) < len(values)


def _answers(chooser: Column, columns: list[Column]) -> list[list[str]]:
    """The vertices that each of the first rows chose in these columns."""
    rows = chooser.body.rows[: 5 * SAMPLE_ROWS] if columns else []
    return [[v for c in columns for v in c.items(c.cell(row), chooser.names)] for row in rows]


def _asked_of(profile: Profile, chooser: Column, questions: list[_Question]) -> list[_Question]:
    # What follows two ends describes their edge, so choices come after who chose.
    said = [q for q in questions if q.says(_SAYS_CHOICE) or _SAYS_NEED.match(q.columns[0].key)]
    later = [q for q in questions if q.columns[0].index > chooser.index or q in said]
    several = later and (_columns(later)[1:] or not "".join(later[0].columns[0].sample).isalnum())
    asked = [question for question in later if several and _is_answered(profile, question, chooser)]
    # Beside answers that name other rows, those that name none describe the row.
    asked = [q for q in asked if chooser.names & set(chain(*_answers(chooser, q.columns)))] or asked
    rows = _answers(chooser, columns := _columns(asked))
    if len(columns) < 2 and all(len(chooser.names.intersection(row)) < 2 for row in rows):
        return []  # one choice a row is an edge list
    # In home, away and winner, each row has one name twice.
    repeated = all(len({chooser.cells[i], *row}) <= len(row) for i, row in enumerate(rows))
    few = chooser.index and len(chooser.names) < _FEWEST_CHOOSERS
    return [] if len(asked) == len(columns) and (repeated or few) else asked


def _is_answered(profile: Profile, question: _Question, chooser: Column) -> bool:
    """Whether a question's columns hold choices, if `chooser` names those who choose."""
    rows, total = _answers(chooser, question.columns), len(chooser.cells)
    first, count = question.columns[0], len(question.columns)
    known = (chosen := set(chain(*rows))) & chooser.names
    says_choice, says_person = question.says(_SAYS_CHOICE), question.says(_SAYS_PERSON)
    # Whole classes may share their numbers, or answer again in each wave.
    again = says_choice and (known or network_column(profile.header))
    if not chosen or len(chooser.names) < min(2 if again else _MOSTLY * total, total):
        return False
    selves = sum(name in row for name, row in zip(chooser.cells, rows, strict=False))
    if 2 * selves > len(rows) or (first.is_measure and count == 1 and not first.key.endswith("s")):
        return False  # a winner and two players, or one name twice
    lists = count == 1 and any(len(row) > 1 for row in rows)
    repeats = sum(len(set(row)) < len(row) for row in rows) > len(rows) / 10
    share = len(known) / len(chosen)
    if holds_text(chosen):
        if not (profile.header or says_choice):
            return sum(v in known for v in chain(*rows)) >= _MOSTLY * sum(map(len, rows))
        series = says_person or (first.index == 1 and not repeats)
        if says_choice or (count > 2 and series):
            return not chosen <= {"x", "X", "yes", "no"}
        return share >= 1 / 2 or (says_person and share > 0) or (lists and share > 1 / 4)
    # Numbers are ratings, ends or entries of a matrix, unless header and cells agree.
    if share < 1 / 2 or repeats:
        return False
    if says_choice or says_person or (lists and len(known) > min(total / 3, _HIGHEST_RATING)):
        counts_edges = count == 2 and chooser.key in COUNTER_WORDS
        return len(chosen) > 2 - (says_choice or lists) and (says_choice or not counts_edges)
    # Under a header such as Q1_1, they must range over the ids, as no rating or rank does.
    ranging = len(known) > max(count + bool(profile.header), len(rows) / 2)
    bare = not profile.header and len({*map(len, rows)}) == 1  # a few such rows may be edges
    spread = ranging and not (bare and count + 1 < total <= _HIGHEST_RATING)
    shown = spread if count >= _FEWEST_UNSAID else count == 2 and _may_be_parents(*question.columns)
    return shown and share >= _MOSTLY and not selves


def _graph(
    profile: Profile, chooser: Column, asked: list[_Question], options: ReadOptions
) -> Parsed:
    body, columns, several = profile.body, _columns(asked), len(asked) > 1
    bare = "" if profile.header else " If the rows list neighbours, use --format adjlist."
    note(
        f"{body.name} was read as choices: an arrow from each {quote(chooser.title)} to its "
        f"{name_some([column.title for column in columns])}. {FOR_PLAIN}{bare}"
    )
    if several:
        note(
            f"{body.name}: the answers to {name_some([question.stem for question in asked])} "
            f"were all read. For one, use --keep-edges {typed_test('question', asked[0].stem)}."
        )
    choosers, records = chooser.cells, profile.attributes([chooser, *columns])
    body.remark([i for i, name in enumerate(choosers) if not name], "skipped; it names no vertex.")
    parsed, again = Parsed(body.name, directed=True), list[int]()
    for i in filter(choosers.__getitem__, options.keep_vertices.narrow(choosers, records)):
        again += [i] if (name := choosers[i]) in parsed.vertices else []
        parsed.vertices.setdefault(name, {}).update(records[i])
        for question in asked:
            for rank, column in enumerate(question.columns, 1):
                own: Attributes = {"choice": rank} if len(question.columns) > 1 else {}
                own |= {"question": question.stem} if several else {}
                chosen = column.items(column.cells[i], chooser.names)
                parsed.edges += [(name, other, dict(own)) for other in chosen]
        limits.require_at_most(len(parsed.edges), limits.MOST_EDGES, "edges", body.name)
    add_names(parsed, chooser, [c for c in profile.columns if c not in columns])
    if again:
        title = network_column(profile.header) or "COLUMN"
        test = typed_test(title, records[0].get(title, "VALUE"))
        body.remark(
            again,
            f"{quote(choosers[again[0]])} has an earlier row, and both were read as one vertex. "
            f"If the rows belong to several networks, choose one with --keep-vertices {test}.",
        )
    if absent := [*dict.fromkeys(v for _, v, _ in parsed.edges if v not in parsed.vertices)]:
        note(f"{body.name}: chosen without having a row, and added: {name_some(absent)}.")
        parsed.vertices |= {name: {} for name in absent}
    return parsed
