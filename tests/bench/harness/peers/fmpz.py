"""FLINT's gcd over the integers."""

import re
import statistics
from collections.abc import Callable
from time import perf_counter

from flint import fmpz, fmpz_poly

from ..problems import Problem
from ..system import Failure
from .fq_nmod import version
from .timing import REPEAT_MILLISECONDS, PeerTime, Record

TERM = re.compile(r"(?=[^ +])\(?(-?\d+)?\)?\*?(x)?(?:\^(\d+))?")
FACTOR = re.compile(r"\((\d*)\*?x([+-]\d+)\)")


def time(record: Record, problem: Problem, degree: int) -> PeerTime:
    """The median time of a gcd over Q of this degree, and of multiplying out linear factors."""
    texts = [problem.fields()[key] for key in "ab"]

    def measure() -> PeerTime:
        a, b = map(_reader, texts)
        times: list[float] = []
        while sum(times) < REPEAT_MILLISECONDS:
            start = perf_counter()
            found = a().gcd(b())
            times.append(1000 * (perf_counter() - start))
            if found.degree() != degree:
                raise Failure("FLINT's gcd is not the planted one")
        return PeerTime(statistics.median(times))

    return record.time(f"{version()}: gcd on {problem}", "".join(texts), measure)


def _reader(text: str) -> Callable[[], fmpz_poly]:
    """Reads a product of linear factors, or a sum as FLINT prints it."""
    if FACTOR.match(text):
        factors = [fmpz_poly([int(low), int(high or 1)]) for high, low in FACTOR.findall(text)]
        return lambda: _product(factors)
    terms = {
        int(exponent or bool(x)): fmpz(coefficient or 1)
        for coefficient, x, exponent in TERM.findall(text)
    }
    polynomial = fmpz_poly([terms.get(i, 0) for i in range(max(terms) + 1)])
    return lambda: polynomial


def _product(factors: list[fmpz_poly]) -> fmpz_poly:
    half = len(factors) // 2
    return _product(factors[:half]) * _product(factors[half:]) if half else factors[0]
