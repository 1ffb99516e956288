"""`python -m roundel`."""

import sys

from roundel.cli import run_as_program

sys.exit(run_as_program())
