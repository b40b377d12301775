"""The multivariate gcd."""

from itertools import pairwise
from math import comb, log2

from .. import ours
from ..peers import Peers, singular
from ..peers.timing import CUT_OFF_MILLISECONDS
from ..problems import Problem, show_degrees
from ..report import NOT_MEASURED, Report, number, peer_time, speed_up

SINGULAR_TARGET = 10
GCD_TERMS = {"dense": comb(10 + 3, 3), "sparse": 50}
# What "polynomially" is taken to mean. The inputs alone grow with the square of the terms.
EXPONENT_BOUND = 4


def multivariate(report: Report, peers: Peers) -> None:
    """dense and sparse gcds beside Singular, and how the sparse ones grow"""
    version = singular.version()
    rows = []
    for family, terms in GCD_TERMS.items():
        for shape in ((2,), (8,), (3, 3)):
            problem = Problem(family, shape)
            own = ours.bench(problem).milliseconds
            comparison = [NOT_MEASURED] * 3
            if version and len(shape) == 1:
                rival = singular.time(peers.record, problem, terms)
                met = rival.milliseconds >= SINGULAR_TARGET * own
                comparison = [peer_time(rival), speed_up(rival, own), report.verdict(met)]
            rows.append([family, show_degrees(shape), number(own), *comparison])
    report.peers.append(version or "Singular is not installed")
    report.text(
        "Milliseconds on one thread. The gcd and both cofactors have total degree 10 in 3 "
        "variables (dense), or 50 terms in 8 variables with exponents up to 5 (sparse). Singular "
        "runs on the simple extensions, with `minpoly`, and is cut off at "
        f"{CUT_OFF_MILLISECONDS // 1000} s. The target is {SINGULAR_TARGET}×."
    )
    report.table(["Family", "Degrees", "cgcd", "Singular", "Speed-up", "Result"], rows, labels=2)
    _sparse_growth(report)


def _sparse_growth(report: Report) -> None:
    by_terms = [Problem("sparse", (2,), terms, 8) for terms in (25, 50, 100, 200)]
    by_variables = [Problem("sparse", (2,), 50, variables) for variables in (4, 8, 16, 32)]
    rows = []
    for doublings in (by_terms, by_variables):
        times = [ours.bench(problem).milliseconds for problem in doublings]
        exponents = [log2(after / before) for before, after in pairwise(times)]
        steps = [[NOT_MEASURED] * 2]
        steps += [[f"{e:.2f}", report.verdict(e <= EXPONENT_BOUND)] for e in exponents]
        rows += [
            [str(problem.size), str(problem.variables), number(time), *step]
            for problem, time, step in zip(doublings, times, steps, strict=True)
        ]
    report.text(
        "The sparse family over [2], as its terms and then its variables double. The target is "
        f"polynomial growth, taken as an exponent of at most {EXPONENT_BOUND} at every step."
    )
    report.table(["Terms", "Variables", "cgcd", "Exponent", "Result"], rows, labels=0)
