"""Each kind of result, against its definition."""

import cmath
import itertools
import math
from collections import Counter
from decimal import Decimal

import jacobi_sums as js
import pytest


def logarithms(chi):
    p = chi.field.size
    return {pow(chi.generator, t, p): t for t in range(p - 1)}


def defined_sum(chi, i, j, sign=1):
    p, e, log = chi.field.size, chi.order, logarithms(chi)
    others = {v: (1 + sign * v) % p for v in log}
    counts = Counter((i * log[v] + j * log[w]) % e for v, w in others.items() if w)
    return js.Cyclotomic(e, [counts[t] for t in range(e)])


@pytest.mark.parametrize(("p", "e"), [(19, 9), (19, 18), (197, 49), (13, 4), (31, 15)])
def test_sums_and_numbers(p, e):
    chi = js.Character(p, e)
    numbers, log = chi.numbers(), logarithms(chi)
    for convention, sign in [("plus-one", 1), ("one-minus", -1)]:
        expected = [defined_sum(chi, 1, n, sign) for n in range(e)]
        assert chi.jacobi_sums(convention) == numbers.jacobi_sums(convention) == expected
        for i, j in [(1, 3), (3, -1), (10**30 + 1, 2)]:
            assert chi.jacobi_sum(i, j, convention) == defined_sum(chi, i, j, sign)
            assert numbers.jacobi_sum(i, j, convention) == defined_sum(chi, i, j, sign)
    counts = Counter((log[v] % e, log[v + 1] % e) for v in range(1, p - 1))
    assert numbers.tolist() == list(numbers) == [[counts[a, b] for b in range(e)] for a in range(e)]
    assert numbers[-1, e + 2] == numbers[-1][2] == counts[e - 1, 2]
    assert [chi.symbol(v) for v in range(p)] == [None] + [log[v] % e for v in range(1, p)]


@pytest.mark.parametrize("e", [9, 18])
def test_numbers_from_counts_sums_and_formulas(e):
    chi = js.Character(19, e)
    numbers = chi.numbers()
    minimal = numbers.minimal()
    assert list(minimal) == js.classes(e, chi.parity)
    assert js.CyclotomicNumbers(e, minimal.values(), chi.parity) == numbers
    assert js.CyclotomicNumbers.from_jacobi_sums(e, chi.jacobi_sum) == numbers
    members = [
        (pair, count) for (a, b), count in minimal.items() for pair in js.class_of(e, a, b, chi.parity)
    ]
    assert sorted(members) == [((a, b), numbers[a, b]) for a in range(e) for b in range(e)]
    forms = js.formula(e, 2, chi.parity)
    assert [sum(w * numbers[c] for c, w in form.items()) for form in forms] == chi.jacobi_sum(
        1, 2
    ).coefficients
    chi.check_numbers(numbers)
    with pytest.raises(js.Error, match="do not come from"):
        js.Character(19, e, generator=3).check_numbers(numbers)


def test_fields_keep_their_choices():
    chi = js.Character("7^3", 18)
    assert (chi.modulus, chi.generator) == ([4, 0, 6, 1], [0, 1, 0])
    assert chi == js.Character(343, 18, modulus=chi.modulus, generator=chi.generator)
    named = js.Character(js.Field(343, "a^3+6*a^2+4"), 18, generator=[0, 1])
    assert named.symbol("a^2+3") == named.symbol([3, 0, 1]) == chi.symbol("x^2+3")
    other = js.Character(343, 18, generator="x^5")
    assert other != chi
    assert other.jacobi_sum(1, 2).galois(5) == chi.jacobi_sum(1, 2)
    counted = js.Character(343, 18, method="count")
    assert counted.method_for_numbers() == counted.method_for_sum(1, 2) == "count"


def test_multiple_sums():
    chi = js.Character(13, 4)
    log = logarithms(chi)
    triples = [(u, v, (1 - u - v) % 13) for u in log for v in log]
    expected = sum(js.Cyclotomic.zeta(4, log[u] + 2 * log[v] - 2 * log[w]) for u, v, w in triples if w)
    assert chi.multiple_sum([1, 2, -2]) == chi.numbers().multiple_sum((1, 2, 2)) == expected


def test_gauss_sums_and_periods():
    chi = js.Character(31, 5)
    log = logarithms(chi)
    periods = [sum(cmath.rect(1, math.tau * v / 31) for v in log if log[v] % 5 == a) for a in range(5)]
    sums = [sum(cmath.rect(1, math.tau * a * n / 5) * x for a, x in enumerate(periods)) for n in range(5)]
    assert chi.periods() == pytest.approx(periods)
    assert chi.gauss_sums() == pytest.approx(sums)
    assert chi.gauss_sum(-1) == pytest.approx(sums[4])
    assert max(abs(sum(c * x**t for t, c in enumerate(chi.period_polynomial()))) for x in periods) < 1e-9
    d, power = chi.gauss_power()
    assert complex(power) == pytest.approx(sums[1] ** d)
    assert js.Character(7, 2).gauss_sum(1, digits=20).imag_digits == f"{Decimal(7).sqrt():.20f}"


def test_dirichlet_characters():
    chi, psi = js.DirichletCharacter(13, 2), js.DirichletCharacter.from_label("13.4")
    assert (chi.order, psi.order, str(psi)) == (12, 6, "13.4")
    assert chi.jacobi_sum(psi) == defined_sum(js.Character(13, 12), 1, 2, -1)
    assert js.DirichletCharacter(4, 3).gauss_sum() == 2j


def test_points_and_zeta_functions():
    pairs = itertools.product(range(43), repeat=2)
    assert js.count_points("y^2 = x^3 + 7", 43) == sum((x**3 + 7 - y * y) % 43 == 0 for x, y in pairs)
    cone = sum(sum(v**3 for v in point) % 7 == 0 for point in itertools.product(range(7), repeat=3))
    assert js.count_points("x^3 + y^3 + z^3 = 0", 7, projective=True) == (cone - 1) // 6
    curve = js.Curve("y^2 + y = x^5")
    zeta = curve.zeta(11)
    assert curve.l_polynomial(11) == zeta.polynomial == [1, 1, -9, 11, 121]
    assert zeta.points == curve.equation.count_points(11) + 1 == 12 - curve.trace(11)
    assert (curve.genus, zeta.jacobian, curve.equation.unknowns(11)) == (2, 125, ["x", "y"])


def test_proofs():
    assert [n for n in range(-2, 20) if js.is_prime(n)] == [2, 3, 5, 7, 11, 13, 17, 19]
    proof = js.prove("2^127-1", jacobi_only=True)
    assert proof
    assert proof.pairs
    assert proof.s**2 > 2**127
    composite = js.prove(91)
    assert not composite
    assert composite.divisor == 7


def test_weights_of_the_even_golay_code():
    code = js.weight_distribution(2, 23)
    assert (code.dimension, dict(code.weights)) == (11, {0: 1, 8: 506, 12: 1288, 16: 253})


def test_sweeps():
    primes = [p for p in range(19, 3000, 9) if all(p % d for d in range(2, p))]
    expected = [(p, js.Character(p, 9).jacobi_sums()) for p in primes]
    assert list(js.sweep(9, 19, primes[-1])) == expected
    assert list(js.sweep(9, 1, "3e3", n=-1, shard=(2, 3))) == [(p, sums[8]) for p, sums in expected[1::3]]
    [(p, single)] = js.sweep(18, 19, 19, pair=(3, 2), convention="one-minus")
    assert single == defined_sum(js.Character(p, 18), 3, 2, -1)
    curve = js.Curve("y^2 = x^3 + 7")
    assert list(curve.sweep(1, 13)) == [(p, curve.zeta(p)) for p in (5, 11, 13)]
    assert list(curve.sweep(1, 13, traces=True)) == [(p, curve.trace(p)) for p in (5, 11, 13)]


def test_generating_keeps_edited_files(tmp_path):
    files = js.generate(tmp_path, "c", l=3, check=True)
    assert not list(tmp_path.iterdir())
    assert js.generate(str(tmp_path), "c", l=3) == files
    assert sorted(file.name for file in files) == ["jacobi18.c", "jacobi18.h", "jacobi9.c", "jacobi9.h"]
    files[0].write_text("mine")
    with pytest.raises(js.Error, match=files[0].name):
        js.generate(tmp_path, "c", l=3)
    assert files[0].read_text() == "mine"
    assert js.generate(tmp_path, "c", l=3, force=True) == files[:1]
