"""Time Ferrers beside its peers, check that they agree, and print a table. Run by `cargo race`.

Each contestant runs alone, in a process of its own, whose peak memory is reported. It needs Unix.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from counts import COUNTS
from loops import LOOPS

OURS = "target/release/ferrers-bench"
COMMAND = "target/release/ferrers"


@dataclass
class Race:
    name: str
    work: str
    n: int
    peers: tuple[str, ...]
    text: str = ""
    # A close race is run several times, in turns, since a machine's speed drifts.
    rounds: int = 1


@dataclass
class Result:
    seconds: float
    megabytes: float
    printed: str


def races() -> list[Race]:
    flint = ("FLINT", "FLINT, cold", "Ferrers, first call", "FLINT, first call")
    slower = ("PARI", "SymPy")
    listed = subprocess.check_output([OURS, "sum-sides", "0", ""], encoding="utf-8")
    sum_sides = [line.split("\t") for line in listed.splitlines()]
    return [
        Race("table to 200000", "table", 200_000, ("PARI", "FLINT")),
        Race("remainders to 10^6, mod 10^9+7", "remainders", 10**6, ("FLINT",), "1000000007"),
        Race("remainders to 10^7, mod 7", "remainders", 10**7, ("FLINT",), "7"),
        *(
            Race(f"single p(10^{power})", "single", 10**power, flint + others, rounds=5)
            for power, others in [(6, slower), (8, slower), (10, ()), (12, ())]
        ),
        *(
            Race(f"single p(10^{power}), in decimal", "decimal", 10**power, ("FLINT",), rounds=5)
            for power in (6, 8, 10, 12)
        ),
        *(
            Race(f"series {name} to {n}", f"series-{name}", n, ("FLINT",), rounds=3)
            for name in ("product", "quotient")
            for n in (1000, 100_000)
        ),
        Race(
            "series of partitions into primes to 30000", "rule", 30_000, ("FLINT",), "prime parts"
        ),
        Race("count gap >= 2 at 140", "rule", 140, ("Sage",), "gap >= 2"),
        Race("visit the partitions of 90", "visit", 90, ("integer-partitions",), rounds=8),
        *(Race(f"sum side to 1000: {name}", "rule", 1000, (), rule) for name, rule in sum_sides),
    ]


def measure(command: list[str], errors: int | None = None) -> Result:
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=errors, encoding="utf-8"
    ) as child:
        printed = child.stdout.read() if child.stdout else ""
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Result(time.perf_counter() - start, usage.ru_maxrss * unit / 1e6, printed)


def contest(race: Race, contestant: str) -> Result:
    program = {
        "Ferrers": [OURS, race.work],
        "Ferrers, first call": [OURS, "single-once"],
        "integer-partitions": [OURS, "visit-peer"],
    }.get(contestant, [sys.executable, "crate/xtask/bench/peers.py", contestant, race.work])
    result = measure([*program, str(race.n), race.text])
    seconds, answer = result.printed.split()
    return Result(float(seconds), result.megabytes, answer)


def report(work: str, contestant: str, result: Result, ratio: str = "") -> None:
    cells = [work, contestant, f"{result.seconds:.3g}", f"{result.megabytes:.0f}", ratio]
    print("|", " | ".join(cells), "|", flush=True)


def run(race: Race) -> None:
    rounds = [
        [contest(race, name) for name in ("Ferrers", *race.peers)] for _ in range(race.rounds)
    ]
    ours, *others = (min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True))
    report(race.name, "Ferrers", ours)
    for peer, theirs in zip(race.peers, others, strict=True):
        if theirs.printed != ours.printed:
            sys.exit(f"{race.name}: {peer} gives {theirs.printed}, and Ferrers {ours.printed}")
        report("", peer, theirs, f"{theirs.seconds / ours.seconds:,.2f}")


def set_and_mark(students: int) -> None:
    """A made-up class answers every question of restricted.toml, wrongly."""
    with tempfile.TemporaryDirectory() as folder:
        roster, out = Path(folder, "class.csv"), Path(folder, "out")
        roster.write_text("id\n" + "".join(f"s{number}\n" for number in range(students)))
        sheet = [COMMAND, "sheet", "notebooks/sheets/restricted.toml", "--roster", str(roster)]
        report(f"sheets set for {students}", "Ferrers", measure([*sheet, "--out", str(out)]))
        for path in out.glob("students/*/sheet.ipynb"):
            notebook = json.loads(path.read_text(encoding="utf-8").replace('\\"\\")', '\\"7\\")'))
            notebook["cells"][1]["execution_count"] = 1
            path.write_text(json.dumps(notebook))
        grade = [COMMAND, "grade", str(out), f"{out}/students", "--out", f"{folder}/grades.csv"]
        report(f"sheets marked for {students}", "Ferrers", measure(grade, subprocess.DEVNULL))


def search() -> None:
    """The default search, beside listing and filtering to n = 20, scaled up from a sample."""
    size = int(subprocess.check_output([OURS, "search-size", "0", ""]))
    ours = contest(Race("", "search", 0, ()), "Ferrers")
    report(f"search of {size} rules: {size / ours.seconds:,.0f} a second", "Ferrers", ours)
    theirs = contest(Race("", "search-by-listing", 211, ()), "Ferrers")
    theirs.seconds *= size / int(theirs.printed)
    report("", "listing, on one core", theirs, f"{theirs.seconds / ours.seconds:,.2f}")
    wide = measure([COMMAND, "search", "notebooks/spaces/wide.toml"])
    report("search of wide.toml", "Ferrers", wide)


def fastest(rounds: list[list[Result]]) -> list[Result]:
    """Each contestant's best result. A round has one result from each, in the same order."""
    by_contestant = zip(*rounds, strict=True)
    return [min(results, key=lambda result: result.seconds) for results in by_contestant]


def loops() -> None:
    """`ferrers run` beside CPython, as whole commands. Ours includes the evaluator's start."""
    report("ferrers run, on 1 + 1", "Ferrers", measure([COMMAND, "run", "-e", "1 + 1"]))
    for name in LOOPS:
        commands = [
            [COMMAND, "run", f"crate/xtask/bench/loops/{name}.rs.txt"],
            [sys.executable, "crate/xtask/bench/loops.py", name],
        ]
        rounds = [[measure(command) for command in commands] for _ in range(3)]
        ours, theirs = fastest(rounds)
        if theirs.printed != ours.printed:
            sys.exit(f"{name}: CPython gives {theirs.printed}, and Ferrers {ours.printed}")
        report(f"a learner's {name}", "Ferrers", ours)
        report("", "CPython", theirs, f"{theirs.seconds / ours.seconds:,.2f}")


def counts() -> None:
    """Counts under rules, as whole commands, at the best of several turns each."""
    for name, (arguments, peer) in COUNTS.items():
        commands = [[COMMAND, *arguments], [sys.executable, "crate/xtask/bench/counts.py", name]]
        turns = range(3 if name == "remainders" else 15)
        rounds = [[measure(command) for command in commands[: 2 if peer else 1]] for _ in turns]
        ours, *others = fastest(rounds)
        report(" ".join(arguments[:5]), "Ferrers", ours)
        for theirs in others:
            if theirs.printed != ours.printed:
                sys.exit(f"{name}: Python and Ferrers differ")
            by = "FLINT" if name == "remainders" else "CPython"
            report("", by, theirs, f"{theirs.seconds / ours.seconds:,.2f}")


def main() -> None:
    def wanted(name: str) -> bool:
        return len(sys.argv) == 1 or any(word in name for word in sys.argv[1:])

    print("| Work | By | Seconds | Peak MB | Their time / ours |\n| --- | --- | --: | --: | --: |")
    for race in races():
        if wanted(race.name):
            run(race)
    if wanted("search"):
        search()
    if wanted("loops"):
        loops()
    if wanted("sheets"):
        set_and_mark(300)
        set_and_mark(3000)
    # Last, since its long outputs raise this driver's memory, which every later child inherits.
    if wanted("counts"):
        counts()


if __name__ == "__main__":
    main()
