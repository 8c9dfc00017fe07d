"""The exceptions, and the results that are plain Python values."""

from __future__ import annotations

import cmath
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NoReturn

from ._native import polynomial_text


class Error(ValueError):
    """The input was refused. The message names the cause and the fix."""


class LimitError(Error):
    """The input was refused because it is past a stated limit of size, time or memory."""


class _Convertible:
    def sage(self) -> Any:
        """The same value as an object of Sage. See `jacobi_sums.sage.convert` for its type."""
        return import_module("jacobi_sums.sage").convert(self)

    def _sage_(self) -> Any:
        return self.sage()

    def _latex_(self) -> str:
        return str(self.sage()._latex_())


class Polynomial(list[int], _Convertible):
    """A polynomial over the integers, as the list of its coefficients from the constant term upwards."""

    def __repr__(self) -> str:
        # Python's own conversion refuses integers of more than 4300 digits.
        return polynomial_text(self, latex=False)

    def _repr_latex_(self) -> str:
        return polynomial_text(self, latex=True)


class Approximation(complex, _Convertible):
    """A complex number that also holds its real and imaginary parts in decimal, correctly rounded.

    `real_digits` and `imag_digits` have `digits` digits after the point, or 30 if `digits` is None.
    Arithmetic and comparison are those of `complex`. A value past the range of a float still has its digits,
    and prints them, but raises OverflowError where it is used as a number.
    """

    real_digits: str
    imag_digits: str
    digits: int | None

    def __new__(cls, real_digits: str, imag_digits: str, digits: int | None = None) -> Approximation:  # noqa: PYI034
        value = complex(float(real_digits), float(imag_digits))
        fits = cmath.isfinite(value)
        # Code in C reads the floats without asking us, and must not take them for the value.
        self = super().__new__(cls if fits else _PastFloats, value if fits else complex("nan+nanj"))
        self.real_digits = real_digits
        self.imag_digits = imag_digits
        self.digits = digits
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Approximation, (self.real_digits, self.imag_digits, self.digits)

    def __repr__(self) -> str:
        if self.digits is None and cmath.isfinite(self):
            return super().__repr__()
        sign = "" if self.imag_digits.startswith("-") else "+"
        return f"({self.real_digits}{sign}{self.imag_digits}j)"


class _PastFloats(Approximation):
    """An Approximation that no float can hold."""

    def _overflow(self, *_: object) -> NoReturn:
        raise OverflowError("this number is too large for a float: use real_digits and imag_digits")

    __complex__ = __abs__ = __neg__ = __pos__ = conjugate = _overflow
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _overflow
    __truediv__ = __rtruediv__ = __pow__ = __rpow__ = _overflow
    real = imag = property(_overflow)

    def __format__(self, specification: str) -> str:
        return self._overflow() if specification else repr(self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _PastFloats) and repr(self) == repr(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(repr(self))


@dataclass(frozen=True)
class Verdict:
    """Whether a number is prime, and why. `bool(verdict)` is True for a prime.

    `divisor` is a proper divisor, if one was found. If the test by Jacobi sums (APR-CL) ran, `s` is its
    modulus, and `t` is a multiple of q - 1 for each prime q that divides s. `pairs` holds the pairs of
    primes (p, q), with p dividing q - 1, whose congruence was checked.
    """

    is_prime: bool
    reason: str
    divisor: int | None
    t: int | None
    s: int | None
    pairs: tuple[tuple[int, int], ...]

    def __bool__(self) -> bool:
        return self.is_prime

    def __str__(self) -> str:
        return f"{'prime' if self.is_prime else 'composite'}: {self.reason}"

    def __repr__(self) -> str:
        return f"<Verdict {self}>"


@dataclass(frozen=True)
class WeightDistribution(_Convertible):
    """The length, the dimension and the weights of a code.

    `weights` holds a pair (weight, number of words) for each weight that occurs, ascending from (0, 1).
    """

    length: int
    dimension: int
    weights: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class HypersurfaceZeta:
    """The zeta function of a smooth projective hypersurface over the field of q elements.

    `polynomial` is the factor P(T) of the primitive middle cohomology. If w is the dimension, the zeta
    function is P(T)^((-1)^(w+1)) / ((1 - T)(1 - qT) ⋯ (1 - q^w T)). `points` is the number of
    projective points over the field.
    """

    dimension: int
    polynomial: Polynomial
    points: int
