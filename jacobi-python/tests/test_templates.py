"""The command of the package, with a user's own templates."""

import subprocess
import sys

TEMPLATE = """\
{% for name, text in constants %}{{ name }} {% endfor %}
{% for name, group in errors | group_by(attribute="variant") %}{{ name }} {% endfor %}
"""


def test_a_template_that_loops_over_maps_passes_the_check(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/maps.txt.tera").write_text(TEMPLATE, encoding="utf-8")
    arguments = "generate --order 9 --template mine --out ."
    command = [sys.executable, "-m", "jacobi_sums", *arguments.split()]
    subprocess.run(command, check=True, cwd=tmp_path)
    subprocess.run([*command, "--check"], check=True, cwd=tmp_path)
    constants, errors = map(str.split, (tmp_path / "maps9.txt").read_text("utf-8").splitlines())
    assert "TRIAL_BOUND" in constants and constants == sorted(constants)
    assert "NotPrime" in errors and errors == sorted(errors)
