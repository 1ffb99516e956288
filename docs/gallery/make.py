"""Regenerate every picture in the docs: python docs/gallery/make.py [TOPIC]..."""

import runpy
import sys
from pathlib import Path

HERE = Path(__file__).parent

if __name__ == "__main__":
    for script in sorted(HERE.glob("*.py")):
        if script.stem in sys.argv[1:] or len(sys.argv) == 1:
            make = runpy.run_path(str(script)).get("make")
            if make is not None:
                print(script.stem, flush=True)
                make(HERE.parent / "pictures")
