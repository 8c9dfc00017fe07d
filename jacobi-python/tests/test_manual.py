"""The Python examples of the README and the manual. Those of one section share their names."""

import doctest
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def sections(page):
    for section in (ROOT / page).read_text(encoding="utf-8").split("\n## "):
        examples = "\n".join(re.findall(r"^```pycon\n(.*?)^```", section, re.DOTALL | re.MULTILINE))
        if examples:
            yield pytest.param(examples, id=f"{page}: {section.splitlines()[0]}")


@pytest.mark.parametrize("examples", [*sections("README.md"), *sections("docs/python.md")])
def test_examples(examples):
    if "passagemath_schemes" in examples:
        pytest.importorskip("passagemath_schemes")
    test = doctest.DocTestParser().get_doctest(examples, {}, "examples", None, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert results.attempted > 0
    assert results.failed == 0
