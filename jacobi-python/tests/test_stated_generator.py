"""A generator that is stated for cyclotomic numbers is true, and stays with them."""

import copy
import pickle
from pathlib import Path

import jacobi_sums as js
import pytest

KEPT = Path(__file__).parents[2] / "jacobi-cli" / "tests" / "kept"


def grid(folder, numbers):
    path = folder / "numbers.txt"
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in numbers))
    return path


@pytest.mark.parametrize(
    ("q", "e", "modulus", "right", "wrong"),
    [(7, 3, None, 3, 5), ("7^9", 9, None, "x", "x^2"), (16, 15, "t^4+t^3+1", "t", "t^7")],
)
def test_the_generator_of_a_field_is_checked_and_kept(tmp_path, q, e, modulus, right, wrong):
    chi = js.Character(js.Field(q, modulus, right), e)
    path = grid(tmp_path, chi.numbers())
    assert js.load_numbers(path, e, field=js.Field(q, modulus, right)).generator == chi.generator
    assert js.load_numbers(path, e, field=js.Field(q, modulus)).generator is None
    with pytest.raises(js.Error, match="do not come from this generator"):
        js.load_numbers(path, e, field=js.Field(q, modulus, wrong))
    with pytest.raises(js.Error, match="do not come from this generator"):
        js.Character(js.Field(q, modulus, wrong), e).check_numbers(chi.numbers())


@pytest.mark.parametrize("name", ["numbers-1.csv", "numbers-1.json", "matrix-1.json"])
def test_the_generator_of_a_file_is_kept(name):
    assert js.load_numbers(KEPT / name, 6).generator == 37
    with pytest.raises(js.Error, match="states the generator 37"):
        js.load_numbers(KEPT / name, 6, field=js.Field(2**61 - 1, generator=37**5))


@pytest.mark.parametrize(
    "field", [js.Field(19, generator=3), js.Field(64, "t^6+t+1", "t^5"), js.Field("7^9")]
)
def test_a_pickle_keeps_the_generator(field):
    chi = js.Character(field, 9)
    numbers = chi.numbers()
    for again in [pickle.loads(pickle.dumps(numbers)), copy.deepcopy(numbers)]:
        assert (again, again.generator) == (numbers, chi.generator)
    plain = js.CyclotomicNumbers(9, numbers.minimal().values(), numbers.parity)
    assert pickle.loads(pickle.dumps(plain)).generator is None


def test_a_file_that_is_not_unicode_is_told_to_be_saved_as_utf_8(tmp_path):
    path = tmp_path / "numbers.txt"
    path.write_text("à l'ordre 3\n0 0 1\n0 1 1\n1 1 0\n", encoding="cp1252")
    with pytest.raises(js.Error, match="save it as UTF-8"):
        js.load_numbers(path, 3)


def test_a_generator_that_cannot_be_checked_is_refused(tmp_path):
    # The numbers of p² are past the limits, but the Hasse–Davenport relation lifts them from those of p.
    e, p = 495, 3000000012571
    base = js.Character(p, e)
    small = js.Character(p, e, generator=base.generator**2).numbers()
    numbers = js.CyclotomicNumbers.from_jacobi_sums(
        e, lambda i, j: -(small.jacobi_sum(i, j) ** 2) + (2 * (p - 1) ** 2 if i == j == 0 else 0)
    )
    path = tmp_path / "numbers.txt"
    path.write_text("".join(f"{a} {b} {count}\n" for (a, b), count in numbers.minimal().items()))
    with pytest.raises(js.LimitError, match="give no generator"):
        js.load_numbers(path, e, field=js.Field(p * p, generator=base.generator))
    assert js.load_numbers(path, e, field=p * p) == numbers
