"""Time our kernel on the cells that `cargo race cells` then times in the page.

Usage: cells.py FILE

FILE receives the seconds as JSON. Jupyter must already be pointed at our kernel.
"""

import json
import sys
from pathlib import Path

from kernel import CHAPTERS, OURS, cells, first_result, kernel, seconds_for


def times_of(chapter: str) -> dict[str, object]:
    first = first_result(OURS, chapter)
    with kernel(OURS) as client:
        each = [seconds_for(client, code) for code, _ in cells(chapter)]
    return {"first": first, "cells": each}


def main() -> None:
    Path(sys.argv[1]).write_text(json.dumps({chapter: times_of(chapter) for chapter in CHAPTERS}))


if __name__ == "__main__":
    main()
