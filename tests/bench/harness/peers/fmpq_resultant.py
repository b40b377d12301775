"""FLINT's resultant and discriminant over Q, in several variables."""

import statistics
from time import perf_counter

import flint

from ..problems import Problem
from .fq_nmod import version
from .timing import REPEAT_MILLISECONDS, PeerTime, Record


def time(record: Record, problem: Problem, operation: str) -> PeerTime:
    """The median time of `resultant` or `discriminant` in the problem's first variable."""
    label = f"{version()}: {operation} of {problem}"
    return record.time(label, problem.file().read_text(), lambda: _measure(problem, operation))


def _measure(problem: Problem, operation: str) -> PeerTime:
    fields = problem.fields()
    names = fields["vars"].split(", ")
    ring = flint.fmpq_mpoly_ctx.get(names, "lex")
    a, b = (flint.fmpq_mpoly(fields[key], ring) for key in "ab")
    times: list[float] = []
    spent = 0.0
    while spent < REPEAT_MILLISECONDS:
        start = perf_counter()
        if operation == "resultant":
            a.resultant(b, names[0])
        else:
            a.discriminant(names[0])
        times.append(1000 * (perf_counter() - start))
        spent += times[-1]
    return PeerTime(statistics.median(times))
