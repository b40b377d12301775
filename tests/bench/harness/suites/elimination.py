"""Resultants in one of several variables, and discriminants."""

from .. import ours
from ..peers import Peers, fmpq_resultant, fq_nmod
from ..problems import Problem
from ..report import Report, number, peer_time, speed_up


def elimination(report: Report, peers: Peers) -> None:
    """resultants and discriminants over Q beside FLINT"""
    problems = [Problem("general", (), degree) for degree in range(2, 7)]
    problems += [Problem("curves", (), degree) for degree in (5, 10, 20)]
    rows = []
    for operation in ("resultant", "discriminant"):
        for problem in problems:
            own = ours.bench(problem, operation=operation).milliseconds
            rival = fmpq_resultant.time(peers.record, problem, operation)
            rows.append(
                [operation, problem.family, str(problem.size), peer_time(rival), number(own)]
                + [speed_up(rival, own)]
            )
    report.peers.append(fq_nmod.version())
    report.text(
        "Milliseconds on one thread, over Q, in the first variable. The general polynomials have "
        "a variable for each coefficient, and the plane curves are dense. FLINT's are those of "
        "`fmpq_mpoly`."
    )
    header = ["Operation", "Family", "Degree", "FLINT", "cgcd", "Speed-up"]
    report.table(header, rows, labels=2)
