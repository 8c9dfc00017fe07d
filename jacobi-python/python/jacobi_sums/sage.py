"""Computes with Sage's fields and Dirichlet characters, and converts results to objects of Sage.

This is the only public module that needs Sage. Sage has no type stubs, so its objects are typed as `Any`.
"""

import math
from typing import Any

from sage.arith.misc import primitive_root
from sage.groups.generic import discrete_log
from sage.matrix.constructor import matrix
from sage.modular.dirichlet import DirichletCharacter as SageCharacter
from sage.rings import abc
from sage.rings.complex_mpfr import ComplexField
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

import jacobi_sums as js

from ._from_sage import field

__all__ = ["convert", "field", "gauss_sum_numerical", "jacobi_sum", "prime_ideal"]

_MAX_ORDER = 4096
_DOUBLE_BITS = 53
_GUARD_DIGITS = 5


def convert(x: object) -> Any:
    """Converts a result of this package to an object of Sage.

    A `Cyclotomic` of order e goes to `CyclotomicField(e)`, `CyclotomicNumbers` to an integer matrix, a
    `Polynomial` to `ZZ["x"]`, and a complex number to a `ComplexField` that holds its digits. A `Zeta`
    gives a rational function in T, and a `WeightDistribution` its enumerator, Σ count · x^weight.
    A list or a tuple is converted item by item.
    """
    if isinstance(x, js.Cyclotomic):
        return CyclotomicField(x.order)(ZZ["x"](x.coefficients))
    if isinstance(x, js.CyclotomicNumbers):
        return matrix(ZZ, x.tolist())
    if isinstance(x, js.Polynomial):
        return ZZ["x"](list(x))
    if isinstance(x, js.Approximation):
        return ComplexField(_bits(x))(x.real_digits, x.imag_digits)
    if isinstance(x, complex):
        return ComplexField(_DOUBLE_BITS)(x)
    if isinstance(x, js.Zeta):
        ring = ZZ["T"]
        return ring(list(x.polynomial)) / (ring([1, -1]) * ring([1, -x.field_size]))
    if isinstance(x, js.WeightDistribution):
        return PolynomialRing(ZZ, "x", sparse=True)(dict(x.weights))
    if isinstance(x, int):
        return ZZ(x)
    if isinstance(x, list):
        return [convert(item) for item in x]
    if isinstance(x, tuple):
        return tuple(convert(item) for item in x)
    raise TypeError(
        f"cannot convert {type(x).__name__} to Sage: give a result, such as a sum or a list of them"
    )


def _bits(x: js.Approximation) -> int:
    """A precision that keeps the digits that were asked for."""
    if x.digits is None:
        return _DOUBLE_BITS
    digits = max(sum(map(str.isdigit, part)) for part in (x.real_digits, x.imag_digits))
    return math.ceil(digits * math.log2(10)) + 1


def jacobi_sum(a: Any, b: Any) -> Any:
    """The one-minus Jacobi sum Σ a(v) b(1-v) of two of Sage's Dirichlet characters.

    It equals `a.jacobi_sum(b)`, and is an element of their base ring.
    """
    group = _group(a)
    if group != _group(b):
        raise js.Error("the characters are from different Dirichlet groups: convert both into one group")
    # A Jacobi sum is algebraic, so the group's zeta may stand for exp(2πi/n), whatever ring it is in.
    first, second = (_conrey(group, _turns(chi)) for chi in (a, b))
    result = first.jacobi_sum(second)
    if first.order == second.order == 1:
        return group.base_ring()(result.coefficients[0])
    return _evaluate(ZZ["x"](result.coefficients), _root(group, result.order))


def prime_ideal(chi: js.Character) -> Any:
    """The prime ideal modulo which `chi` is the power residue symbol.

    It is an ideal of the `CyclotomicField` to which the sums of `chi` convert.
    """
    p, generator = convert(chi.prime_ideal())
    return generator.parent().ideal(p, generator)


def gauss_sum_numerical(chi: Any = None, prec: int = _DOUBLE_BITS, a: Any = 1) -> Any:
    """The Gauss sum of one of Sage's Dirichlet characters, as `chi.gauss_sum_numerical(prec, a)` gives it.

    It is Σ χ(v) exp(2πi av/M) over the residues v mod M, the modulus, to `prec` bits. If `chi` is left out,
    the keyword `a` gives the character, and the sum is that of a = 1.

    As in Sage, the base ring must be a cyclotomic field, `QQ`, `QQbar` or a `ComplexField`. A `ComplexField`
    keeps its own precision. Sage adds up a rounded term for each residue, so its last bits can differ.
    """
    if chi is None:
        chi, a = a, 1
    group = _group(chi)
    ring = group.base_ring()
    if isinstance(ring, abc.ComplexField):
        target = ring
    elif ring is QQ or isinstance(ring, abc.NumberField_cyclotomic | abc.AlgebraicField):
        target = ComplexField(prec)
    else:
        raise js.Error(
            f"a character over {ring} has no numerical Gauss sum: "
            "change its base ring to a cyclotomic field, QQ, QQbar or a ComplexField"
        )
    turns = _turns(chi)
    # A Gauss sum depends on which complex root of unity the group's zeta is.
    order = _order(turns)
    twist = _numerator(_root(group, order), order)
    digits = math.ceil(target.precision() * math.log10(2)) + _GUARD_DIGITS
    value = _conrey(group, [twist * turn for turn in turns]).gauss_sum(digits=digits, shift=ZZ(a))
    return target(value.real_digits, value.imag_digits)


def _group(chi: Any) -> Any:
    if not isinstance(chi, SageCharacter):
        raise TypeError(f"expected an element of one of Sage's Dirichlet groups, not {chi!r}")
    return chi.parent()


def _turns(chi: Any) -> list[Any]:
    """For each generator u of the units, the fraction t with χ(u) = zeta^(tn), where zeta has order n.

    Sage's `chi(u)` and `conrey_number()` would first list the values at all residues.
    """
    group = chi.parent()
    n = ZZ(group.zeta_order())
    if n > _MAX_ORDER and group.base_ring().is_exact() and not chi.element.is_in_cache():
        # Here `element()` would list all n powers of zeta, and n may be as large as the modulus.
        return [_turn(value, group) for value in chi.values_on_gens()]
    turns = [ZZ(exponent) / n for exponent in chi.element()]
    if _order(turns) > _MAX_ORDER:
        raise _too_large()
    return turns


def _turn(value: Any, group: Any) -> Any:
    """The same fraction for one value, in steps that only its own order bounds."""
    divisors = (d for d in range(1, _MAX_ORDER + 1) if group.zeta_order() % d == 0)
    order = next((d for d in divisors if value**d == 1), None)
    if order is None:
        raise _too_large()
    return ZZ(_root(group, order).powers(order).index(value)) / order


def _too_large() -> js.LimitError:
    return js.LimitError(f"the order of the character is too large: the limit is {_MAX_ORDER}")


def _order(turns: list[Any]) -> int:
    return math.lcm(*(int(turn.denominator()) for turn in turns))


def _root(group: Any, order: int) -> Any:
    """The power of the group's zeta that stands for exp(2πi/order)."""
    ring = group.base_ring()
    root = group.zeta() ** (group.zeta_order() // order)
    if isinstance(ring, abc.ComplexField):
        # A high power of a rounded zeta has lost digits.
        return ring.zeta(order) ** _numerator(root, order)
    if _is_cyclotomic_generator(root) and root.multiplicative_order() == order:
        return root
    # In QQbar this test would build a number field.
    is_testable = ring.is_exact() and not isinstance(ring, abc.AlgebraicField)
    if is_testable and not _evaluate(ZZ["x"].cyclotomic_polynomial(order), root).is_zero():
        raise js.Error(
            f"{root} is not a root of the cyclotomic polynomial of order {order} in {ring}: "
            "use an integral domain as the base ring, and give zeta its exact order"
        )
    return root


def _is_cyclotomic_generator(root: Any) -> bool:
    return isinstance(root.parent(), abc.NumberField_cyclotomic) and root == root.parent().gen()


def _evaluate(polynomial: Any, root: Any) -> Any:
    ring = root.parent()
    # Horner's rule converts each coefficient into the ring, which takes longer than the sum did.
    if _is_cyclotomic_generator(root):
        return ring(polynomial)
    return ring(polynomial(root))


def _numerator(root: Any, order: int) -> int:
    """The j with root = exp(2πij/order), in the embedding that Sage's Gauss sums use."""
    if isinstance(root.parent(), abc.NumberField_cyclotomic):
        root = root.parent().complex_embedding(_DOUBLE_BITS)(root)
    angle = float(ComplexField(_DOUBLE_BITS)(root).argument())
    return round(angle * order / math.tau) % order


def _conrey(group: Any, turns: list[Any]) -> js.DirichletCharacter:
    """The character with χ(u) = exp(2πit), for each generator u of the units and its turn t.

    Each of Sage's generators is 1 modulo all but one prime power of the modulus. There, let Conrey's
    generator g have order n. The character with χ(g) = exp(2πit) has the index g^(tn).
    """
    residues = group.integers_mod()
    index = residues.one()
    for unit, n, turn in zip(group.unit_gens(), residues.unit_group().gens_orders(), turns, strict=True):
        # If g = u^s, then χ(g) has the turn st, so that the index is u^(s²tn).
        s = _conrey_logarithm(unit, n, turn.denominator())
        index *= unit ** ZZ(s * s * turn * n)
    return js.DirichletCharacter(int(group.modulus()), max(int(index), 1))


def _conrey_logarithm(unit: Any, n: Any, order: Any) -> Any:
    """The s with g = unit^s, modulo `order`, which divides the order n of the unit.

    At 2, both Sage and Conrey take -1 and 5. At an odd p, Conrey's g is the least primitive root mod p².
    Sage's may be that mod p, which first differs at p = 40487.
    """
    powers = ((p, p**exponent) for p, exponent in unit.parent().factored_order())
    p, power = next((p, power) for p, power in powers if unit.lift() % power != 1)
    if p == 2 or order == 1:
        return 1
    g = primitive_root(p * p, check=False)
    target, base = (Mod(each, power) ** (n // order) for each in (g, unit.lift()))
    return 1 if target == base else discrete_log(target, base, ord=order)
