"""Checks that no test fills a static value that a fork could find locked. `src/forks.rs` fills them on import."""

import ctypes
import re
import subprocess
import sys
from pathlib import Path

import pytest
from jacobi_sums import _native

LAZY = re.compile("pyo3|jacobi_python|tera::")
# A thread's own values are shared with nobody, and the idle runners are locked only with the GIL.
HARMLESS = re.compile("__RUST_STD_INTERNAL_VAL|runner::idle::IDLE")


def statics():
    """The present bytes of each static value of the native module that may be filled under a lock."""
    listing = subprocess.check_output(["nm", "--demangle", "--print-size", _native.__file__], text=True)
    maps = Path("/proc/self/maps").read_text().splitlines()
    library = str(Path(_native.__file__).resolve())
    base = min(int(line.split("-")[0], 16) for line in maps if line.endswith(library))
    return {
        (name, address): ctypes.string_at(base + int(address, 16), int(size, 16))
        for address, size, name in re.findall(r"^(\w+) (\w+) [bdBD] (.*)$", listing, re.MULTILINE)
        if LAZY.search(name) and not HARMLESS.search(name)
    }


# Taken before the tests are collected, since their parameters already use the package.
AFTER_IMPORT = statics() if sys.platform == "linux" else None


@pytest.fixture(scope="session", autouse=True)
def nothing_is_filled_after_the_import():
    yield
    if AFTER_IMPORT is not None:
        assert any("INTERNED" in name for name, _ in AFTER_IMPORT), (
            "run jacobi-python/test, which keeps the symbols"
        )
        assert [key[0] for key, value in statics().items() if value != AFTER_IMPORT[key]] == []
