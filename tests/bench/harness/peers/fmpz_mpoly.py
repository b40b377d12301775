"""FLINT's gcd over the integers, in several variables."""

import statistics
from functools import cache
from time import perf_counter

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx

from ..problems import Problem
from ..system import Failure
from .fq_nmod import version
from .timing import REPEAT_MILLISECONDS, PeerTime, Record


def time(record: Record, problem: Problem) -> PeerTime:
    """The median time of a gcd over Q whose inputs are multiplied out."""

    def measure() -> PeerTime:
        a, b = _inputs(problem)
        times: list[float] = []
        while sum(times) < REPEAT_MILLISECONDS:
            start = perf_counter()
            found = a.gcd(b)
            times.append(1000 * (perf_counter() - start))
            if len(found) < 2:
                raise Failure("FLINT's gcd is not the planted one")
        return PeerTime(statistics.median(times))

    return record.time(f"{version()}: gcd on {problem}", problem.file().read_text(), measure)


@cache
def _inputs(problem: Problem) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    fields = problem.fields()
    ring = fmpz_mpoly_ctx.get(fields["vars"].split(", "), "lex")
    return _read(fields["a"], ring), _read(fields["b"], ring)


def _read(text: str, ring: fmpz_mpoly_ctx) -> fmpz_mpoly:
    """Reads a sum as FLINT prints it."""
    terms = {}
    for term in text.replace(" - ", " + -1*").split(" + "):
        coefficient, exponents = fmpz(1), dict.fromkeys(ring.names(), 0)
        for factor in term.split("*"):
            name, _, exponent = factor.partition("^")
            if name in exponents:
                exponents[name] = int(exponent or 1)
            else:
                coefficient *= fmpz(name)
        terms[tuple(exponents.values())] = coefficient
    return ring.from_dict(terms)
