"""Signals, threads, forks, and what the package imports."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import cgcd
from cgcd import Poly

# Their resultant would take far longer than any test is given.
ENDLESS = ["(x + 3^50)^500 + y", "(x + y + 5^50)^90 + (x - y)^300"]


def endless():
    cgcd.resultant(*ENDLESS)


def shares_work(shift):
    """A gcd that is large enough for the pool of threads."""
    common = Poly(f"(x + z + {shift})^200 + 7^300*z", "z^4 - 2")
    cofactors = Poly("(x - z)^200 + 1", common.tower), Poly("(x + 2*z)^200 + 1", common.tower)
    return cgcd.gcd(*(common * each for each in cofactors))[0].value == common


@pytest.mark.parametrize("threads", [None, 1, 2])
def test_a_timeout_ends_a_call(threads):
    with pytest.raises(TimeoutError), cgcd.bounded(timeout=0.1, threads=threads):
        endless()
    assert cgcd.gcd(f(2), f(3))[0].value == 1


def test_a_timeout_ends_a_call_where_no_thread_can_start():
    script = f"""
import cgcd
try:
    cgcd.resultant(*{ENDLESS}, timeout=0.1)
except cgcd.TimeLimitError:
    print(cgcd.Poly("2^100000").degree())
"""
    environment = {**os.environ, "RUST_MIN_STACK": str(sys.maxsize // 4)}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment).split() == [
        b"0"
    ]


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
def test_ctrl_c_ends_a_call_while_other_threads_run():
    # The timer is a Python thread, so it fires only if the call has let go of the GIL.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt), cgcd.bounded(timeout=60):
            endless()
    finally:
        signal.signal(signal.SIGINT, previous)


def test_threads_share_values():
    root = Poly("x - sqrt(1 + sqrt(2))")
    with ThreadPoolExecutor(4) as pool:
        found = pool.map(lambda n: cgcd.gcd(root * f(n), root * f(n + 1))[0].value, range(2, 40))
    assert set(found) == {root}


def f(n):
    return Poly(f"x + sqrt({n})")


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_pool_works_after_a_fork():
    assert shares_work(1)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(shares_work, [2, 3]).get(120) == [True, True]
        assert pool.apply_async(cgcd.lcm, (f(2), f(3))).get(120)[0].value == f(2) * f(3)
        with pytest.raises(cgcd.ParseError, match="column 3"):
            pool.apply_async(Poly, ("x+)",)).get(120)


def test_only_the_standard_library_is_imported():
    script = """
import sys
before = set(sys.modules)
import cgcd
cgcd.gcd("x", "x")
print({name.partition(".")[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "{'cgcd'}\n"


def test_a_panic_is_an_exception():
    # The package itself never names a node that is not there.
    with pytest.raises(cgcd.InternalError, match="out of bounds"):
        cgcd._native.build([], [0], [], [], cgcd._settings.current())
