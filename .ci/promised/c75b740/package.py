"""What the release c75b740 added to the Python package."""

import pathlib
import tempfile

import jacobi_sums as js

assert dict(js.Character(61, 4).partition()) == {"x": 5, "y": 3}
assert js.Character(7, 3).gauss_power(1) == (3, js.Cyclotomic(3, [-7, -21]))
assert js.Character(19, 9).jacobi_sum(1, 1).expansion(3) == [2, 0, 0]
assert js.relations(9)["independent"] == 14
with tempfile.TemporaryDirectory() as folder:
    path = pathlib.Path(folder, "sweep.jsonl")
    assert list(js.sweep(4, 1, 30, of="periods", out=path)) == list(js.read_sweep(path))
    assert pathlib.Path(folder, "aprcl12.h") in js.generate(folder, "c", aprcl=12)
