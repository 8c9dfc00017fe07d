"""The package `jacobi_sums`: each form prints the least time, then the coefficients of a sum.

`python_package.py all P E` times all sums, and prints J(1,1). `python_package.py sage P E` times
what `sage_sum.py` does, from a new Dirichlet character to an element of Sage's cyclotomic field.
"""

import sys
import time
from collections.abc import Callable, Sequence

import jacobi_sums as js


def report(work: Callable[[], Sequence[int]]) -> None:
    times: list[float] = []
    while sum(times) < 0.3 or len(times) < 5:
        start = time.perf_counter()
        answer = work()
        times.append(time.perf_counter() - start)
    print(min(times))
    print(*answer)


def all_sums(p: int, e: int) -> None:
    report(lambda: js.Character(p, e).jacobi_sums()[1].coefficients)


def in_sage(p: int, e: int) -> None:
    from jacobi_sums.sage import jacobi_sum
    from passagemath_schemes import CyclotomicField, DirichletGroup

    field = CyclotomicField(e)

    def one_sum() -> Sequence[int]:
        chi = DirichletGroup(p, field, zeta=field.gen(), zeta_order=e).gen()
        coefficients: Sequence[int] = jacobi_sum(chi, chi).list()
        return coefficients

    report(one_sum)


if __name__ == "__main__":
    {"all": all_sums, "sage": in_sage}[sys.argv[1]](int(sys.argv[2]), int(sys.argv[3]))
