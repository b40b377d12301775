"""Square-free decomposition."""

import math
from typing import Any

import sympy
from sympy import Expr, Mul, S

from .._errors import DivisionByZeroError
from ._fallback import or_sympys, timed, with_extension
from ._reader import expression, refuse_inexact
from ._relations import keeps_square_free
from ._statement import problem_of

Factors = list[tuple[Any, int]]


@or_sympys
def sqf_list(f: Any, *gens: Any, **args: Any) -> tuple[Any, ...]:
    """A coefficient, and square-free, coprime factors with their multiplicities, ascending.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> sqf_list(5 * (x**2 - 2) * (x - sqrt(2)))
    (5, [(x + sqrt(2), 1), (x - sqrt(2), 2)])
    """
    value, takes_fractions = expression(f), args.pop("frac", False)
    if value.is_Poly:
        return (*_decomposed(value, gens, args), *([[]] if takes_fractions else []))
    if not isinstance(value, Expr):
        raise sympy.PolynomialError(f"expected a polynomial, not {value}")
    refuse_inexact(value)
    parts = sympy.together(value).as_numer_denom()
    (above, factors), (below, divisors) = (_of_product(part, gens, args) for part in parts)
    if not below:
        raise DivisionByZeroError("division by zero")
    if divisors and not takes_fractions:
        raise sympy.PolynomialError(f"expected a polynomial, not {value}")
    return (above / below, factors, *([divisors] if takes_fractions else []))


def _of_product(product: Expr, gens: tuple[Any, ...], args: dict[str, Any]) -> tuple[Any, Factors]:
    """Like SymPy, takes a product factor by factor; unlike it, not if they share a divisor."""
    pieces = Mul.make_args(product)
    coefficient, groups = S.One, dict[int, list[Expr]]()
    for piece in pieces:
        is_power = piece.is_Pow and piece.exp.is_Integer and piece.exp > 0
        base, power = (piece.base, int(piece.exp)) if is_power else (piece, 1)
        unit, factors = (base, []) if base.is_Rational else _decomposed(base, gens, args)
        coefficient *= unit**power
        for factor, multiplicity in factors:
            groups.setdefault(multiplicity * power, []).append(factor)
    if not coefficient:
        return S.Zero, []
    if len(pieces) == 1 or not groups:
        factors = [(groups[k][0], k) for k in sorted(groups)]
    elif _is_square_free([factor for group in groups.values() for factor in group], gens, args):
        factors = [(_multiplied(groups[k], gens, args), k) for k in sorted(groups)]
    else:
        coefficient, factors = _decomposed(product, gens, args)
    return coefficient, factors


def _multiplied(factors: list[Expr], gens: tuple[Any, ...], args: dict[str, Any]) -> Any:
    if len(factors) == 1 or factors[0].is_Poly:
        return math.prod(factors[1:], start=factors[0])
    problem = problem_of([Mul(*factors)], gens, args, ["polys"])
    return problem.expressed(problem.polys[0], problem.divisors[0])


def _is_square_free(factors: list[Expr], gens: tuple[Any, ...], args: dict[str, Any]) -> bool:
    """Whether the product of square-free factors is."""
    if len(factors) == 1:
        return True
    problem = problem_of([f.as_expr() for f in factors], gens, {**args, "polys": False}, ["polys"])
    product = math.prod(problem.polys[1:], start=problem.polys[0])
    (_, *found), multiplicities = problem.solve("squarefree", product)
    pairs = zip(found, multiplicities, strict=True)
    is_simple = all(k == 1 or not any(map(factor.degree, problem.names)) for factor, k in pairs)
    return is_simple and keeps_square_free(problem, problem.polys)


def _decomposed(value: Any, gens: tuple[Any, ...], args: dict[str, Any]) -> tuple[Any, Factors]:
    problem = problem_of([value], gens, args, ["polys"])
    [poly], [denominator] = problem.polys, problem.divisors
    count = len(problem.gens)
    if not poly or not count:
        return problem.expressed(poly, denominator, eliminated=count), []
    # SymPy's coefficient takes what has only parameters in it.
    primitive = poly
    if problem.has_parameters:
        [content], _ = problem.solve("gcd", *problem.coefficients(poly))
        primitive = poly / content
    (_, *monic), multiplicities = problem.solve("squarefree", primitive)
    if not keeps_square_free(problem, monic):
        return _by_sympy(value, gens, args)
    normal = [problem.normal(factor) for factor in monic]
    [coefficient] = problem.coefficients(poly, 1)
    if not problem.has_fractions:
        for (factor, _), multiplicity in zip(normal, multiplicities, strict=True):
            coefficient /= problem.coefficients(factor, 1)[0] ** multiplicity
    factors = [(problem.expressed(*p), k) for p, k in zip(normal, multiplicities, strict=True)]
    return problem.expressed(coefficient, denominator, eliminated=count), factors


def _by_sympy(value: Any, gens: tuple[Any, ...], args: dict[str, Any]) -> tuple[Any, Factors]:
    """As one polynomial, since SymPy's `sqf_list` misses a divisor that factors share."""
    with timed():
        poly, options = sympy.poly_from_expr(value, *gens, **with_extension(args))
        coefficient, factors = poly.sqf_list()
    return coefficient, [(each if options.polys else each.as_expr(), k) for each, k in factors]
