"""Each kind of sweep gives what the methods of one field give, also through its file."""

import jacobi_sums as js
import pytest

KINDS = [
    ({"of": "gauss"}, lambda chi: chi.gauss_sums()),
    ({"of": "gauss", "n": 1, "digits": 40, "shift": -2}, lambda chi: chi.gauss_sum(1, 40, shift=-2)),
    ({"of": "gauss", "n": 2, "power": True}, lambda chi: chi.gauss_power(2)),
    ({"of": "symbols", "elements": [2, -3]}, lambda chi: [chi.symbol(2), chi.symbol(-3)]),
    ({"of": "periods", "complex": True}, lambda chi: (chi.period_polynomial(), chi.periods())),
    ({"of": "periods", "digits": 5}, lambda chi: (chi.period_polynomial(), chi.periods(5))),
    ({"n": 1, "expansion": 5}, lambda chi: (chi.jacobi_sum(1, 1), chi.jacobi_sum(1, 1).expansion(5))),
    ({"expansion": 2}, lambda chi: [(s, s.expansion(2)) for s in chi.jacobi_sums()]),
]


@pytest.mark.parametrize(("options", "direct"), KINDS)
def test_a_sweep_and_its_file_give_the_values_of_each_field(options, direct, tmp_path):
    path = tmp_path / "sweep.jsonl"
    expected = repr([(p, direct(js.Character(p, 5))) for p in (11, 31, 41, 61, 71)])
    assert repr(list(js.sweep(5, 1, 100, out=path, **options))) == expected
    assert repr(list(js.read_sweep(path))) == expected
    path.write_bytes(path.read_bytes()[:-400])
    assert repr(list(js.sweep(5, 1, 100, out=path, **options))) == expected


def test_a_hypersurface_skips_its_bad_primes(tmp_path):
    surface = js.Equation("w^3 + x^3 + y^3 + 5/11*z^3")
    expected = [(p, surface.hypersurface_zeta(p)) for p in (2, 7, 13)]
    assert list(surface.sweep(1, 15, out=tmp_path / "surface")) == expected
    assert list(js.read_sweep(tmp_path / "surface")) == expected


@pytest.mark.parametrize(
    "options", [{"digits": 5}, {"of": "gauss", "pair": (1, 1)}, {"of": "numbers", "elements": [2]}]
)
def test_an_option_of_another_kind_is_refused(options):
    with pytest.raises(js.Error, match="leave it out"):
        js.sweep(5, 1, 100, **options)


def test_complex_values_convert_to_sage():
    sage = pytest.importorskip("jacobi_sums.sage")
    p, (polynomial, periods) = sage.convert(next(js.sweep(3, 1, 10, of="periods", complex=True)))
    assert p == 7
    assert all(abs(polynomial(period)) < 1e-14 for period in periods)
