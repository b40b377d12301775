"""Minimal polynomials, and their roots."""

import sys
from statistics import geometric_mean

import sympy

from .. import ours
from ..peers import Peers, algebraic, fq_nmod
from ..peers.timing import CUT_OFF, PeerTime, run_script
from ..report import Report, number, speed_up
from ..system import output_of

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19)


def sum_of_roots(function: str, count: int) -> str:
    """Of the first primes."""
    return " + ".join(f"{function}({prime})" for prime in PRIMES[:count])


# For each row: the number, and its degree.
NUMBERS = {
    **{f"{n} square roots": (sum_of_roots("sqrt", n), 2**n) for n in range(3, 9)},
    **{f"{n} cube roots": (sum_of_roots("cbrt", n), 3**n) for n in (2, 3, 4)},
    **{
        f"cos(2π/{n})": (f"cos(2*pi/{n})", degree)
        for n, degree in ((7, 3), (97, 48), (997, 498), (1000, 200))
    },
}


def rival(peers: Peers, peer: str, operation: str, text: str, degree: int) -> PeerTime:
    """One peer's time."""

    def measure() -> PeerTime:
        found = run_script([sys.executable, algebraic.__file__, peer, operation], text, degree)
        return CUT_OFF if found is None else PeerTime(found)

    version = fq_nmod.version() if peer == "qqbar" else f"SymPy {sympy.__version__}"
    return peers.record.time(f"{version}: {operation} of degree {degree}", text, measure)


def minpoly(report: Report, peers: Peers) -> None:
    """minimal polynomials and their roots, beside FLINT's qqbar and SymPy"""
    rows: list[list[str]] = [[name, str(degree)] for name, (_, degree) in NUMBERS.items()]
    means = []
    for operation in ("minpoly", "roots"):
        ratios = []
        for row, (text, degree) in zip(rows, NUMBERS.values(), strict=True):
            own = ours.example_milliseconds("algebraic", operation, text)
            qqbar = rival(peers, "qqbar", operation, text, degree)
            printed = output_of([ours.binary(ours.DEFAULT_INTEGERS), "minpoly", text])
            job = text if operation == "minpoly" else printed.removeprefix("minpoly: ")
            slow = rival(peers, "sympy", operation, job, degree)
            row += [number(own), speed_up(qqbar, own), speed_up(slow, own)]
            ratios.append(qqbar.milliseconds / own)
        means.append(number(geometric_mean(ratios)))
    report.peers += [fq_nmod.version(), f"SymPy {sympy.__version__}"]
    report.text(
        "Milliseconds on one thread for the minimal polynomial of a sum of roots of the first "
        "primes or of a cosine, and for all its roots in order; and the speed-ups over peers that "
        f"are cut off at 10 s. Over `qqbar` their geometric means are {means[0]}× and {means[1]}×."
    )
    peer_columns = ["`qqbar`", "SymPy"]
    report.table(["Number", "Degree", "`minpoly`", *peer_columns, "`roots`", *peer_columns], rows)
