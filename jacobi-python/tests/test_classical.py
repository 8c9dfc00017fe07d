"""Formulas, partitions, expansions, shifts and varieties."""

import cmath

import jacobi_sums as js
import pytest


def test_the_table_and_the_partition_give_the_numbers():
    chi = js.Character(7393, 3)
    values, numbers = chi.partition(), chi.numbers()
    assert values == {"L": 13, "M": 33}
    (case,) = js.partition_tables(3)["cases"]
    for form in case["numbers"]:
        total = sum(weight * values[name] for name, weight in form["weights"].items())
        assert total + form["q"] * 7393 + form["constant"] == 18 * numbers[form["a"], form["b"]]
    assert js.number_formulas(9)["numbers"][0]["constant"] == -26
    assert js.relations(18, "odd")["independent"] == 54


def test_division_and_digits():
    s = js.Character(19, 9).jacobi_sum(1, 1)
    assert js.Cyclotomic(9, [19]).exact_div(s) == s.conjugate()
    assert (3 * s).exact_div(3) == s
    assert (s % 3).coefficients == [2, 1, 1, 0, 2, 2]
    assert s.expansion(3) == [2, 0, 0]
    assert ((9 * s).valuation(), (s - s).valuation()) == (12, None)
    for refused in (lambda: s.exact_div(2), lambda: s.exact_div(0), lambda: s % 0):
        with pytest.raises(js.Error):
            refused()


@pytest.mark.parametrize(
    ("of", "method"), [("numbers", "numbers"), ("periods", "period_polynomial"), ("partition", "partition")]
)
def test_a_sweep_gives_what_a_character_gives(of, method, tmp_path):
    expected = [(p, getattr(js.Character(p, 4), method)()) for p in (5, 13, 17, 29)]
    assert list(js.sweep(4, 1, 30, of=of, out=tmp_path / "file")) == expected
    assert list(js.read_sweep(tmp_path / "file")) == expected
    with pytest.raises(js.Error, match="^n= is for Jacobi sums.*leave it out"):
        js.sweep(4, 1, 30, n=1, of=of)


def test_a_shift_turns_a_gauss_sum():
    chi = js.Character("7^2", 3)
    turn = cmath.exp(-2j * cmath.pi * chi.symbol("x+1") / 3)
    assert cmath.isclose(chi.gauss_sum(shift="x+1"), turn * chi.gauss_sum())
    assert chi.gauss_sums(shift=0) == [48, 0, 0]


def test_a_hypersurface():
    zeta = js.Equation("w^2 + x^2 + y^2 + 3*z^2").hypersurface_zeta(7)
    assert (zeta.dimension, zeta.polynomial, zeta.points) == (2, [1, 7], 50)
