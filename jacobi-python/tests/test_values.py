"""The objects behave as Python's own values do, and bad input is an exception."""

import cmath
import itertools
import math
import pickle
import random

import jacobi_sums as js
import numpy as np
import pytest

CHI = js.Character(19, 9)
SUM = CHI.jacobi_sum(1, 1)
ZETA = js.Cyclotomic.zeta
EVALUABLE = [
    SUM,
    js.Field(343, "a^3+6*a^2+4", "a^5"),
    js.Character("7^3", 9, generator="x^5", method="count"),
    js.DirichletCharacter(13, 5),
    js.Equation("x^3 + y^3 = 1"),
    js.Curve("y^2 + y = x^5", method="count"),
    js.Curve("y^2 + y = x^5").zeta(11),
    js.weight_distribution(2, 23),
]


@pytest.mark.parametrize("value", EVALUABLE, ids=repr)
def test_repr_makes_the_same_value(value):
    assert eval(repr(value), vars(js)) == value


@pytest.mark.parametrize(
    "value", [*EVALUABLE, js.Character(19, 18).numbers(), CHI.gauss_sum(1, 40), js.prove(91)], ids=repr
)
def test_pickles(value):
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        copy = pickle.loads(pickle.dumps(value, protocol))
        assert (copy, hash(copy), repr(copy), type(copy)) == (value, hash(value), repr(value), type(value))


def test_arithmetic_is_that_of_the_complex_values():
    x, y = SUM, js.Cyclotomic(12, [1, -2, 0, 5, 7])
    for operation in [
        lambda a, b: a * b + 3,
        lambda a, b: 2 - a - b,
        lambda a, b: 5 * -(a**3) + b.conjugate(),
    ]:
        assert complex(operation(x, y)) == pytest.approx(operation(complex(x), complex(y)))
    assert (abs(x), x.argument()) == pytest.approx(cmath.polar(complex(x)))
    assert (x.norm(), x.trace(), int(x * x.galois(-1))) == (19**3, sum(x.conjugates()), 19)
    assert not x - x
    assert pow(x, 50, 1000).coefficients == [c % 1000 for c in (x**50).coefficients]
    assert pow(x, 37**20, 37) == pow(x, 1, 37)
    assert ZETA(9) ** (9 * 10**40 + 2) == ZETA(9) ** -7 == ZETA(9, 2)
    assert (-ZETA(9)) ** (9 * 10**40 + 9) == -1
    assert ZETA(4093, -1) ** 8000 == ZETA(4093, -8000)
    assert (x - x) ** 10**40 == 0


def test_equal_numbers_of_any_orders_have_one_hash():
    generator = random.Random(1908)
    for order, factor in itertools.product([2, 3, 4, 6, 9, 10, 15], [2, 3, 4, 35]):
        x = js.Cyclotomic(order, [generator.randrange(-9, 9) for _ in range(order)])
        y = x.embed(order * factor)
        assert (x, hash(x)) == (y, hash(y))
        assert x != y + ZETA(y.order)
    assert len({ZETA(order, t) for order in (12, 18) for t in range(order)}) == 12 + 18 - 6
    assert js.Cyclotomic(5, [10**30]) in {10**30}
    assert ZETA(4093) != ZETA(4091)
    assert SUM != "text"


def test_integers_past_the_digit_limit_of_python():
    large = js.Cyclotomic(3, [10**5000, 1])
    assert pickle.loads(pickle.dumps(large)).coefficients == [10**5000, 1]
    assert str(large) == "1" + "0" * 5000 + " + ζ"
    assert repr(js.Polynomial([10**5000])) == "[1" + "0" * 5000 + "]"
    with pytest.raises(OverflowError):
        complex(large)


def test_numpy():
    assert js.Character(np.int64(19), np.uint8(9)).jacobi_sum(np.int32(1), 1) == SUM
    assert js.Cyclotomic(9, np.array(SUM.coefficients)) * np.uint64(2**63) == SUM * 2**63
    matrix = np.array(CHI.numbers())
    assert (matrix.dtype, matrix.tolist()) == (np.int64, CHI.numbers().tolist())
    assert np.asarray(js.Character("2^89-1", 3).numbers()).sum() == 2**89 - 3


def test_latex():
    assert js.Cyclotomic(9, [1, 0, -2])._repr_latex_() == r"$1 - 2\zeta_{9}^{2}$"
    assert js.Character(7, 3).period_polynomial()._repr_latex_() == "$x^{3} + x^{2} - 2x - 1$"
    assert r"1 & 2 \\ 1 & 1" in js.Character(7, 2).numbers()._repr_latex_()


@pytest.mark.parametrize(
    ("kind", "words", "call"),
    [
        (js.Error, "not 1 mod 9", lambda: js.Character(23, 9)),
        (js.Error, "power of a prime", lambda: js.Field(12)),
        (js.Error, "negative", lambda: js.Character(19, -9)),
        (js.Error, "negative", lambda: CHI.gauss_sum(1, -1)),
        (js.Error, "plus-one", lambda: CHI.jacobi_sum(1, 1, "other")),
        (js.Error, "its own modulus", lambda: js.Field(js.Field(9, generator="x"), "x^2+1")),
        (js.Error, "root of unity", lambda: SUM**-1),
        (js.Error, "automorphism", lambda: SUM.galois(3)),
        (js.Error, "no rational integer", lambda: int(SUM)),
        (js.Error, "below 2", lambda: js.prove(1)),
        (js.Error, "above its end", lambda: js.sweep(9, 100, 1)),
        (js.Error, "only one", lambda: js.sweep(9, 1, 100, 1, pair=(1, 2))),
        (js.Error, "shard", lambda: js.sweep(9, 1, 100, shard=(0, 0))),
        (js.LimitError, "limit", lambda: js.Character(19, 10**30)),
        (js.LimitError, "limit", lambda: js.Field(1 << 10**7)),
        (js.LimitError, "limit", lambda: js.is_prime(10**5000 + 1)),
        (js.LimitError, "limit", lambda: SUM**10**9),
        (js.LimitError, "limit", lambda: (ZETA(9) + 1) ** 10**100),
        (js.LimitError, "limit", lambda: ZETA(4093) * ZETA(4091)),
        (js.LimitError, "limit", lambda: js.Cyclotomic(9, itertools.repeat(1))),
        (TypeError, "bool", lambda: js.Character(19, True)),
        (TypeError, "float", lambda: js.Character(19.0, 9)),
        (TypeError, "float", lambda: CHI.jacobi_sum(1.0, 1)),
        (TypeError, "float", lambda: SUM * 0.5),
        (TypeError, "set", lambda: js.Cyclotomic(9, {1, 2})),
        (TypeError, "progress", lambda: CHI.numbers(progress=True)),
    ],
)
def test_refusals(kind, words, call):
    with pytest.raises(kind, match=words) as caught:
        call()
    assert isinstance(
        pickle.loads(pickle.dumps(caught.value)), TypeError if kind is TypeError else ValueError
    )


def test_complex_values_survive_cancellation():
    small = js.Cyclotomic(5, [0, 1, 0, 0, 1]) ** 100
    assert complex(small) == abs(small) == 1.262513338063843e-21
    assert (-small).argument() == math.pi


def test_the_decimal_text_of_json_is_read():
    assert js.Cyclotomic(3, ["-1" + "0" * 5000, 2]) == js.Cyclotomic(3, [-(10**5000), 2])
    assert js.Zeta("43", ["1", "-13", "43"]) == js.Curve("y^2 = x^3 + 7").zeta(43)
    for text in ("", "1.5", "1_0", "+1", "--1", " 1", "2^3"):
        with pytest.raises(js.Error, match="no integer"):
            js.Cyclotomic(3, [text])


def test_limits_of_the_generator_and_of_the_norm(tmp_path):
    for call in (
        lambda: js.generate(tmp_path, "c", l=47),
        lambda: js.generate(tmp_path, "c", order=5000),
        lambda: js.generate(tmp_path, "c", order=4096, unroll=True),
        lambda: js.formula(4093, 1),
    ):
        with pytest.raises(js.LimitError):
            call()
    with pytest.raises(js.LimitError, match="smaller factors$"):
        js.Cyclotomic(509, [2**10000, 1]).norm()
    assert js.Character(1019, 509).jacobi_sum(1, 1).norm() == 1019**254
    with pytest.raises(js.Error, match="power of a prime"):
        js.Zeta(6, [1, 0, 6])


def test_the_other_convention_and_the_generator_of_numbers():
    chi = js.Character(13, 4)
    numbers = chi.numbers()
    assert chi.jacobi_sum(1, 2, "one-minus") == numbers.jacobi_sum(1, 2, "one-minus") == -chi.jacobi_sum(1, 2)
    assert numbers.generator == 2
    assert js.CyclotomicNumbers.from_jacobi_sums(4, chi.jacobi_sum).generator is None
