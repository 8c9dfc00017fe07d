"""The command's output, loaded in GP, Sage and TeX.

The variable JACOBI names the command, which is otherwise the one installed with this Python or on PATH.
A test is skipped if its program is absent, unless CI=true.
"""

import importlib.util
import json
import os
import re
import shutil
import subprocess
import sysconfig
from fractions import Fraction
from pathlib import Path
from typing import Any, NoReturn

import pytest

# Each has a part that is zero, or values of very different sizes.
APPROXIMATIONS = [
    ("gauss --order 2 --field 7 --n 1", "sums"),
    ("gauss --order 2 --field 5", "sums"),
    ("gauss --order 9 --field 19", "sums"),
    ("gauss --order 3 --field 2^200", "sums"),
    ("gauss --character 5.4", "sums"),
    ("gauss --character 9.8", "sums"),
    ("periods --order 3 --field 7", "periods"),
    ("periods --order 2 --field 7", "periods"),
    ("periods --order 5 --field 16", "periods"),
]
# A command, and what holds for its output in GP and in Sage.
EXACT = [
    ("sums --order 9 --field 19 --n 1 --complex", "norm(J_1_1) == 19^3", "sums[0].norm() == 19**3"),
    ("sums --order 2 --field 7 --n 1", "sums == [-1]", "sums == [-1]"),
    ("sums --order 5 --field 11 --indices 1,1,1", "norm(J) == 11^4", "J.norm() == 11**4"),
    ("numbers --order 2 --field 7 --all", "M == [1, 2; 1, 1]", "M == matrix(ZZ, [[1, 2], [1, 1]])"),
    ("numbers --order 2 --field 7", "numbers[2] == [0, 1, 2]", "numbers[1] == [0, 1, 2]"),
    ("classes --order 9 --parity even", "#concat(classes) == 81", "sum(map(len, classes)) == 81"),
    ("periods --order 3 --field 7", "P == x^3 + x^2 - 2*x - 1", "P.list() == [-1, -2, 1, 1]"),
    # The constant term has more digits than Python reads in one integer.
    ("periods --order 27 --field 2^1279-1", "abs(polcoef(P, 0)) > 10^4300", "abs(P[0]) > 10**4300"),
    ("weights --alphabet 3 --length 11", "weights[2] == [6, 132]", "weights[1] == [6, 132]"),
    ("zeta --field 11 --equation β^2+β=α^5", "subst(L, T, 1) == 125", "L(1) == curve_jacobian == 125"),
    ("zeta --field 7 --equation w^2+x^2+y^2+3*z^2", "Vec(P) == [7, 1]", "P(1) == 8 and variety_points == 50"),
    ("numbers --order 4 --field 61 --partition", "partition_x == 5", "partition_y == 3"),
    ("gauss --order 3 --field 7 --power", "norm(gauss_power) == 343", "gauss_power.norm() == 343"),
    ("sums --order 9 --field 19 --n 1 --expansion 2", "expansions == [[2, 0]]", "expansions == [[2, 0]]"),
]
GREEK = "αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩϵϑϖϱϕµ"
ACCENTED = "".join(letter for letter in map(chr, range(0xC0, 0x100)) if letter.isalpha())
DOCUMENTS = [
    "sums --order 9 --field 19 --complex",
    "sums --order 6 --field 2^1279-1 --complex",
    "sums --order 3 --field (2^521-1)^2 --n 1",
    "sums --order 5 --field 11 --indices " + ",".join("1" * 61),
    "numbers --order 6 --field 2^521-1",
    "numbers --order 20 --field 41 --all",
    "numbers --order 9 --field 2^61-1 --all",
    "numbers --order 3 --field 2^4423-1 --all",
    "numbers --order 105 --field 211 --all",
    "classes --order 18 --parity odd",
    "formula --order 18 --parity odd",
    "formula --order 25 --n 2",
    "formula --l 3 --numbers",
    "numbers --l 3 --field 2017 --all",
    "sums --l 3 --field 19",
    "formula --order 8 --partition",
    "formula --order 12 --relations",
    "numbers --order 5 --field 2^521-1 --partition",
    "sums --order 18 --field 19 --expansion 40",
    "gauss --order 3 --field 7^2 --shift 2*x+1",
    "gauss --order 9 --field 19 --power",
    "zeta --field 7 --equation w^3+x^3+y^3+2*z^3",
    "gauss --order 3 --field 2^400 --digits 200",
    "gauss --character 1155.233 --digits 1000",
    "periods --order 9 --field 19 --digits 49",
    # As one paragraph, this would not fit in the memory of TeX.
    "periods --order 126 --field 2^1279-1",
    "weights --alphabet 2 --length (2^400-1)/5",
    "zeta --field 2^521-1 --equation y^2=x^3+3^300",
    "zeta --field 31^2 --modulus θ^2+1 --equation y^2=x^3+3/(9+θ)",
    r"zeta --field 31^2 --modulus u^2+1 --equation y^2=x^3+1/\left(\frac{u²}{2}−3#×2^3^2~+u**3+u^{5}\right)",
    "zeta --field 11 --equation ж_1^2=中^5+1",
    f"zeta --field 49 --modulus {GREEK}^2+1 --equation β^2=α^5+1",
    f"zeta --field 49 --modulus long_{ACCENTED}_^2+1 --equation β^2=x_1^5+1",
]


def absent(name: str) -> NoReturn:
    if os.environ.get("CI") == "true":
        pytest.fail(f"{name} is not installed")
    pytest.skip(f"{name} is not installed")


def run(program: str, *arguments: str, text: str = "", folder: Path | None = None) -> str:
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ.get("PATH", "")
    found = shutil.which(program, path=path) or absent(program)
    result = subprocess.run(
        [found, *arguments],
        input=text,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr
    return result.stdout


def jacobi(line: str, form: str) -> str:
    return run(os.environ.get("JACOBI", "jacobi"), *line.split(), "--format", form)


def gp(line: str, question: str, folder: Path) -> list[str]:
    """The lines that GP prints for the question, after it has read the output."""
    (folder / "output.gp").write_text(jacobi(line, "gp"), encoding="utf-8")
    return run("gp", "-q", "-f", text=f'read("output.gp"); {question}\n', folder=folder).splitlines()


def sage(line: str, question: str) -> Any:
    """The value of a Python expression, after Sage has loaded the output."""
    source = jacobi(line, "sage")
    if importlib.util.find_spec("passagemath_schemes"):
        names = dict(vars(importlib.import_module("passagemath_schemes")))
        # This part of Sage has no preparser. The output needs one only for very long integers.
        source = re.sub(r"\d{4300,}", r"ZZ('\g<0>')", source)
    elif importlib.util.find_spec("sage"):
        names = dict(vars(importlib.import_module("sage.all")))
        source = importlib.import_module("sage.repl.preparse").preparse_file(source)
    else:
        absent("Sage")
    exec(source, names)  # noqa: S102
    return eval(question, names)


def pages(line: str, folder: Path) -> list[str]:
    """The text of each page, after a check that everything fits and that no character is lost."""
    (folder / "output.tex").write_text(jacobi(line, "latex"), encoding="utf-8")
    run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "output.tex", folder=folder)
    log = (folder / "output.log").read_text(errors="replace")
    assert not re.findall("(?:Overfull|Missing character|.*invalid in math mode).*", log)
    text = run("pdftotext", "-layout", "output.pdf", "-", folder=folder)
    # The last word of a page is its number.
    return [page.rsplit(maxsplit=1)[0] for page in text.split("\f")[:-1]]


def decimals(line: str, name: str) -> list[list[str]]:
    values = json.loads(jacobi(line, "json"))[name]
    return [value["complex"] if name == "sums" else value for value in values]


@pytest.mark.parametrize("digits", [5, 100, 1000])
@pytest.mark.parametrize(("line", "name"), APPROXIMATIONS)
def test_gp_keeps_every_digit(line: str, name: str, digits: int, tmp_path: Path) -> None:
    line += f" --digits {digits}"
    # `round` fails on a number that is not known to its units. The product mixes the two parts.
    question = f"foreach({name}, z, w = round(z * (1 + I) * 10^{digits}); print(real(w)); print(imag(w)))"
    parts = [[int(part.replace(".", "")) for part in value] for value in decimals(line, name)]
    assert gp(line, question, tmp_path) == [str(n) for a, b in parts for n in (a - b, a + b)]


@pytest.mark.parametrize("digits", [5, 100, 1000])
@pytest.mark.parametrize(("line", "name"), APPROXIMATIONS)
def test_sage_keeps_every_digit(line: str, name: str, digits: int) -> None:
    line += f" --digits {digits}"
    for value, parts in zip(sage(line, name), decimals(line, name), strict=True):
        assert 2 ** int(value.prec()) > 10**digits
        for found, part in zip([value.real(), value.imag()], parts, strict=True):
            assert abs(Fraction(str(found.exact_rational())) - Fraction(part)) * 10**digits < 0.5


def test_the_quadratic_gauss_sum_is_a_root_to_100_digits(tmp_path: Path) -> None:
    line = "gauss --order 2 --field 7 --n 1 --digits 100"
    assert gp(line, "print(abs(sums[1]^2 + 7) < 10^-99)", tmp_path) == ["1"]
    assert sage(line, "sums[0].prec() > 332 and abs(sums[0] ** 2 + 7) * 10**99 < 1")


@pytest.mark.parametrize(("line", "claim"), [(line, claim) for line, claim, _ in EXACT])
def test_gp_reads_exact_results(line: str, claim: str, tmp_path: Path) -> None:
    assert gp(line, f"print({claim})", tmp_path) == ["1"]


@pytest.mark.parametrize(("line", "claim"), [(line, claim) for line, _, claim in EXACT])
def test_sage_reads_exact_results(line: str, claim: str) -> None:
    assert sage(line, claim)


@pytest.mark.parametrize("line", DOCUMENTS, ids=lambda line: line[:60])
def test_latex_compiles_and_fits_the_page(line: str, tmp_path: Path) -> None:
    assert pages(line, tmp_path)


def test_latex_shows_greek_names(tmp_path: Path) -> None:
    [page] = pages("zeta --field 31^2 --modulus θ^2+1 --equation β^2=α^3+θ", tmp_path)
    assert "unknowns:α,β" in "".join(page.split()) and "modulus:θ2+1" in "".join(page.split())


def test_latex_shows_every_digit_of_long_integers(tmp_path: Path) -> None:
    line = "periods --order 49 --field 2^127-1"
    text = "".join("".join(pages(line, tmp_path)).split())
    coefficients = json.loads(jacobi(line, "json"))["polynomial"]
    assert all(str(coefficient).lstrip("-") in text for coefficient in coefficients)


def test_latex_shows_a_wide_matrix_in_blocks_of_columns(tmp_path: Path) -> None:
    line = "numbers --order 49 --field 197 --all"
    printed = pages(line, tmp_path)
    rows: list[list[int]] = [[] for _ in range(49)]
    lines = [text.split() for page in printed for text in page.splitlines()]
    for numbers in [list(map(int, words)) for words in lines if words and "".join(words).isdigit()]:
        # The labels of the columns count up, and no row of this matrix does.
        if numbers != list(range(numbers[0], numbers[0] + len(numbers))):
            rows[numbers[0]] += numbers[1:]
    assert rows == json.loads(jacobi(line, "json"))["matrix"]
    assert len(printed) <= 5
