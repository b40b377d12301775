"""The multivariate gcd."""

from functools import cache
from itertools import pairwise
from math import comb, log2
from statistics import geometric_mean

from .. import ours
from ..peers import Peers, fmpz_mpoly, fq_nmod, singular
from ..peers.timing import CUT_OFF_MILLISECONDS
from ..problems import Problem, show_degrees
from ..report import MIB, NOT_MEASURED, Report, factor, number, peer_time, speed_up
from ..system import cores

GCD_TERMS = {"dense": comb(10 + 3, 3), "sparse": 50}

Q = (1,)
# Shorter jobs are not timed on two threads.
SHARED_MILLISECONDS = 20
ROWS = {
    "30 terms, 5 variables": Problem("scattered", Q, 30, 5),
    "200 terms, 8 variables": Problem("scattered", Q, 200, 8),
    "50 terms, 20 variables": Problem("scattered", Q, 50, 20),
    "gcd of 100 terms, cofactors of 1,000": Problem("lopsided", Q, 100),
    "gcd of 1,000 terms, cofactors of 100": Problem("lopsided", Q, 1000),
    "gcd of 10,000 terms, cofactors of 10": Problem("lopsided", Q, 10_000),
    "degree 10, 2 variables": Problem("powers", Q, 10, 2),
    "degree 60, 2 variables": Problem("powers", Q, 60, 2),
    "degree 10, 3 variables": Problem("powers", Q, 10, 3),
    "degree 5, 7 variables": Problem("powers", Q, 5, 7),
    "80 terms, 8 variables, over [3,3]": Problem("sparse", (3, 3), 80),
}


def several(report: Report, peers: Peers) -> None:
    """sparse and dense gcds over Q beside FLINT, with two threads and memory"""
    rows, ratios = [], []
    for name, problem in ROWS.items():
        own = ours.bench(problem).milliseconds
        comparison, gain = [NOT_MEASURED] * 2, NOT_MEASURED
        if problem.degrees == Q:
            rival = fmpz_mpoly.time(peers.record, problem)
            ratios.append(rival.milliseconds / own)
            comparison = [peer_time(rival), speed_up(rival, own)]
        if cores() > 1 and own > SHARED_MILLISECONDS:
            gain = factor(own / ours.bench(problem, threads=2).milliseconds)
        rows.append([name, number(own), *comparison, gain, number(_peak(problem) / MIB)])
    blank = [NOT_MEASURED] * 2
    rows.append(["geometric mean", *blank, factor(geometric_mean(ratios)), *blank])
    report.peers.append(fq_nmod.version())
    report.text(
        "Milliseconds on one thread. Terms and degrees are those of the gcd and of each cofactor. "
        "The last columns are the gain from two threads, and the whole command's peak in MiB."
    )
    report.table(["Problem", "cgcd", "FLINT", "Speed-up", "Two threads", "Peak"], rows)


@cache
def _peak(problem: Problem) -> int:
    return ours.footprint(problem).peak


def multivariate(report: Report, peers: Peers) -> None:
    """dense and sparse gcds beside Singular, and how the sparse ones grow"""
    version = singular.version()
    rows = []
    for family, terms in GCD_TERMS.items():
        for shape in ((2,), (8,), (3, 3)):
            problem = Problem(family, shape)
            own = ours.bench(problem).milliseconds
            comparison = [NOT_MEASURED] * 2
            if version and len(shape) == 1:
                rival = singular.time(peers.record, problem, terms)
                comparison = [peer_time(rival), speed_up(rival, own)]
            rows.append([family, show_degrees(shape), number(own), *comparison])
    report.peers.append(version or "Singular is not installed")
    report.text(
        "Milliseconds on one thread. The gcd and both cofactors have total degree 10 in 3 "
        "variables (dense), or 50 terms in 8 variables with exponents up to 5 (sparse). Singular "
        "runs on the simple extensions, with `minpoly`, and is cut off at "
        f"{CUT_OFF_MILLISECONDS // 1000} s."
    )
    report.table(["Family", "Degrees", "cgcd", "Singular", "Speed-up"], rows, labels=2)
    _sparse_growth(report)


def _sparse_growth(report: Report) -> None:
    by_terms = [Problem("sparse", (2,), terms, 8) for terms in (25, 50, 100, 200)]
    by_variables = [Problem("sparse", (2,), 50, variables) for variables in (4, 8, 16, 32)]
    rows = []
    for doublings in (by_terms, by_variables):
        times = [ours.bench(problem).milliseconds for problem in doublings]
        exponents = [log2(after / before) for before, after in pairwise(times)]
        steps = [NOT_MEASURED, *(f"{exponent:.2f}" for exponent in exponents)]
        rows += [
            [str(problem.size), str(problem.variables), number(time), step]
            for problem, time, step in zip(doublings, times, steps, strict=True)
        ]
    report.text("The sparse family over [2], as its terms and then its variables double.")
    report.table(["Terms", "Variables", "cgcd", "Exponent"], rows, labels=0)
