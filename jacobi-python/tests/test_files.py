"""Files of numbers and of sweeps, which the package shares with the command."""

import json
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
    "sweep-sums-5.jsonl": lambda **options: js.sweep(9, 1, 200, n=1, method="count", **options),
    "sweep-gauss-5.jsonl": lambda **options: js.sweep(4, 1, 45, of="gauss", **options),
    "sweep-zeta-5.jsonl": lambda **options: CURVE.sweep(1, 41, **options),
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
    return (KEPT / "sweep-sums-5.jsonl").read_bytes().splitlines(keepends=True)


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
    assert (path.read_bytes() == (KEPT / name).read_bytes()) == name.endswith("-5.jsonl")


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
        (b'"version":5', b'"version":99', "newer release"),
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


def test_a_changed_trace_fails_the_checksum(path: Path) -> None:
    list(CURVE.sweep(1, 13, traces=True, out=path))
    path.write_text(path.read_text().replace('"trace":-1', '"trace":1'))
    with pytest.raises(js.Error, match=r"line 2: .*checksum"):
        list(js.read_sweep(path))
    with pytest.raises(js.Error, match=r"line 2: .*checksum"):
        CURVE.sweep(1, 13, traces=True, out=path)


@pytest.mark.parametrize("name", KEPT_SWEEPS)
@pytest.mark.parametrize("parse_int", [int, float])
def test_a_file_that_python_has_rewritten_opens(name: str, parse_int: Any, path: Path) -> None:
    records = [json.loads(line, parse_int=parse_int) for line in (KEPT / name).read_text().splitlines()]
    path.write_text("".join(json.dumps(record, sort_keys=True) + "\n" for record in records))
    assert list(js.read_sweep(path)) == list(KEPT_SWEEPS[name](out=path)) == list(KEPT_SWEEPS[name]())


def test_a_torn_record_after_a_whole_sweep_needs_partial(path: Path, lines: list[bytes]) -> None:
    path.write_bytes(b"".join(lines) + lines[0][:30])
    with pytest.raises(js.Error, match="no whole record"):
        list(js.read_sweep(path))
    assert list(js.read_sweep(path, partial=True)) == list(small())


def test_other_data_and_the_name_of_a_table_are_refused(path: Path) -> None:
    path.write_bytes(bytes(512) + b"1,2,3")
    with pytest.raises(js.Error, match="not a record"):
        small(out=path)
    with pytest.raises(js.Error, match="JSON lines"):
        small(out=path.with_suffix(".csv"))
    assert [file.read_bytes() for file in path.parent.iterdir()] == [bytes(512) + b"1,2,3"]


def test_a_resume_removes_the_copy_of_a_killed_repair(path: Path, lines: list[bytes]) -> None:
    path.write_bytes(b"".join([bytes(len(lines[0])), *lines[1:]]))
    path.with_name(".file.aB3xYz").write_bytes(lines[0] + lines[1][:50])
    with pytest.warns(RuntimeWarning, match="records lost: 1"):
        small(out=path).close()
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.skipif(sys.platform != "linux", reason="replaces a function of the C library")
def test_a_file_system_without_locks_needs_no_lock(path: Path, lines: list[bytes]) -> None:
    library = path.with_name("fault.so")
    source = "#include <errno.h>\nint flock(int file, int how) { errno = ENOLCK; return -1; }"
    subprocess.run(["cc", "-shared", "-fPIC", "-xc", "-", "-o", library], input=source, text=True, check=True)

    def run(no_lock: bool) -> str:
        call = f"js.sweep(9, 1, 200, n=1, method='count', out={str(path)!r}, no_lock={no_lock})"
        arguments = [sys.executable, "-c", f"import jacobi_sums as js; list({call})"]
        environment = {**os.environ, "LD_PRELOAD": str(library)}
        return subprocess.run(arguments, env=environment, capture_output=True, text=True, check=False).stderr

    assert "give no_lock=" in run(False).splitlines()[-1]
    assert path.read_bytes() == b""
    assert run(True) == ""
    assert path.read_bytes() == b"".join(lines)


def test_the_reach_is_checked_before_a_file_is_made(path: Path) -> None:
    with pytest.raises(js.Error, match=r"10\^15"):
        js.sweep(3, 10**15 - 300, 10**15 + 300, n=1, of="gauss", out=path)
    with pytest.raises(js.Error, match="count"):
        js.Curve("y^2 = x^5 + 3", method="count").sweep(1, 10**30, traces=True, out=path)
    assert not path.exists()


@pytest.mark.skipif(sys.platform != "linux", reason="counts the threads in /proc")
def test_the_memory_limit_bounds_the_threads() -> None:
    def threads(last: int) -> int:
        sweep = f"js.sweep(3, 1, {last}, n=1, method='count')"
        count = "time.sleep(0.5); print(len(os.listdir('/proc/self/task')))"
        script = f"import os, time, jacobi_sums as js; sweep = {sweep}; next(sweep); {count}"
        environment = {**os.environ, "RAYON_NUM_THREADS": "16"}
        return int(subprocess.check_output([sys.executable, "-c", script], env=environment))

    # Near 10^9, the table of one prime fills the limit.
    assert threads(10**9) < 8 < threads(10**6)
