"""An empty folder in which to install and run things, knowing nothing of the checkout."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

CHECKOUT = Path.cwd()
# p(200), from MacMahon's table.
P_200 = "3972999029388"


def expect(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED  {what}")
    print(f"        {what}", flush=True)


def offline(*command: str | Path) -> list[str | Path]:
    """The command, run where loopback is the only network. It needs Linux."""
    as_root = [] if os.geteuid() == 0 else ["--map-root-user"]
    script = 'ip link set lo up && exec "$@"'
    return ["unshare", "--net", "--mount", *as_root, "sh", "-c", script, "sh", *command]


class Stage:
    def __init__(self, top: Path, evcxr: Path) -> None:
        self.top = top
        self.evcxr = evcxr
        self.work = top / "Mes leçons d'été"
        self.work.mkdir()
        ours = ("JUPYTER", "CARGO_MANIFEST", "CARGO_PKG", "FERRERS_CACHE", "LD_LIBRARY_PATH")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        # Cargo keeps its copy of a git repository here. The downloaded crates are shared.
        real = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
        self.cargo_home = top / "cargo"
        self.cargo_home.mkdir()
        for name in ("registry", "config.toml"):
            if (real / name).exists():
                (self.cargo_home / name).symlink_to(real / name)
        self.env["CARGO_HOME"] = str(self.cargo_home)

    def run(self, *command: str | Path, cwd: Path | None = None) -> str:
        """What the command prints. It must succeed."""
        return subprocess.check_output(command, cwd=cwd or self.work, env=self.env, text=True)

    def clone(self) -> Path:
        self.run("git", "clone", "--quiet", CHECKOUT, self.top / "clone")
        return self.top / "clone"

    def lend_evcxr(self, cache: Path) -> None:
        copy = cache / self.evcxr.relative_to(self.evcxr.parents[2])
        copy.parent.mkdir(parents=True)
        shutil.copy(self.evcxr, copy)

    def unpack_archive(self) -> Path:
        """Build the release archive, and return the folder that it holds."""
        printed = subprocess.check_output(["cargo", "archive"], text=True)
        self.run("tar", "-xzf", printed.splitlines()[-1], cwd=self.top)
        return next(self.top.glob("ferrers-*"))
