"""The Python package."""

import sys
from functools import cache, partial

from ..passes import Best
from ..peers import Peers
from ..report import Report, factor, number
from ..system import ROOT, log, output_of

_times: Best[float] = Best(float)


def python(report: Report, _: Peers) -> None:
    """cgcd.sympy beside SymPy, from expressions to an expression"""
    _install()
    rows = []
    for roots in (1, 4):
        printed = output_of([sys.executable, "-m", "harness.peers.sympy_gcd", str(roots)])
        version, *times = printed.split()
        own, rival = (_times.of((roots, who), partial(float, times[who])) for who in (0, 1))
        rows.append([str(roots), number(own), number(rival), factor(rival / own)])
    report.peers.append(f"SymPy {version}")
    report.text(
        "Milliseconds for the gcd of expanded expressions of degree 5 and 4, with conversion both "
        "ways. SymPy's has `extension=True`. Each is the median of five problems, and SymPy's "
        "cache is cleared before every call."
    )
    report.table(["Square roots", "cgcd", "SymPy", "Speed-up"], rows, labels=0)


@cache
def _install() -> None:
    log("building the Python package")
    package = f"{ROOT / 'frontends' / 'python'}[sympy]"
    output_of([sys.executable, "-m", "pip", "install", "--quiet", package])
