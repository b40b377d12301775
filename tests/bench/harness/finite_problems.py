"""Problems over finite fields, as FLINT holds them."""

from functools import cache
from random import Random
from typing import Any

import flint


@cache
def planted(prime: int, delta: int, degree: int, seed: int) -> tuple[str, Any, Any]:
    """A level, if δ > 1, and two random monic polynomials that share half their degree."""
    random = Random(seed)

    def residues(count: int) -> list[int]:
        return [random.randrange(prime) for _ in range(count)]

    if delta == 1:
        g, u, v = (flint.nmod_poly([*residues(degree // 2), 1], prime) for _ in range(3))
        return "", g * u, g * v
    base = flint.fmpz_mod_poly_ctx(prime)
    while not (modulus := base([*residues(delta), 1])).is_irreducible():
        pass
    field = flint.fq_default_ctx(modulus=modulus, var="z", fq_type="FQ_NMOD")
    ring: Any = flint.fq_default_poly_ctx(field)
    f, s, t = (
        ring([*(field(base([*residues(delta)])) for _ in range(degree // 2)), 1]) for _ in range(3)
    )
    return str(modulus).replace("x", "z"), f * s, f * t
