"""Tables that are no plain edge list.

Each kind's `recognise` gets the table's profile and the user's options, and gives a reading, or
None if the table cannot be of its kind. Their order means nothing.
"""

from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.readings import Reading
from roundel.formats.tables.kinds import choices, levels, parents, paths, symbols
from roundel.formats.tables.profile import Profile

RECOGNISERS = [kind.recognise for kind in (choices, levels, parents, paths, symbols)]
# The kinds that --format can ask for. The first two can be read from any table.
_READERS = {"choices": choices.read_anyway, "levels": levels.read_anyway}
_FINDERS = {"parents": parents.recognise, "paths": paths.recognise}
FORCED = (*_READERS, *_FINDERS)


def kind_readings(profile: Profile, options: ReadOptions) -> list[Reading]:
    """What a table can be besides an edge list or a matrix."""
    return [*filter(None, (kind(profile, options) for kind in RECOGNISERS if profile.body.rows))]


def read_forced(kind: str, profile: Profile, options: ReadOptions) -> Parsed:
    table = profile.whole
    if max(map(len, table.rows)) < 2 or not profile.body.rows:
        raise table.error(0, f"--format {kind} needs two columns and a row under their header.")
    if kind in _READERS:
        return _READERS[kind](profile, options)
    if reading := _FINDERS[kind](profile, options):
        return reading.build()
    raise table.error(0, f"no column holds {kind} of the rows. Leave --format {kind} out.")
