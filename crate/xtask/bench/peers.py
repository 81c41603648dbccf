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
    if work == "decimal":
        return lambda: fmpz(n).partitions_p().str().encode()
    if work == "table":
        ctx.cap = n + 1
        series = fmpz_series(euler_product(n))
        return lambda: (1 / series).coeffs()
    if work.startswith("series"):
        return flint_series(work, n)
    if work == "rule":
        return flint_primes(n)
    polynomial = nmod_poly(euler_product(n), int(text))
    return lambda: iter(polynomial.inverse_series_trunc(n + 1))


def flint_cold(work: str, n: int, text: str) -> Work:
    """FLINT, made to forget π and its other constants before each run."""
    from flint import ctx

    cached = flint(work, n, text)

    def run() -> Iterable[SupportsInt]:
        ctx.cleanup()
        return cached()

    return run


def flint_series(work: str, n: int) -> Work:
    """The series of partitions into distinct parts, times or over that of all partitions."""
    from flint import ctx, fmpz_series

    ctx.cap = n + 1
    every = 1 / fmpz_series(euler_product(n))
    in_q_squared = [coefficient for term in euler_product(n // 2) for coefficient in (term, 0)]
    distinct = every * fmpz_series(in_q_squared)

    def run() -> Iterable[SupportsInt]:
        series = distinct * every if work == "series-product" else distinct / every
        return (series[power] ** 2 for power in range(n + 1))

    return run


def flint_primes(n: int) -> Work:
    """The table of partitions into primes, by a tree of products and one inverse."""
    from flint import ctx, fmpz, fmpz_poly, fmpz_series

    ctx.cap = n + 1
    primes = [k for k in range(n + 1) if fmpz(k).is_prime()]

    def product(sizes: list[int]) -> fmpz_poly:
        if len(sizes) == 1:
            return 1 - fmpz_poly([1]).left_shift(sizes[0])
        half = len(sizes) // 2
        return product(sizes[:half]).mul_low(product(sizes[half:]), n + 1)

    return lambda: [(1 / fmpz_series(product(primes)))[n]]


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
    peers = {"FLINT": flint, "FLINT, cold": flint_cold, "PARI": pari, "SymPy": sympy, "Sage": sage}
    peer, is_once = peer.removesuffix(", first call"), peer.endswith(", first call")
    work = peers[peer](name, int(n), text)
    if name in ("single", "decimal") and peer == "FLINT" and not is_once:
        work()  # So that its constants are cached, even if there is time for only one run.
    began, best = time.perf_counter(), float("inf")
    while True:
        start = time.perf_counter()
        answer = work()
        best = min(best, time.perf_counter() - start)
        if is_once or time.perf_counter() - began >= 1:
            break
    print(best, sum(int(value) for value in answer) % CHECK)


if __name__ == "__main__":
    main()
