"""Whether an answer outlasts the relations between parameters, such as ``sqrt(y)**2 == y``.

The library takes parameters for independent. What it finds equal is equal, but what it finds
coprime need not be. That is so exactly if a resultant vanishes at the parameters' true values,
which one point can refute, whatever the relations are.
"""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from sympy import Rational, prime

from .._poly import Poly
from ._point import values_near
from ._problem import Problem

# A resultant that is zero shrinks from each of these precisions to the next. Any other settles.
_BITS = (32, 64, 128, 256, 512)
_TOLERANCE = Rational(1, 2**10)


def keeps_gcd(problem: Problem, polys: Sequence[Poly]) -> bool:
    """Whether the library's gcd of these is known to be the greatest."""
    polys = [poly for poly in polys if poly]
    if not problem.may_have_relations or len(polys) < 2:
        return True
    (_, first, second, *others), _ = problem.solve("cofactors", *polys)
    # A divisor of them all divides any combination.
    for place, other in enumerate(others):
        second += other * int(prime(place + 200))
    names = (name for name in problem.names if min(first.degree(name), second.degree(name)) > 0)
    return bool(second) and all(
        _is_nonzero(problem, "resultant", [first, second], n) for n in names
    )


def keeps_lcm(problem: Problem) -> bool:
    """Whether the library's lcm of the operands is known to be the least."""
    if not problem.may_have_relations:
        return True
    polys = problem.polys
    for count in range(1, len(polys)):
        [multiple] = problem.solve("lcm", *polys[:count])[0] if count > 1 else polys[:1]
        if not keeps_gcd(problem, [multiple, polys[count]]):
            return False
    return True


def keeps_square_free(problem: Problem, factors: Sequence[Poly]) -> bool:
    """Whether factors that the library finds square-free and coprime are known to be."""
    if not problem.may_have_relations or not factors:
        return True
    product = math.prod(factors[1:], start=factors[0])
    names = (name for name in problem.names if product.degree(name) > 1)
    return all(_is_nonzero(problem, "discriminant", [product], name) for name in names)


def _is_nonzero(problem: Problem, operation: str, polys: list[Poly], name: str) -> bool:
    """Whether the operation, in this variable, gives a number that settles near the point."""
    others = [other for other in problem.names if other != name]
    values: dict[str, Fraction | Poly] = {
        other: Fraction(int(prime(place + 30)), 101) for place, other in enumerate(others)
    }
    last = None
    for bits in _BITS:
        near = values_near(problem.parameters, bits)
        if near is None:
            return False
        values.update(zip(polys[0].vars[len(problem.names) :], near, strict=True))
        images = [_image(poly, name, values) for poly in polys]
        if [each.degree(name) for each in images] != [each.degree(name) for each in polys]:
            return False
        [value], _ = problem.solve(operation, *images)
        if not value:
            return False
        number = problem.writer.coefficients(value, ())[()].evalf(10, maxn=100_000)
        if last is not None and abs(number - last) < _TOLERANCE * abs(number):
            return True
        last = number
    return False


def _image(poly: Poly, name: str, values: Mapping[str, Fraction | Poly]) -> Poly:
    """The polynomial in one variable, with numbers for the others."""
    coefficients: list[Any] = [0] * (poly.degree(name) + 1)
    for monomial, coefficient in poly.terms().items():
        powers = dict(zip(poly.vars, monomial, strict=True))
        degree = powers.pop(name)
        factors = (values[other] ** power for other, power in powers.items() if power)
        coefficients[degree] += math.prod(factors) * coefficient
    return Poly(coefficients, vars=[name])
