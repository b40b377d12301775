"""FLINT's gcd over a finite field."""

import statistics
from random import Random
from time import perf_counter

import flint

from ..system import Failure
from .timing import REPEAT_MILLISECONDS, PeerTime, Record


def version() -> str:
    """The peer's name and version."""
    return f"python-flint {flint.__version__}"


def time(record: Record, prime: int, delta: int, gcd_degree: int, cofactor_degree: int) -> PeerTime:
    """The median time of a gcd of random dense polynomials over the field of order prime^delta."""
    job = f"gcd modulo {prime} over [{delta}], degrees {gcd_degree} + {cofactor_degree}"
    return record.time(
        f"{version()}: {job}", job, lambda: _measure(prime, delta, gcd_degree, cofactor_degree)
    )


def _measure(prime: int, delta: int, gcd_degree: int, cofactor_degree: int) -> PeerTime:
    random = Random(delta)

    def residues() -> list[int]:
        return [random.randrange(prime) for _ in range(delta)]

    # Left to itself FLINT would choose a sparse modulus, which cgcd's side does not get.
    base = flint.fmpz_mod_poly_ctx(prime)
    while not (modulus := base([*residues(), 1])).is_irreducible():
        pass
    field = flint.fq_default_ctx(modulus=modulus, fq_type="FQ_NMOD")
    ring = flint.fq_default_poly_ctx(field)

    def polynomial(degree: int) -> flint.fq_default_poly:
        terms = (ring(field(base([*residues()]))).left_shift(i) for i in range(degree + 1))
        return sum(terms, ring.zero())

    g, u, v = map(polynomial, (gcd_degree, cofactor_degree, cofactor_degree))
    a, b = g * u, g * v
    times: list[float] = []
    while len(times) < 3 or sum(times) < REPEAT_MILLISECONDS:
        start = perf_counter()
        found = a.gcd(b)
        times.append(1000 * (perf_counter() - start))
        if found != g.monic():
            raise Failure("FLINT's gcd is not the planted one")
    return PeerTime(statistics.median(times))
