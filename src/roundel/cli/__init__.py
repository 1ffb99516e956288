"""The command line. Each command has a file, and imports the library only when it runs."""

import gc
import logging
import os
import sys
from collections.abc import Sequence

from cyclopts import App, CycloptsError, Parameter

from roundel import __version__
from roundel.model.errors import RoundelError
from roundel.model.notes import logger

BAD_INPUT = 2
INTERRUPTED = 130
BROKEN_PIPE = 141

COMMANDS = {
    "draw": "Draw a graph on rings.",
    "check": "Decide whether the rings can be drawn without crossings, with a proof.",
    "outerplanarity": "Find the fewest rings on which a planar graph has no crossings.",
    "render": "Turn a saved drawing into a picture or another format.",
}

# Starting up makes a million objects and little garbage. Python looks for it after every 700.
OBJECTS_BETWEEN_COLLECTIONS = 100_000


def run_as_program() -> int:
    """`main`, for a process that ends with it."""
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    status = main()
    gc.freeze()  # spares the collections at exit, which take 0.3 s once numba is loaded
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    app = App(
        name="roundel",
        help="Draw graphs on concentric rings, with few crossings or provably none.",
        version=__version__,
        help_format="plaintext",
        default_parameter=Parameter(negative=()),
        result_action="return_value",
    )
    for rank, (name, summary) in enumerate(COMMANDS.items()):
        app.command(f"roundel.cli.{name}:{name}", name=name, help=summary, sort_key=rank)
    notes = logging.StreamHandler(sys.stderr)
    notes.setFormatter(logging.Formatter("note: %(message)s"))
    logger.addHandler(notes)
    try:
        status = app(arguments, exit_on_error=False, print_error=False)
        sys.stdout.flush()
    except (RoundelError, CycloptsError) as error:
        fix = " See roundel COMMAND --help." if isinstance(error, CycloptsError) else ""
        print("error:", " ".join(str(error).splitlines()) + fix, file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output once more on exit, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    finally:
        logger.removeHandler(notes)
    return int(status or 0)
