"""Try the last commit as its users get it. Run by `cargo rehearse`, from the top of a checkout.

Usage: rehearse.py EVCXR TRIAL ...

Everything is installed afresh into a temporary folder but for EVCXR, which is slow to build.
"""

import sys
import tempfile
import time
from pathlib import Path

import command
import hub
import library
from stage import Stage

TRIALS = {
    "library": library.rehearse,
    "install": command.rehearse_install,
    "archive": command.rehearse_archive,
    "hub": hub.rehearse,
}


def main() -> None:
    evcxr, *names = sys.argv[1:]
    for name in names:
        start = time.monotonic()
        with tempfile.TemporaryDirectory(prefix="ferrers-rehearsal-") as folder:
            TRIALS[name](Stage(Path(folder), Path(evcxr)))
        print(f"ok      {name} ({time.monotonic() - start:.0f} s)", flush=True)


if __name__ == "__main__":
    main()
