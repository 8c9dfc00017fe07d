"""FLINT 3 as a peer: `flint3.py N` prints the least time of `aprcl_is_prime`, then its verdict.

The package python-flint does not wrap that function, so this calls the library that it ships.
"""

import ctypes
import importlib.metadata
import sys
import time


def library() -> ctypes.CDLL:
    files = importlib.metadata.files("python-flint") or []
    return ctypes.CDLL(next(str(file.locate()) for file in files if "libflint" in file.name))


def main(digits: str) -> None:
    flint = library()
    # An fmpz is one word, and 0 is a valid one.
    n = ctypes.byref(ctypes.c_long(0))
    flint.fmpz_set_str(n, digits.encode(), 10)
    times: list[float] = []
    while sum(times) < 0.3:
        start = time.perf_counter()
        verdict = flint.aprcl_is_prime(n)
        times.append(time.perf_counter() - start)
    print(f"{min(times):.9f}")
    print(verdict)


if __name__ == "__main__":
    main(sys.argv[1])
