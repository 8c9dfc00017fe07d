"""Files of numbers and of sweeps, which the package shares with the command."""

import os
import subprocess
import sys
from collections.abc import Callable
from itertools import islice
from pathlib import Path
from typing import Any

import jacobi_sums as js
import pytest

KEPT = Path(__file__).parents[2] / "jacobi-cli/tests/kept"
CURVE = js.Curve("y^2 = x^5 + 3")
Start = Callable[..., js.Sweep[Any]]

KEPT_SWEEPS: dict[str, Start] = {
    "sweep-1.jsonl": lambda **options: js.sweep(9, 1, 200, n=1, method="count", **options),
    "sweep-traces-2.jsonl": lambda **options: CURVE.sweep(1, 41, traces=True, **options),
    "sweep-zeta-2.jsonl": lambda **options: CURVE.sweep(1, 41, **options),
}
# The arguments of the command, and the same sweep in Python.
SWEEPS: dict[str, Start] = {
    "--order 2 --primes 1..200": lambda **options: js.sweep(2, 1, 200, **options),
    "--order 6 --primes 1..5000 --pair -1,2 --convention one-minus --shard 2/3": lambda **options: js.sweep(
        6, 1, 5000, pair=(-1, 2), convention="one-minus", shard=(2, 3), **options
    ),
    "--order 3 --primes 2^130..2^130+3000 --n 1": lambda **options: js.sweep(
        3, 2**130, 2**130 + 3000, n=1, **options
    ),
    "--equation y^2=x^5+3 --primes 1..200": lambda **options: CURVE.sweep(1, 200, **options),
    "--equation y^2=x^5+3 --primes 1..200 --traces": lambda **options: CURVE.sweep(
        1, 200, traces=True, **options
    ),
}


def command(line: str) -> bytes:
    arguments = [sys.executable, "-m", "jacobi_sums", *line.split()]
    return subprocess.run(arguments, check=True, capture_output=True).stdout


def small(**options: Any) -> js.Sweep[Any]:
    return js.sweep(9, 1, 200, n=1, method="count", **options)


@pytest.fixture
def path(tmp_path: Path) -> Path:
    return tmp_path / "file"


@pytest.fixture
def lines() -> list[bytes]:
    """The file of `small`."""
    return (KEPT / "sweep-1.jsonl").read_bytes().splitlines(keepends=True)


@pytest.mark.parametrize("name", ["numbers-1.csv", "numbers-1.json", "matrix-1.json"])
def test_kept_numbers_open(name: str) -> None:
    assert js.load_numbers(KEPT / name, 6) == js.Character(2**61 - 1, 6).numbers()


def test_numbers_are_checked(path: Path) -> None:
    with pytest.raises(FileNotFoundError, match="cannot read"):
        js.load_numbers(path, 2)
    with pytest.raises(js.Error, match="order 6, not 3"):
        js.load_numbers(KEPT / "numbers-1.json", 3)
    path.write_text((KEPT / "numbers-1.csv").read_text().replace(",37,", ",38,"))
    with pytest.raises(js.Error, match="generator"):
        js.load_numbers(path, 6)
    path.write_text("0,0,1\n0,1,2\n")
    with pytest.raises(js.Error, match="ambiguous"):
        js.load_numbers(str(path), 2)
    assert js.load_numbers(path, 2, field=7).tolist() == [[1, 2], [1, 1]]


@pytest.mark.parametrize("name", KEPT_SWEEPS)
def test_kept_sweeps_open_and_are_what_python_writes(name: str, path: Path) -> None:
    records = list(js.read_sweep(KEPT / name))
    assert len(records) == len((KEPT / name).read_bytes().splitlines())
    assert records == list(KEPT_SWEEPS[name]()) == list(KEPT_SWEEPS[name](out=path))
    assert path.read_bytes() == (KEPT / name).read_bytes()


@pytest.mark.parametrize("arguments", SWEEPS)
def test_each_front_resumes_the_file_of_the_other(arguments: str, path: Path) -> None:
    start = SWEEPS[arguments]
    whole = command(f"sweep {arguments}")
    expected = list(start())
    for cut in (0, 5, len(whole) // 2, len(whole) - 1, len(whole)):
        path.write_bytes(whole[:cut])
        assert list(start(out=path)) == expected
        assert path.read_bytes() == whole
    assert list(js.read_sweep(path)) == expected

    path.unlink()
    assert list(islice(start(out=path), 2)) == expected[:2]
    assert list(islice(js.read_sweep(path), 2)) == expected[:2]
    command(f"sweep {arguments} --out {path}")
    assert path.read_bytes() == whole


def test_resuming_keeps_stored_records_and_mends_lost_ones(path: Path, lines: list[bytes]) -> None:
    lines[0] = lines[0].replace(b"count", b"lattice")
    lost = [bytes(len(line)) if at in (1, 4, 5) else line for at, line in enumerate(lines[:-1])]
    path.write_bytes(b"".join(lost))
    with pytest.warns(RuntimeWarning, match="records lost: 3"):
        assert list(small(out=path)) == list(small())
    assert path.read_bytes() == b"".join(lines)


def test_a_file_of_another_job_is_kept(path: Path, lines: list[bytes]) -> None:
    for content, words in ((lines[0], "another job"), (b"my notes\n", "not a record")):
        path.write_bytes(content)
        with pytest.raises(js.Error, match=words):
            js.sweep(9, 1, 200, n=2, out=path)
        assert path.read_bytes() == content


def test_the_file_is_locked_until_the_sweep_is_closed(path: Path) -> None:
    for _ in range(20):
        sweep = js.sweep(9, 1, 10**9, n=1, out=path)
        assert next(sweep)[0] == 19
        with pytest.raises(js.Error, match="another sweep is writing"):
            js.sweep(9, 1, 10**9, n=1, out=path)
        sweep.close()


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_child_neither_writes_nor_unlocks(path: Path, lines: list[bytes]) -> None:
    sweep = small(out=path)
    child = os.fork()
    if child == 0:
        try:
            next(sweep)
        except js.Error as error:
            os._exit(0 if "fork" in str(error) else 1)
        finally:
            os._exit(1)
    assert os.waitpid(child, 0)[1] == 0
    with pytest.raises(js.Error, match="another sweep is writing"):
        small(out=path)
    assert len(list(sweep)) == len(lines)
    assert path.read_bytes() == b"".join(lines)


def test_missing_records_are_an_error_unless_partial(path: Path, lines: list[bytes]) -> None:
    records = list(small())
    cases = [
        ([*lines[:2], lines[2][:90]], records[:2], "unfinished, from p = 73"),
        ([lines[0], bytes(99), *lines[2:]], [records[0], *records[2:]], "p = 37 is missing"),
        (lines[1:], records[1:], "p = 19 is missing"),
        ([], [], "no whole record"),
    ]
    for content, sound, words in cases:
        path.write_bytes(b"".join(content))
        with pytest.raises(js.Error, match=words):
            list(js.read_sweep(path))
        assert list(js.read_sweep(path, partial=True)) == sound


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b"[2,5,", b"[2,6,", "damaged"),
        (b'"1/1"', b'"2/2"', "another sweep"),
        (b'"version":1', b'"version":99', "newer release"),
        (b'"sums"', b"", "not a record"),
    ],
)
def test_reading_is_lazy_and_stops_at_a_bad_record(
    old: bytes, new: bytes, words: str, path: Path, lines: list[bytes]
) -> None:
    path.write_bytes(lines[0] + lines[1].replace(old, new) + lines[2])
    records = js.read_sweep(path, partial=True)
    assert next(records) == next(small())
    with pytest.raises(js.Error, match=f"line 2: .*{words}"):
        next(records)
    with pytest.raises(js.Error, match="has failed"):
        next(records)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_sweep_that_windows_saved_is_read(encoding: str, path: Path, lines: list[bytes]) -> None:
    path.write_text(b"".join(lines).decode(), encoding=encoding, newline="\r\n")
    assert list(js.read_sweep(path)) == list(small())


def test_both_fronts_take_very_many_shards(path: Path) -> None:
    assert [p for p, _ in small(shard=(2, 2**31), out=path)] == [37]
    assert path.read_bytes() == command("sweep --order 9 --primes 1..200 --n 1 --method count --shard 2/2^31")
