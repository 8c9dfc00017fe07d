"""Results at the limits are given whole, or refused at once."""

import cmath
import pickle
import subprocess
import sys

import jacobi_sums as js
import pytest


@pytest.mark.parametrize("digits", [None, 3])
def test_a_gauss_sum_past_the_floats_keeps_its_digits(digits):
    g = js.Character("65537^128", 2).gauss_sum(1, digits)
    assert g.real_digits == f"-{65537**64}.{'0' * (digits or 30)}"
    assert g.real_digits in repr(g) and f"{g}" == str(g) == repr(g)
    assert isinstance(g, js.Approximation) and pickle.loads(pickle.dumps(g)) == g
    for use in [complex, abs, lambda g: g.real, lambda g: 1j * g, lambda g: g + 1, lambda g: f"{g:.3f}"]:
        with pytest.raises(OverflowError, match="real_digits"):
            use(g)
    assert cmath.isnan(cmath.phase(g))


def test_the_command_of_the_package_keeps_a_file_that_is_not_its_picture(tmp_path):
    mine = tmp_path / "mine.svg"
    mine.write_text("<svg/>")
    line = [sys.executable, "-m", "jacobi_sums", "classes", "--order", "3", "--plot", mine]
    assert subprocess.run(line, capture_output=True, check=False).returncode == 2
    assert mine.read_text() == "<svg/>"
