"""Where the outside tests are, for the benchmarks beside this file. They are not distributed."""

import sys
from pathlib import Path


def outside_folder() -> Path | None:
    """The folder named on the command line, or else the one beside the project. None if it has no tables."""
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[2] / "shared" / "data" / "outside"
    if any(folder.glob("*.csv")):
        return folder
    print(f"Accuracy skipped: there are no tables of tests in {folder}")
    return None
