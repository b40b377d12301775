"""Polynomials over Q that are to be factored, from a size and a seed."""

from collections.abc import Callable
from functools import cache
from math import prod
from random import Random

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly


def _products(degree: int, seed: int) -> fmpz_poly:
    random = Random(seed)
    factors = ([random.randrange(1, 1 << 16) for _ in range(degree + 1)] for _ in range(4))
    return prod(map(fmpz_poly, factors), start=fmpz_poly([1]))


OVER_Q: dict[str, Callable[[int, int], fmpz_poly]] = {
    "products": _products,
    "swinnerton": lambda roots, _: fmpz_poly.swinnerton_dyer(roots),
    "binomial": lambda degree, _: fmpz_poly([-1, *[0] * (degree - 1), 1]),
}


def _determinant(entry: Callable[[list[fmpz_mpoly], int, int], fmpz_mpoly], n: int) -> fmpz_mpoly:
    ring = fmpz_mpoly_ctx.get([f"x{i + 1}" for i in range(n)])

    @cache
    def minor(columns: tuple[int, ...]) -> fmpz_mpoly:
        total = ring.constant(int(not columns))
        for k, column in enumerate(columns):
            factor = entry(list(ring.gens()), n - len(columns), column)
            total += (-1) ** k * factor * minor(columns[:k] + columns[k + 1 :])
        return total

    return minor(tuple(range(n)))


def _sparse_factors(terms: int, variables: int, seed: int) -> fmpz_mpoly:
    random, ring = Random(seed), fmpz_mpoly_ctx.get([f"x{i + 1}" for i in range(variables)])

    def factor() -> fmpz_mpoly:
        rows = ([random.choice((0, 0, 1, 2, 3)) for _ in range(variables)] for _ in range(terms))
        return ring.from_dict({tuple(row): random.randrange(1, 100) for row in rows}) + 1

    return factor() * factor()


#: From a size, the number of variables and a seed.
IN_SEVERAL_VARIABLES: dict[str, Callable[[int, int, int], fmpz_mpoly]] = {
    "toeplitz": lambda _, n, __: _determinant(lambda x, i, j: x[abs(i - j)], n),
    "vandermonde": lambda _, n, __: _determinant(lambda x, i, j: x[i] ** j, n),
    "sparse_factors": _sparse_factors,
}
