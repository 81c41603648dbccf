"""Start evcxr on a copy of a finished build of the library, and supervise its cells.

Usage: launch_kernel.py EVCXR SYSROOT STANDARD_LIBRARY CONNECTION_FILE

This file lies in the kernel's folder, which it needs only to read. Each kernel builds its cells
in a temporary folder of its own.
"""

import contextlib
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
from lifetime import end_children_with_launcher, watch_server
from relay import Relay
from supervisor import Supervisor

HERE = Path(__file__).parent
# Cargo's `target` folder, as the first kernel left it.
SEED = HERE / "seed"
PREFIX = "ferrers-kernel-"


def temporary_root() -> Path:
    """A space in the path of its build folder breaks evcxr."""
    choices = [tempfile.gettempdir(), os.environ.get("PROGRAMDATA", "/tmp")]
    return Path(next((folder for folder in choices if " " not in folder), choices[0]))


def sweep(root: Path) -> None:
    """Remove the folders of kernels that were killed before they could."""
    for folder in root.glob(f"{PREFIX}*"):
        owner = folder.name.split("-")[2]
        if owner.isdigit() and not psutil.pid_exists(int(owner)):
            shutil.rmtree(folder, ignore_errors=True)


def prepare(build: Path) -> Path:
    """Return the folder for evcxr. It overwrites Cargo's settings there, so ours go above it."""
    (build / ".cargo").mkdir()
    shutil.copyfile(HERE / "cargo.toml", build / ".cargo" / "config.toml")
    cells = build / "cells"
    cells.mkdir()
    if SEED.exists():
        # The copy keeps the files' times, by which Cargo knows that they are fresh.
        shutil.copytree(SEED, cells / "target")
    return cells


def keep_seed(cells: Path) -> None:
    unfinished = SEED.with_suffix(".part")
    of_cells = shutil.ignore_patterns("incremental", "*code_[0-9]*", "*ctx*")
    shutil.copytree(cells / "target", unfinished, ignore=of_cells, dirs_exist_ok=True)
    unfinished.rename(SEED)


def has_own_settings() -> bool:
    """evcxr prefers an evcxr.toml beside the notebook to ours.

    A copy of the repository's does not count, since its path to the library is relative.
    """
    try:
        return b'ferrers = { path = "../crate" }' not in Path("evcxr.toml").read_bytes()
    except OSError:
        return False


def environment(sysroot: str, standard_library: str, cells: Path) -> dict[str, str]:
    variables = {
        **os.environ,
        "EVCXR_CONFIG_DIR": str(HERE),
        "EVCXR_TMPDIR": str(cells),
        "FERRERS_FOLDER": os.getcwd(),
        # On starting, evcxr overwrites any specification named `rust` that it finds here, or by
        # default in the user's own Jupyter folder.
        "JUPYTER_PATH": str(cells / "nowhere"),
        "RUST_SRC_PATH": str(HERE / "standard"),
        # Only the compiler that built the seed can use it.
        "RUSTUP_TOOLCHAIN": sysroot,
    }
    if not has_own_settings():
        # Our prelude lifts this once the library is loaded, so that `:dep` can fetch a crate.
        variables["CARGO_NET_OFFLINE"] = "true"
    # Cells load Rust's standard library by a relative path, which misses from a deep folder.
    loader = {"win32": "PATH", "darwin": "DYLD_FALLBACK_LIBRARY_PATH"}
    for name, first in [
        ("PATH", os.path.join(sysroot, "bin")),
        (loader.get(sys.platform, "LD_LIBRARY_PATH"), standard_library),
    ]:
        variables[name] = os.pathsep.join(filter(None, [first, variables.get(name)]))
    return variables


def kill_with_children(kernel: psutil.Process) -> None:
    with contextlib.suppress(psutil.Error):
        for process in [*kernel.children(recursive=True), kernel]:
            with contextlib.suppress(psutil.Error):
                process.kill()


def main() -> int:
    evcxr, sysroot, standard_library, connection_file = sys.argv[1:5]
    # Jupyter signals a kernel's whole group, and this process must outlast evcxr to tidy up.
    signal.signal(signal.SIGINT, lambda _number, _frame: None)
    end_children_with_launcher()
    root, server_is_running = temporary_root(), watch_server()
    sweep(root)
    with contextlib.ExitStack() as stack:
        build = Path(tempfile.mkdtemp(prefix=f"{PREFIX}{os.getpid()}-", dir=root))
        stack.callback(shutil.rmtree, build, ignore_errors=True)
        cells = prepare(build)
        relay = Relay(json.loads(Path(connection_file).read_bytes()))
        stack.callback(relay.close)
        (build / "connection.json").write_text(json.dumps(relay.kernel_connection))
        is_stray = Path("evcxr.toml").exists() and not has_own_settings()
        kernel = subprocess.Popen(
            [evcxr, "--control_file", build / "connection.json"],
            env=environment(sysroot, standard_library, cells),
            cwd=build if is_stray else None,
        )
        stack.callback(kill_with_children, psutil.Process(kernel.pid))
        supervisor = Supervisor(relay, kernel.pid, (HERE / "prelude.evcxr").read_text("utf-8"))
        while kernel.poll() is None and server_is_running():
            supervisor.step()
        if kernel.returncode == 0 and not SEED.exists():
            keep_seed(cells)
        return kernel.returncode or 0


if __name__ == "__main__":
    sys.exit(main())
