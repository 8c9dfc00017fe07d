"""The command and Python give the same answer to a request, or the same refusal."""

import json
import re
import shlex
import subprocess
import sys

import jacobi_sums as js
import pytest
from jacobi_sums import Character

HUGE = "2^127-1"
CURVE = "y^2 = x^5 + 3"
SURFACE = "w^4 + x^4 + y^4 + z^4 = 0"


def run(line):
    words = [sys.executable, "-m", "jacobi_sums", *shlex.split(line)]
    return subprocess.run(words, capture_output=True, text=True, check=False)


def sums(report):
    return [js.Cyclotomic(report["order"], each["coefficients"]) for each in report["sums"]]


def decimals(values):
    return [[value.real_digits, value.imag_digits] for value in values]


def complex_sums(report):
    return [each["complex"] for each in report["sums"]]


# Each row has the arguments of the command, the part of its JSON that is compared, and the call in Python.
ANSWERS = [
    ("sums --order 18 --field 19", sums, lambda: Character(19, 18).jacobi_sums()),
    (
        "sums --order 6 --field 7^3 --pair -1,2 --convention one-minus",
        sums,
        lambda: [Character(343, 6).jacobi_sum(-1, 2, "one-minus")],
    ),
    ("sums --order 9 --field 109 --indices 1,2,4", sums, lambda: [Character(109, 9).multiple_sum([1, 2, 4])]),
    ("numbers --order 4 --field 5^2 --all", "matrix", lambda: Character(25, 4).numbers().tolist()),
    ("numbers --order 8 --field 73 --partition", "partition", lambda: Character(73, 8).partition()),
    ("periods --order 5 --field 16", "polynomial", lambda: list(Character(16, 5).period_polynomial())),
    ("periods --order 3 --field 13 --digits 9", "periods", lambda: decimals(Character(13, 3).periods(9))),
    (
        "gauss --order 4 --field 9 --shift x --digits 9",
        complex_sums,
        lambda: decimals(Character(9, 4).gauss_sums(9, shift="x")),
    ),
    (
        f"gauss --order 3 --field {HUGE} --shift 0 --digits 2",
        complex_sums,
        lambda: decimals(Character(HUGE, 3).gauss_sums(2, shift=0)),
    ),
    ("gauss --order 6 --field 7 --n -2 --power", sums, lambda: [Character(7, 6).gauss_power(-2)[1]]),
    (
        "symbol --order 9 --field 19 5 0",
        lambda report: [each["index"] for each in report["symbols"]],
        lambda: [Character(19, 9).symbol(v) for v in (5, 0)],
    ),
    (f"points --field 31 --equation '{CURVE}'", "solutions", lambda: js.count_points(CURVE, 31)),
    (f"zeta --field 31 --equation '{CURVE}'", "polynomial", lambda: list(js.Curve(CURVE).l_polynomial(31))),
    (
        f"zeta --field 5 --equation '{SURFACE}'",
        "points",
        lambda: js.Equation(SURFACE).hypersurface_zeta(5).points,
    ),
    ("weights --alphabet 2 --length 23", "dimension", lambda: js.weight_distribution(2, 23).dimension),
    ("prove 2^67-1", "reason", lambda: js.prove("2^67-1").reason),
]

REFUSALS = [
    ("sums --order 5 --field 13", lambda: Character(13, 5)),
    ("sums --order 49 --field 10^30", lambda: Character(10**30, 49)),
    ("numbers --order 49 --field 10^30", lambda: Character("10^30", 49)),
    (
        f"sums --order 3 --field {HUGE} --method count",
        lambda: Character(HUGE, 3, method="count").jacobi_sums(),
    ),
    (
        f"numbers --order 3 --field {HUGE} --method count",
        lambda: Character(HUGE, 3, method="count").numbers(),
    ),
    ("numbers --order 7 --field 29 --partition", lambda: Character(29, 7).partition()),
    (f"periods --order 3 --field {HUGE} --complex", lambda: Character(HUGE, 3).periods()),
    (f"gauss --order 3 --field {HUGE} --n 1", lambda: Character(HUGE, 3).gauss_sum(1)),
    (
        f"gauss --order 7 --field {HUGE} --power --method count",
        lambda: Character(HUGE, 7, method="count").gauss_power(),
    ),
    ("symbol --order 3 --field 7 y", lambda: Character(7, 3).symbol("y")),
    (
        f"points --field 7 --equation '{CURVE}' --projective",
        lambda: js.count_points(CURVE, 7, projective=True),
    ),
    (f"zeta --field 5 --equation '{CURVE}'", lambda: js.Curve(CURVE).zeta(5)),
    ("weights --alphabet 2 --length 6", lambda: js.weight_distribution(2, 6)),
    ("prove 1", lambda: js.prove(1)),
    ("prove 10^3000", lambda: js.prove("10^3000")),
    ("sums --order 4 --numbers three.txt", lambda: js.load_numbers("three.txt", 4)),
    ("sums --order 3 --numbers three.txt --field 13", lambda: js.load_numbers("three.txt", 3, field=13)),
    ("generate --out . --lang c --aprcl 12 --ring", lambda: js.generate(".", "c", aprcl=12, ring=True)),
    ("generate --out . --lang c --aprcl 12 --unroll", lambda: js.generate(".", "c", aprcl=12, unroll=True)),
    ("generate --out . --lang c --aprcl 12 --l 3", lambda: js.generate(".", "c", aprcl=12, l=3)),
    (
        "generate --out . --lang c --l 3 --ring --evaluator",
        lambda: js.generate(".", "c", l=3, ring=True, evaluator=True),
    ),
    (
        "generate --out . --lang c --l 3 --check --force",
        lambda: js.generate(".", "c", l=3, check=True, force=True),
    ),
]


@pytest.mark.parametrize(("line", "part", "call"), ANSWERS, ids=[row[0] for row in ANSWERS])
def test_both_give_the_same_answer(line, part, call):
    report = json.loads(run(f"{line} --format json").stdout)
    assert (part(report) if callable(part) else report[part]) == call()


@pytest.mark.parametrize(("line", "call"), REFUSALS, ids=[row[0] for row in REFUSALS])
def test_both_give_the_same_refusal_in_their_own_spelling(line, call, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "three.txt").write_text("0,0,1\n0,1,1\n1,1,0\n")
    with pytest.raises(js.Error) as refusal:
        call()
    outcome = run(line)
    assert outcome.returncode in (1, 2) and outcome.stdout == ""
    assert str(refusal.value) in re.sub(r"--([a-z]+)", r"\1=", outcome.stderr)
    assert [path.name for path in tmp_path.iterdir()] == ["three.txt"]


def test_a_size_that_is_no_prime_power_gets_the_nearest_primes():
    with pytest.raises(js.Error, match="1 mod 49 are 883 and 1373"):
        Character(1000, 49)
    with pytest.raises(js.Error, match="the nearest primes are 997 and 1009"):
        js.Field(1000)
