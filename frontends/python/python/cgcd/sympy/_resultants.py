"""Resultants and discriminants, in the first generator."""

from typing import Any

import sympy

from ._fallback import or_sympys, timed
from ._problem import Problem
from ._statement import problem_of


@or_sympys
def resultant(f: Any, g: Any, *gens: Any, includePRS: bool = False, **args: Any) -> Any:
    """The determinant of Sylvester's matrix.

    >>> from sympy import sqrt
    >>> from sympy.abc import x, y
    >>> resultant(x**2 + y**2 - 1, x - sqrt(2)*y)
    3*y**2 - 1
    """
    problem = _with_gens("resultant", [f, g], gens, args)
    [value], _ = problem.solve("resultant", *problem.polys)
    divisor = None
    if problem.denominators and value:
        m, n = (poly.degree(problem.names[0]) for poly in problem.polys)
        divisor = problem.denominators[0] ** n * problem.denominators[1] ** m
    answer = problem.expressed(value, divisor, eliminated=1)
    if not includePRS:
        return answer
    if not all(problem.polys):
        return answer, []
    # Only in EX does SymPy see a remainder vanish by a relation.
    has_relations = problem.may_have_relations
    with timed():
        first, second = problem.over(sympy.EX) if has_relations else problem.over_exact_domain()
        return answer, [problem.as_asked(poly) for poly in first.subresultants(second)]


@or_sympys
def discriminant(f: Any, *gens: Any, **args: Any) -> Any:
    """The discriminant.

    >>> from sympy import sqrt
    >>> from sympy.abc import x, y
    >>> discriminant(x**2 + sqrt(5)*x + y)
    5 - 4*y
    """
    problem = _with_gens("discriminant", [f], gens, args)
    [value], _ = problem.solve("discriminant", *problem.polys)
    divisor = None
    if problem.denominators and value:
        divisor = problem.denominators[0] ** (2 * problem.polys[0].degree(problem.names[0]) - 2)
    return problem.expressed(value, divisor, eliminated=1)


def _with_gens(name: str, operands: list[Any], gens: Any, args: dict[str, Any]) -> Problem:
    problem = problem_of(operands, gens, args, ["polys"])
    if not problem.gens:
        failure = sympy.PolificationFailed(args, operands, operands, seq=True)
        raise sympy.ComputationFailed(name, len(operands), failure)
    return problem
