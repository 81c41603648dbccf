"""Time our kernel beside a stock evcxr that loads the library by path. Run by `cargo race kernel`.

Usage: kernel.py EVCXR [CHAPTER ...]

The stock program is `evcxr_jupyter` on the path or, failing that, EVCXR, which is less optimised.
Jupyter must already be pointed at our kernel.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

OURS, STOCK = "rust", "stock"
OPEN_AT_ONCE = ["02", "07", "12"]
# Every fifth chapter.
CHAPTERS = ["02", "07", "12", "17"]
LONGEST_WAIT = 900


def describe_stock(evcxr: str, folder: Path) -> None:
    """Offer Jupyter evcxr as it comes, with nothing in its settings but the library's path."""
    library = json.dumps(str(Path("crate").resolve()))
    (folder / "evcxr.toml").write_text(f"[dependencies]\nferrers = {{ path = {library} }}\n")
    libraries = subprocess.check_output(["rustc", "--print", "target-libdir"], text=True).strip()
    variables = {
        "EVCXR_CONFIG_DIR": str(folder),
        "JUPYTER_PATH": str(folder / "nowhere"),
        "LD_LIBRARY_PATH": libraries,
        "TMPDIR": str(folder),
    }
    argv = [evcxr, "--control_file", "{connection_file}"]
    specification = {"argv": argv, "display_name": STOCK, "language": "rust", "env": variables}
    (folder / "kernels" / STOCK).mkdir(parents=True)
    (folder / "kernels" / STOCK / "kernel.json").write_text(json.dumps(specification))
    os.environ["JUPYTER_PATH"] += os.pathsep + str(folder)


@contextmanager
def kernel(name: str, kept: Path | None = None) -> Iterator[BlockingKernelClient]:
    """With a `kept` build folder, the stock kernel starts sooner the next time."""
    variables = {**os.environ, **({"EVCXR_TMPDIR": str(kept)} if kept else {})}
    manager = KernelManager(kernel_name=name)
    with tempfile.TemporaryDirectory() as folder:
        manager.start_kernel(
            cwd=folder, env=variables, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        client = manager.client()
        client.start_channels()
        try:
            client.wait_for_ready(timeout=LONGEST_WAIT)
            yield client
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)


def cells(chapter: str) -> list[tuple[str, bool]]:
    """Each cell's code, and whether it has a result. Those that are meant to fail are left out."""
    notebook = json.loads(next(Path("notebooks").glob(f"{chapter}*.ipynb")).read_bytes())
    kinds = [
        ("".join(cell["source"]), [output["output_type"] for output in cell["outputs"]])
        for cell in notebook["cells"]
        if cell["cell_type"] == "code"
    ]
    return [(code, bool(outputs)) for code, outputs in kinds if "error" not in outputs]


def seconds_for(client: BlockingKernelClient, code: str) -> float:
    start = time.perf_counter()
    reply = client.execute_interactive(code, timeout=LONGEST_WAIT, output_hook=lambda _: None)
    if reply["content"]["status"] != "ok":
        sys.exit(f"This cell failed:\n{code}")
    return time.perf_counter() - start


def first_result(name: str, chapter: str) -> float:
    start = time.perf_counter()
    with kernel(name) as client:
        for code, has_result in cells(chapter):
            seconds_for(client, code)
            if has_result:
                break
        return time.perf_counter() - start


def report(work: str, ours: float, stock: float) -> None:
    print(f"| {work} | {ours:.2f} | {stock:.2f} | {ours / stock:.2f} |", flush=True)


def race_opening(chapters: list[str]) -> None:
    def slowest(name: str) -> float:
        with ThreadPoolExecutor(len(chapters)) as pool:
            return max(pool.map(first_result, [name] * len(chapters), chapters))

    report(f"first result, {len(chapters)} opened at once", slowest(OURS), slowest(STOCK))


def race_cells(chapters: list[str], folder: Path) -> None:
    """Four kernels take turns at every cell, since a machine's speed drifts.

    The bare sums run in kernels that have run nothing else. evcxr compiles each afresh.
    """
    times: dict[tuple[str, str], list[float]] = {}
    with kernel(OURS) as our_bare, kernel(STOCK) as stock_bare:
        for chapter in chapters:
            with kernel(OURS) as ours, kernel(STOCK, folder / "build") as stock:
                for code, _ in cells(chapter):
                    for key, client, text in [
                        ((OURS, "cell"), ours, code),
                        ((STOCK, "cell"), stock, code),
                        ((OURS, "bare"), our_bare, "1+1"),
                        ((STOCK, "bare"), stock_bare, "1+1"),
                    ]:
                        times.setdefault(key, []).append(seconds_for(client, text))
    median = {key: statistics.median(seconds) for key, seconds in times.items()}
    ours_all, stock_all = times[OURS, "cell"], times[STOCK, "cell"]
    report("a bare 1+1", median[OURS, "bare"], median[STOCK, "bare"])
    report(f"the median of {len(ours_all)} cells", median[OURS, "cell"], median[STOCK, "cell"])
    report("the slowest cell", max(ours_all), max(stock_all))
    report("all those cells", sum(ours_all), sum(stock_all))
    for name in (STOCK, OURS):
        ratio = median[OURS, "cell"] / median[name, "bare"]
        print(f"Our median cell takes {ratio:.2f} times a bare 1+1 in the kernel `{name}`.")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        evcxr = shutil.which("evcxr_jupyter") or sys.argv[1]
        print(f"The stock kernel is {evcxr}")
        describe_stock(evcxr, Path(folder))
        print("| Work | Ours, s | Stock, s | Ratio |\n| --- | --: | --: | --: |")
        race_opening(OPEN_AT_ONCE[:1])
        race_opening(OPEN_AT_ONCE)
        race_cells(sys.argv[2:] or CHAPTERS, Path(folder))


if __name__ == "__main__":
    main()
