"""Text outside the grammar is refused, and Sage's names keep their meaning."""

import pickle
import re
from importlib import import_module
from importlib.util import find_spec

import jacobi_sums as js
import pytest


def refused(words):
    return pytest.raises(js.Error, match=re.escape(words))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x[1]^3+x[2]^3=1", "x_1"),
        ("x^2_1+x^2_2=0", "x_1^2"),
        ("y^2=x^3+2 # curve", "`curve`"),
        ("y^2 eq x^3+2", "`eq`"),
        ("y2 = x3 + 7", "x^3"),
        ("27.a1", "label"),
    ],
)
def test_an_equation_outside_the_grammar_is_refused(text, words):
    for read in js.Equation, js.Curve:
        with refused(words):
            read(text)


def test_letters_greek_names_and_indices_are_unknowns():
    assert js.count_points("x1^3+x2^3=1", 13) == 6
    assert js.count_points("alpha^2 = beta^3 + 2", 13) == 18
    assert js.count_points("y_2 = x₃ + 7", 13) == 13


def test_an_element_is_no_list_lost_power_or_pattern_of_bits():
    for generator, words in ("[11,105]", "polynomial"), ("x3", "x^3"), ("0xB69", "polynomial"):
        with refused(words):
            js.Field("1009^2", generator=generator)
    assert js.Character("1009^2", 3, generator=[11, 105]).jacobi_sum(1, 1).coefficients == [665, 1161]
    chi = js.Character(r"\text{GF}(2^8)", 255, modulus="x^8+x^4+x^3+x+1")
    with refused("polynomial"):
        chi.symbol("0x80")
    assert chi.symbol("x^7") == 175


def test_a_list_is_not_one_number():
    for test in js.is_prime, js.prove:
        for text in "101,103", "101 103", "1000000007\n1000000009":
            with refused("list"):
                test(text)
    assert js.is_prime("1,000,003")


def test_a_rounded_number_is_refused():
    with refused("rounded"):
        js.is_prime("2.30584300921369E+18")
    assert js.parse_integer("2.5E+3") == 2500


def test_a_field_may_be_written_in_tex():
    assert js.Field(r"{\mathbb F}_{2^6}") == js.Field(64)


@pytest.mark.parametrize(("text", "words"), [("GF(65537^2,'a')", "modulus"), ("GF(7,'a')", "prime field")])
def test_a_name_without_its_value_in_sage_is_refused(text, words):
    field = js.Field(text)
    for each in text, field, pickle.loads(pickle.dumps(field)), eval(repr(field), vars(js)):
        with refused(words):
            js.count_points("y^2=x^3+a", each)
        assert js.count_points("x = 1", each) == 1


def test_a_name_with_its_modulus_has_its_value_in_sage():
    for size in "GF(65537^2,'a')", js.Field("GF(65537^2,'a')"):
        field = js.Field(size, modulus="x^2-x+3")
        for each in field, pickle.loads(pickle.dumps(field)):
            assert js.count_points("y^2=x^3+a", each) == 4295163906
    assert js.count_points("y^2=x^3+z2", "GF(49,'z2')") == 36
    with refused("'z2'"):
        js.count_points("y^2=x^3+z2", "GF(49)")
    with refused("z^2"):
        js.Equation("z2=x^3+1").sweep(5, 20)


def test_the_objects_of_sage_may_have_any_names():
    pytest.importorskip("sage")
    sage = import_module("passagemath_schemes" if find_spec("passagemath_schemes") else "sage.all")
    assert js.count_points("y^2=x^3+z2", sage.GF(49)) == 36
    left, right = sage.QQ["left,right"].gens()
    assert js.count_points(left**2 - right**3 - 2, 13) == 18
    assert dict(js.Curve(left**2 - right**3 - 2).sweep(13, 13, traces=True)) == {13: -5}
    x2, x3 = sage.GF(49, "root")["x2,x3"].gens()
    assert js.count_points(x2**2 - x3**3 - x2.base_ring().gen()) == 36
