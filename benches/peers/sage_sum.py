"""Sage as a peer: `sage_sum.py P E` prints the least time, then the one-minus J(1,1).

It needs the packages passagemath-schemes, passagemath-pari and passagemath-flint.
"""

import sys
import time

from passagemath_schemes import CyclotomicField, DirichletGroup


def main(p: int, e: int) -> None:
    field = CyclotomicField(e)
    times: list[float] = []
    while sum(times) < 0.3:
        start = time.perf_counter()
        chi = DirichletGroup(p, field, zeta=field.gen(), zeta_order=e).gen()
        answer = chi.jacobi_sum(chi)
        times.append(time.perf_counter() - start)
    print(min(times))
    print(*answer.list())


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
