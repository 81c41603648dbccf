"""Time one peer at one piece of work, and print the seconds and a digest of the answer.

Usage: peers.py PEER WORK N TEXT
"""

import os
import sys
import time
from collections.abc import Callable, Iterable
from typing import SupportsInt

CHECK = 2**61 - 1

# It returns the numbers whose sum is the answer. Only the call itself is timed.
Work = Callable[[], Iterable[SupportsInt]]


def euler_product(n: int) -> list[int]:
    coefficients = [0] * (n + 1)
    for k in range(-int(n**0.5) - 1, int(n**0.5) + 2):
        if k * (3 * k - 1) // 2 <= n:
            coefficients[k * (3 * k - 1) // 2] = -1 if k % 2 else 1
    return coefficients


def flint(work: str, n: int, text: str) -> Work:
    from flint import ctx, fmpz, fmpz_series, nmod_poly

    ctx.threads = os.cpu_count()
    if work == "single":
        return lambda: [fmpz(n).partitions_p()]
    if work == "table":
        ctx.cap = n + 1
        series = fmpz_series(euler_product(n))
        return lambda: (1 / series).coeffs()
    polynomial = nmod_poly(euler_product(n), int(text))
    return lambda: iter(polynomial.inverse_series_trunc(n + 1))


def pari(work: str, n: int, _text: str) -> Work:
    from cypari2 import Pari

    gp = Pari(size=2**28, sizemax=2**33)
    if work == "single":
        return lambda: [gp.numbpart(n)]
    return lambda: gp(f"Vec(1 / eta(x + O(x^{n + 1})))")


def sympy(_work: str, n: int, _text: str) -> Work:
    from sympy import partition
    from sympy.core.cache import clear_cache

    def run() -> list[SupportsInt]:
        clear_cache()
        return [partition(n)]

    return run


def sage(_work: str, n: int, text: str) -> Work:
    import passagemath_combinat  # noqa: F401 (it sets Sage up)
    from sage.combinat.partition import Partitions

    gap = int(text.removeprefix("gap >= "))
    return lambda: [Partitions(n, max_slope=-gap).cardinality()]


def main() -> None:
    peer, name, n, text = sys.argv[1:]
    peers = {"FLINT": flint, "PARI": pari, "SymPy": sympy, "Sage": sage}
    work = peers[peer](name, int(n), text)
    began, best = time.perf_counter(), float("inf")
    while True:
        start = time.perf_counter()
        answer = work()
        best = min(best, time.perf_counter() - start)
        if time.perf_counter() - began >= 1:
            break
    print(best, sum(int(value) for value in answer) % CHECK)


if __name__ == "__main__":
    main()
