"""Progress, signals, threads, forks, the command and the stubs. A timeout only turns a hang into a failure."""

import gc
import itertools
import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import jacobi_sums as js
import pytest

TIMEOUT = 120
posix = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")
# The tests repeat each until it is stopped.
LONG_CALLS = [
    "js.Character(2**61 - 1, 151).numbers(progress=report)",
    "js.prove(2**9689 - 1, progress=report)",
    "all(js.sweep(9, 1, 10**18, n=1, progress=report))",
]


def python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, timeout=TIMEOUT, check=False, **options
    )


def some_work(p):
    return js.Character(p, 49, method="count").jacobi_sums(), list(js.sweep(9, 1, 200, n=1))


@pytest.mark.parametrize(
    "call",
    [
        lambda report: js.Character(100000279, 49, method="count").numbers(progress=report),
        lambda report: list(js.sweep(9, 1, 10**4, progress=report)),
    ],
)
def test_progress_ascends_to_one_on_the_calling_thread(call):
    reports = []
    call(lambda done: reports.append((done, threading.get_ident())))
    fractions, threads = zip(*reports, strict=True)
    assert (fractions[0], fractions[-1], list(fractions)) == (0, 1, sorted(fractions))
    assert set(threads) == {threading.get_ident()}


@pytest.mark.parametrize("call", LONG_CALLS)
def test_an_exception_in_the_callback_cancels(call):
    calls = itertools.count()

    def report(_):
        # A callback may itself use the package.
        assert js.is_prime(101)
        if next(calls) == 2:
            raise LookupError

    with pytest.raises(LookupError):
        exec(f"while True: {call}", {"js": js, "report": report})  # noqa: S102


@posix
@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_from_another_thread(call):
    script = f"""
import os, signal, threading, jacobi_sums as js
signal.signal(signal.SIGINT, signal.default_int_handler)
report = None
try:
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    while True:
        {call}
except KeyboardInterrupt:
    print(js.count_points("y^2 = x^3 + 7", 43))
"""
    result = python("-c", script)
    assert (result.returncode, result.stdout, result.stderr) == (0, "30\n", "")


def test_a_sweep_is_lazy_and_never_ends_silently_after_a_failure():
    endless = js.sweep(9, 1, 2**1000, n=1)
    assert [p for p, _ in itertools.islice(endless, 3)] == [19, 37, 73]
    endless.close()
    assert list(endless) == []
    failing = js.sweep(9, 1, 100, progress=lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        next(failing)
    with pytest.raises(js.Error, match="has failed"):
        next(failing)


@posix
def test_workers_that_were_forked_after_a_call():
    primes = [1000679, 100000279]
    expected = [some_work(p) for p in primes]
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(some_work, primes).get(TIMEOUT) == expected


@posix
@pytest.mark.parametrize("field, order", [(10000000753, 98), ("2^127-1", 49), ("3^100", 11)])
def test_a_fork_during_first_use(field, order):
    # Each trial is a fresh child, in which a thread fills the caches and takes the pool while the main one forks.
    script = f"""
import os, signal, threading, time, jacobi_sums as js
def succeeds(work):
    if (child := os.fork()) == 0:
        signal.alarm({TIMEOUT // 2})
        os._exit(0 if work() else 1)
    return os.waitpid(child, 0)[1] == 0
def trial(delay):
    chi = js.Character({field!r}, {order})
    work = lambda: chi.numbers() is not None and js.is_prime(2**89 - 1)
    threading.Thread(target=work).start()
    time.sleep(delay)
    return succeeds(work)
print(all(succeeds(lambda: trial(step * 5e-5)) for step in range(20)))
"""
    assert python("-c", script).stdout == "True\n"


@pytest.mark.skipif(sys.platform != "linux", reason="counts the threads of the process")
def test_set_threads_limits_the_threads():
    script = """
import os, jacobi_sums as js
for limit in 1, 3:
    js.set_threads(limit)
    assert js.is_prime(2**521 - 1)
    print(len(os.listdir("/proc/self/task")))
print(js.set_threads(None))
"""
    # Python's own thread waits for the one that runs the call, which with a limit of 1 does all the work.
    assert python("-c", script).stdout.split() == ["2", "5", "3"]
    with pytest.raises(js.Error, match="from 1 to"):
        js.set_threads(0)


def test_a_sweep_that_is_its_own_callback_holder_is_cleared():
    class Marker:
        pass

    def holder(_):
        pass

    marker = Marker()
    alive = weakref.ref(marker)
    sweep = js.sweep(9, 1, 10**9, progress=holder)
    next(sweep)
    assert gc.get_referents(sweep).count(holder) == 1
    holder.cycle = sweep, marker
    del holder, sweep, marker
    gc.collect()
    assert alive() is None


def test_a_named_field_keeps_its_name_in_a_pickle():
    import pickle

    for field in js.Field("GF(7^2, 'a')"), js.Field("GF(49, 'a')", modulus="x^2+6*x+3", generator="x"):
        for each in field, pickle.loads(pickle.dumps(field)):
            assert js.count_points("y^2 = x^3 + a", each) == 36


@pytest.mark.skipif(sys.platform != "linux", reason="reads the size of the address space")
def test_work_goes_on_where_no_thread_can_start():
    script = """
import os, resource, jacobi_sums as js
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**27, size + 2**27))
print(js.Character(100000279, 49, method="count").jacobi_sum(1, 1), [p for p, _ in js.sweep(9, 1, 40)])
print(len(os.listdir("/proc/self/task")))
"""
    assert python("-c", script).stdout == f"{js.Character(100000279, 49).jacobi_sum(1, 1)} [19, 37]\n1\n"


def test_the_command_gives_the_same_sums_and_refusals():
    command = ["-m", "jacobi_sums", "sums", "--order", "9", "--field"]
    sums = json.loads(python(*command, "19", "--format", "json").stdout)["sums"]
    assert [js.Cyclotomic(9, each["coefficients"]) for each in sums] == js.Character(19, 9).jacobi_sums()
    refused = python(*command, "23")
    with pytest.raises(js.Error) as caught:
        js.Character(23, 9)
    assert (refused.returncode, refused.stderr) == (1, f"error: {caught.value}\n")


@posix
def test_ctrl_c_ends_the_command():
    command = [sys.executable, "-m", "jacobi_sums", "sweep", "--order", "9", "--primes", "1..1e15"]
    # A shell may have started these tests with the signal ignored, which a child would inherit.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        signal.signal(signal.SIGINT, before)
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(TIMEOUT) == -signal.SIGINT


def test_importing_needs_neither_sage_nor_numpy():
    script = "import sys, jacobi_sums; print({'sage', 'numpy'} & set(sys.modules))"
    assert python("-c", script).stdout == "set()\n"


def test_the_stubs_match_the_module(tmp_path):
    (tmp_path / "allowed").write_text("jacobi_sums._native.Cyclotomic.__rpow__\n")
    result = python("-m", "mypy.stubtest", "jacobi_sums._native", "--allowlist", "allowed", cwd=tmp_path)
    assert result.returncode == 0, result.stdout


def test_every_public_name_has_a_docstring():
    objects = [getattr(js, name) for name in js.__all__]
    members = [
        getattr(each, name)
        for each in objects
        if isinstance(each, type)
        for name in vars(each)
        if not name.startswith("_")
    ]
    assert [each for each in objects + members if not each.__doc__] == []


def test_a_sweep_in_a_cycle_is_collected():
    class Owner:
        def report(self, fraction):
            pass

    owner = Owner()
    owner.sweep = js.sweep(9, 1, 10**18, n=1, progress=owner.report)
    next(owner.sweep)
    reference = weakref.ref(owner)
    del owner
    gc.collect()
    assert reference() is None


def test_threads_share_a_sweep():
    sweep = js.sweep(25, 1, 10**5, n=1)
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda _: list(sweep), range(4), timeout=TIMEOUT)
        assert sorted(itertools.chain(*parts)) == list(js.sweep(25, 1, 10**5, n=1))

        endless = js.sweep(9, 1, 10**18, n=1)
        readers = [pool.submit(all, endless) for _ in range(3)]
        next(endless)
        endless.close()
        assert [reader.result(TIMEOUT) for reader in readers] == [True] * 3


def test_a_sweep_is_not_read_from_its_own_progress():
    sweep = js.sweep(9, 1, 100, progress=lambda _: next(sweep))
    with pytest.raises(js.Error, match="its own progress"):
        next(sweep)
