"""A learner's own loops in plain Python. Each has its twin in Rust, in the folder `loops`.

Usage: loops.py NAME
"""

import sys


def recurrence() -> int:
    last = 5000
    ways = [0] * (last + 1)
    ways[0] = 1
    for part in range(1, last + 1):
        for n in range(part, last + 1):
            ways[n] = (ways[n] + ways[n - part]) % 1_000_000_007
    return ways[last]


def count(n: int, largest: int) -> int:
    if n == 0:
        return 1
    ways = 0
    for first in range(1, min(largest, n) + 1):
        ways += count(n - first, first)
    return ways


def recursion() -> int:
    return count(62, 62)


def chain() -> int:
    return sum(n * n % 1000 for n in range(1, 20_000_001) if n % 3 != 0)


LOOPS = {"recurrence": recurrence, "recursion": recursion, "chain": chain}

if __name__ == "__main__":
    print(LOOPS[sys.argv[1]]())
