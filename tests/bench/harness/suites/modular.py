"""Gcds and Bezout's identity under a modulus."""

from functools import partial
from math import log

from .. import finite_problems, ours
from ..peers import Peers, flint_job, fq_nmod
from ..peers.timing import PeerTime
from ..problems import Problem
from ..report import MIB, Report, factor, number

PRIMES = {"17": 17, "2³¹ − 1": 2**31 - 1, "2⁶¹ − 1": 2**61 - 1}
DEGREES = (100, 1000, 10_000, 100_000)
# Each is an operation, a prime's name, δ and a degree.
OTHERS = (
    ("bezout", "2³¹ − 1", 1, 10_000),
    ("gcd", "2³¹ − 1", 4, 2000),
    ("gcd", "2³¹ − 1", 64, 200),
    ("gcd", "2⁶¹ − 1", 16, 1000),
)


def finite(prime: str, delta: int, degree: int) -> Problem:
    """The problem of this degree over the field of order prime^delta."""
    return Problem("finite", (delta,), degree, modulus=PRIMES[prime])


def beside_flint(peers: Peers, problem: Problem, operation: str) -> tuple[float, PeerTime]:
    """Our milliseconds and FLINT's, on a problem over a finite field."""
    _, a, b = finite_problems.planted(
        problem.modulus, problem.degrees[0], problem.size, problem.seed
    )
    job = {"gcd": partial(a.gcd, b), "bezout": partial(a.xgcd, b), "factor": a.factor}[operation]
    own = ours.bench(problem, operation=operation, modulus=problem.modulus).milliseconds
    return own, flint_job.time(peers.record, problem, operation, job)


def modular(report: Report, peers: Peers) -> None:
    """gcds in one variable modulo one prime, beside FLINT"""

    def cell(own: float, rival: PeerTime) -> str:
        return f"{number(own)} ({factor(rival.milliseconds / own)})"

    rows = []
    for prime in PRIMES:
        problems = [finite(prime, 1, degree) for degree in DEGREES]
        times = [beside_flint(peers, problem, "gcd") for problem in problems]
        exponent = log(times[-1][0] / times[-2][0], DEGREES[-1] / DEGREES[-2])
        peak = ours.footprint(problems[-1]).peak / MIB
        rows.append([prime, *(cell(*pair) for pair in times), f"{exponent:.2f}", number(peak)])
    report.peers.append(fq_nmod.version())
    report.text(
        "Milliseconds on one thread, and in brackets the speed-up over FLINT. The gcd has half the "
        "inputs' degree. The exponent of growth is that between the two highest degrees, and the "
        "peak is the whole command's at the highest, in MiB."
    )
    report.table(["Modulus", *(f"{degree:,}" for degree in DEGREES), "Exponent", "Peak"], rows)
    rows = [
        [operation, prime, str(delta), f"{degree:,}"]
        + [cell(*beside_flint(peers, finite(prime, delta, degree), operation))]
        for operation, prime, delta, degree in OTHERS
    ]
    report.table(["Operation", "Modulus", "δ", "Degree", "Milliseconds"], rows, labels=2)
