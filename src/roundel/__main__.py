"""`python -m roundel`."""

import sys

from roundel.cli import main

sys.exit(main())
