"""Whether an answer outlasts the relations between parameters, such as ``sqrt(y)**2 == y``.

The library takes parameters for independent. What it finds equal is equal, but what it finds
coprime need not be. That is so exactly if a resultant vanishes at the parameters' true values,
which one point can refute, whatever the relations are.
"""

from collections.abc import Sequence

from sympy import Expr, Rational, S, prime

from .._nodes import push
from .._poly import Poly, built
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
    product = factors[0]
    for factor in factors[1:]:
        product *= factor
    names = (name for name in problem.names if product.degree(name) > 1)
    return all(_is_nonzero(problem, "discriminant", [product], name) for name in names)


def _is_nonzero(problem: Problem, operation: str, polys: list[Poly], name: str) -> bool:
    """Whether the operation, in this variable, gives a number that settles near the point."""
    others = [other for other in problem.names if other != name]
    values = {other: (Rational(prime(k + 30), 101), S.Zero) for k, other in enumerate(others)}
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


def _image(poly: Poly, name: str, values: dict[str, tuple[Expr, Expr]]) -> Poly:
    """The polynomial in one variable, with Gaussian rationals for the others."""
    nodes = list(poly._nodes())
    terms, places = nodes[-1][1], {}
    unit = push(nodes, ("unity", 1, 4))
    for place, node in enumerate(nodes[:unit]):
        if node[0] == "variable" and node[1] != name:
            parts = zip(values[node[1]], ([], [(unit, 1)]), strict=True)
            places[place] = push(nodes, ("sum", [(c.p, c.q, rest) for c, rest in parts if c]))
    moved = [(n, d, [(places.get(at, at), e) for at, e in factors]) for n, d, factors in terms]
    return built(nodes, [push(nodes, ("sum", moved))], poly.tower, [name])[0]
