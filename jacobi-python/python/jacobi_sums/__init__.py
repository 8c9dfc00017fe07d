"""Exact Jacobi sums and cyclotomic numbers, and what follows from them.

>>> chi = Character(19, 9)
>>> s = chi.jacobi_sum(1, 1)
>>> print(s)
2 + ζ + 4ζ^2 - ζ^4 + 2ζ^5
>>> s * s.conjugate() == 19
True

Here `chi` is a character of order 9 of the field of 19 elements, and ζ = exp(2πi/9). The sum is
Σ χ(v) χ(v+1), in the convention "plus-one". For Σ χ(v) χ(1-v), as in Sage, give convention="one-minus".

Input that is invalid or past a limit raises `Error`.
Long work runs without the GIL and stops on Ctrl-C. It uses all cores, unless `set_threads` limits it.
Only the module `jacobi_sums.sage` needs Sage.
"""

from . import _native
from ._native import (
    VERSION,
    Character,
    Curve,
    Cyclotomic,
    CyclotomicNumbers,
    DirichletCharacter,
    Equation,
    Field,
    Sweep,
    Zeta,
    class_of,
    classes,
    count_points,
    formula,
    generate,
    is_prime,
    load_numbers,
    number_formulas,
    parse_integer,
    partition_tables,
    prove,
    read_sweep,
    relations,
    set_threads,
    sweep,
    weight_distribution,
)
from ._results import (
    Approximation,
    Error,
    HypersurfaceZeta,
    LimitError,
    Polynomial,
    Verdict,
    WeightDistribution,
)

_native.prepare_for_forks()

__version__ = VERSION

__all__ = [
    "Approximation",
    "Character",
    "Curve",
    "Cyclotomic",
    "CyclotomicNumbers",
    "DirichletCharacter",
    "Equation",
    "Error",
    "Field",
    "HypersurfaceZeta",
    "LimitError",
    "Polynomial",
    "Sweep",
    "Verdict",
    "WeightDistribution",
    "Zeta",
    "class_of",
    "classes",
    "count_points",
    "formula",
    "generate",
    "is_prime",
    "load_numbers",
    "number_formulas",
    "parse_integer",
    "partition_tables",
    "prove",
    "read_sweep",
    "relations",
    "set_threads",
    "sweep",
    "weight_distribution",
]

# Tracebacks and pickles then name the public place of each class.
for _class in (Approximation, Error, HypersurfaceZeta, LimitError, Polynomial, Verdict, WeightDistribution):
    _class.__module__ = __name__
