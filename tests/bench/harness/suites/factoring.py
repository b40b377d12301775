"""Factoring."""

from .. import factor_problems, ours
from ..peers import Peers, flint_job, fq_nmod, pari
from ..peers.timing import PeerTime
from ..problems import Problem, show_degrees
from ..report import NOT_MEASURED, Report, number, peer_time, speed_up
from .modular import beside_flint, finite

# Each is a prime's name, δ and a degree.
FINITE = (("17", 1, 1000), ("2³¹ − 1", 1, 1000), ("2⁶¹ − 1", 1, 1000), ("2³¹ − 1", 16, 40))
RATIONAL = {
    "four random factors of degree 100": Problem("products", (), 100),
    "Swinnerton-Dyer, degree 128": Problem("swinnerton", (), 7),
    "Swinnerton-Dyer, degree 256": Problem("swinnerton", (), 8),
    "x^1260 − 1": Problem("binomial", (), 1260),
}
# For each row: the problem, and the degree of its factors.
TOWERS = {
    **{
        f"three quartics over {show_degrees(degrees)}": (Problem("quartics", degrees), 4)
        for degrees in ((4,), (64,), (4, 4), (3, 3, 3), (4, 4, 4))
    },
    "three quartics over four square roots": (Problem("radicals", (2,) * 4), 4),
    "Swinnerton-Dyer, degree 64, over three of its roots": (Problem("swinnerton", (2,) * 3, 6), 8),
}
SEVERAL = {
    **{f"Toeplitz determinant of order {n}": Problem("toeplitz", (), None, n) for n in (8, 10)},
    **{
        f"Vandermonde determinant of order {n}": Problem("vandermonde", (), None, n) for n in (7, 8)
    },
    **{
        f"two factors of {terms} terms in {n} variables": Problem("sparse_factors", (), terms, n)
        for terms, n in ((30, 8), (100, 8), (30, 20))
    },
}


def factors(report: Report, peers: Peers) -> None:
    """factoring over finite fields and Q beside FLINT, and over towers beside PARI"""
    rows = []

    def row(name: str, peer: str, own: float, rival: PeerTime) -> None:
        rows.append([name, peer, number(own), peer_time(rival), speed_up(rival, own)])

    for prime, delta, degree in FINITE:
        over = f" over [{delta}]" if delta > 1 else ""
        times = beside_flint(peers, finite(prime, delta, degree), "factor")
        row(f"degree {degree:,}{over} modulo {prime}", "FLINT", *times)
    for name, problem in RATIONAL.items():
        own = ours.bench(problem, operation="factor").milliseconds
        poly = factor_problems.OVER_Q[problem.family](problem.size or 1, problem.seed)
        row(name, "FLINT", own, flint_job.time(peers.record, problem, "factor", poly.factor))
    for name, (problem, degree) in TOWERS.items():
        own = ours.bench(problem, operation="factor").milliseconds
        row(name, "PARI", own, peers.pari.time(problem, degree, "factor"))
    for name, problem in SEVERAL.items():
        own = ours.bench(problem, operation="factor").milliseconds
        sizes = (problem.size or 0, problem.variables or 0, problem.seed)
        sparse = factor_problems.IN_SEVERAL_VARIABLES[problem.family](*sizes)
        row(name, "FLINT", own, flint_job.time(peers.record, problem, "factor", sparse.factor))
    for degrees in ((2, 2), (3, 3, 3)):
        own = ours.bench(Problem("cubics", degrees), operation="factor").milliseconds
        name = f"three cubics in 3 variables over {show_degrees(degrees)}"
        rows.append([name, NOT_MEASURED, number(own), NOT_MEASURED, NOT_MEASURED])
    report.peers += [fq_nmod.version(), pari.version()]
    report.text(
        "Milliseconds on one thread. PARI takes the better of `nffactor` and `factornf`, through "
        "a primitive element with conversion both ways, and is cut off at 10 s."
    )
    report.table(["Problem", "Peer", "cgcd", "Peer's time", "Speed-up"], rows, labels=2)
