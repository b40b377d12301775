"""Polynomials over Q that are to be factored, from a size and a seed."""

from collections.abc import Callable
from math import prod
from random import Random

from flint import fmpz_poly


def _products(degree: int, seed: int) -> fmpz_poly:
    random = Random(seed)
    factors = ([random.randrange(1, 1 << 16) for _ in range(degree + 1)] for _ in range(4))
    return prod(map(fmpz_poly, factors), start=fmpz_poly([1]))


OVER_Q: dict[str, Callable[[int, int], fmpz_poly]] = {
    "products": _products,
    "swinnerton": lambda roots, _: fmpz_poly.swinnerton_dyer(roots),
    "binomial": lambda degree, _: fmpz_poly([-1, *[0] * (degree - 1), 1]),
}
