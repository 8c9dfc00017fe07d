"""The Python examples of the README and the manual. Those of one section share their names."""

import doctest
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import jacobi_sums as js
import pytest

# `.ci/promise.py` names the manual of the last release.
ROOT = Path(os.environ.get("JACOBI_MANUAL", Path(__file__).parents[2]))


def sections():
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]:
        for section in page.read_text(encoding="utf-8").split("\n## "):
            examples = "\n".join(re.findall(r"^```pycon\n(.*?)^```", section, re.DOTALL | re.MULTILINE))
            commands = re.findall(r"^\$ jacobi (.*)", section, re.MULTILINE)
            if examples:
                yield pytest.param(commands, examples, id=f"{page.name}: {section.splitlines()[0]}")


@pytest.mark.parametrize(("commands", "examples"), list(sections()))
def test_examples(commands, examples, tmp_path, monkeypatch):
    if "passagemath_schemes" in examples:
        pytest.importorskip("passagemath_schemes")
    # The commands of a section may write the files that its Python reads.
    monkeypatch.chdir(tmp_path)
    for command in commands:
        subprocess.run([sys.executable, "-m", "jacobi_sums", *shlex.split(command)], check=True)
    test = doctest.DocTestParser().get_doctest(examples, {}, "examples", None, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert results.attempted > 0
    assert results.failed == 0


def test_the_template_for_python_evaluates_the_sums(tmp_path):
    manual = "".join(page.read_text(encoding="utf-8") for page in ROOT.glob("docs/*.md"))
    (template,) = re.findall(r"^```jinja\n(.*?)^```", manual, re.DOTALL | re.MULTILINE)
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/sums.py.tera").write_text(template, encoding="utf-8")
    command = [
        sys.executable,
        "-m",
        "jacobi_sums",
        "generate",
        "--l",
        "3",
        "--template",
        "mine",
        "--out",
        ".",
    ]
    subprocess.run(command, check=True, cwd=tmp_path)
    for order in (9, 18):
        chi = js.Character(37, order)
        counts = [chi.numbers()[pair] for pair in js.classes(order)]
        evaluate = runpy.run_path(str(tmp_path / f"sums{order}.py"))["jacobi_sum"]
        assert [evaluate(counts, n) for n in range(order)] == [
            list(s.coefficients) for s in chi.jacobi_sums()
        ]


@pytest.mark.skipif(not shutil.which("gp") and "CI" not in os.environ, reason="it needs GP")
def test_the_examples_for_gp(tmp_path):
    page = (ROOT / "docs/examples.md").read_text(encoding="utf-8")
    (section,) = (section for section in page.split("\n## ") if "```gp" in section)
    for command in re.findall(r"^\$ jacobi (.*)", section, re.MULTILINE):
        line, name = command.split(" > ")
        with (tmp_path / name).open("w") as file:
            subprocess.run([sys.executable, "-m", "jacobi_sums", *shlex.split(line)], check=True, stdout=file)
    program, shown = re.findall(r"^```(?:gp|text)\n(.*?)^```", section, re.DOTALL | re.MULTILINE)
    run = subprocess.run(
        ["gp", "-qf"], input=program, capture_output=True, text=True, cwd=tmp_path, check=True
    )
    assert (run.stdout, run.stderr) == (shown, "")
