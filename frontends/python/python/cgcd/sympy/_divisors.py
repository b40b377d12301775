"""Greatest common divisors, and least common multiples."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import sympy

from .._poly import Poly
from ._fallback import LeftToSymPy, or_sympys, timed
from ._normal_forms import content, lcm_content
from ._problem import Problem, lead
from ._reader import expression
from ._relations import keeps_gcd, keeps_lcm
from ._statement import problem_of


@or_sympys
def gcd(f: Any, g: Any = None, *gens: Any, **args: Any) -> Any:
    """The greatest common divisor of two polynomials, or of a list.

    It is monic, unless all coefficients are integers or Gaussian integers.

    >>> from sympy import Poly, sqrt
    >>> from sympy.abc import x
    >>> gcd(x**4 - 10*x**2 + 1, x**2 - x*sqrt(5 + 2*sqrt(6)))
    x - sqrt(2*sqrt(6) + 5)
    >>> gcd(Poly(4*x**2 - 4), Poly(6*x + 6))
    Poly(2*x + 2, x, domain='ZZ')
    """
    operands, gens = _listed("gcd", f, g, gens)
    if not operands:
        return sympy.gcd([], *map(expression, gens), **args)
    problem = problem_of(operands, gens, args, ["polys"])
    if not problem.gens:
        return _of_numbers(sympy.gcd, problem, operands, is_list=_is_list(f))
    _leave_unless(keeps_gcd(problem, problem.polys) and not _are_irrational(problem, operands))
    [divisor], _ = problem.solve("gcd", *problem.polys)
    return problem.expressed(*_normal_gcd(problem, divisor))


@or_sympys
def lcm(f: Any, g: Any = None, *gens: Any, **args: Any) -> Any:
    """The least common multiple of two polynomials, or of a list.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> lcm(x - sqrt(2), 3*x + sqrt(18))
    x**2 - 2
    """
    operands, gens = _listed("lcm", f, g, gens)
    if not operands:
        return sympy.lcm([], *map(expression, gens), **args)
    problem = problem_of(operands, gens, args, ["polys"])
    if not problem.gens:
        return _of_numbers(sympy.lcm, problem, operands, is_list=_is_list(f))
    _leave_unless(keeps_lcm(problem) and not _are_irrational(problem, operands))
    [multiple], _ = problem.solve("lcm", *problem.polys)
    common = 1
    if multiple and problem.ring:
        common = lcm_content(problem.polys, multiple, problem.ring, len(problem.gens) > 1)
    return problem.expressed(*problem.normal(multiple, common))


@or_sympys
def cofactors(f: Any, g: Any, *gens: Any, **args: Any) -> tuple[Any, Any, Any]:
    """The gcd, and `f` and `g` divided by it.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> cofactors(x**2 - 2, 3*x - 3*sqrt(2))
    (x - sqrt(2), x + sqrt(2), 3)
    """
    problem = problem_of([f, g], gens, args, ["polys"])
    if not problem.gens:
        return _triple(sympy.cofactors(*_numbers(problem), extension=True))
    _leave_unless(keeps_gcd(problem, problem.polys))
    (monic, *quotients), _ = problem.solve("cofactors", *problem.polys)
    divisor, below = _normal_gcd(problem, monic)
    if below:
        quotients = [quotient * below for quotient in quotients]
    elif divisor is not monic:
        scale = lead(divisor)
        quotients = [quotient / scale for quotient in quotients]
    first, second = map(problem.expressed, quotients, problem.divisors)
    return problem.expressed(divisor, below), first, second


@or_sympys
def gcdex(f: Any, g: Any, *gens: Any, **args: Any) -> tuple[Any, Any, Any]:
    """``(s, t, h)`` with ``s*f + t*g == h``, the monic gcd, in one variable.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> gcdex(x**2 + 1, x - sqrt(2))
    (1/3, -x/3 - sqrt(2)/3, 1)
    """
    problem = problem_of([f, g], gens, args, ["auto", "polys"])
    if not problem.gens:
        return _triple(sympy.gcdex(*_numbers(problem), extension=True))
    if len(problem.gens) > 1:
        raise ValueError("univariate polynomial expected")
    if problem.ring and not args.get("auto", True):
        raise sympy.DomainError(f"the extended gcd needs a field, and {problem.ring} is none")
    if problem.has_parameters:
        return _gcdex_with_parameters(problem, f, g)
    if problem.domain is not None:
        problem.domain = problem.domain.get_field()
    (divisor, _, _, s, t), _ = problem.solve("bezout", *problem.polys)
    return problem.expressed(s), problem.expressed(t), problem.expressed(divisor)


def _gcdex_with_parameters(problem: Problem, f: Any, g: Any) -> tuple[Any, Any, Any]:
    if problem.domain is not None:
        _leave_unless(keeps_gcd(problem, problem.polys))
    elif not keeps_gcd(replace(problem, has_fractions=True), problem.polys):
        # In a domain of its choice SymPy may divide by a relation, such as pi - sqrt(pi)**2.
        with suppress(sympy.PolynomialDivisionFailed), timed():
            return _triple(sympy.gcdex(f, g, *problem.gens, domain=sympy.EX))
        raise LeftToSymPy(extends=True)
    with timed():
        first, second = problem.over_exact_domain()
        return _triple(map(problem.as_asked, first.gcdex(second)))


def _leave_unless(is_ours: bool) -> None:
    if not is_ours:
        raise LeftToSymPy(extends=True)


def _is_list(f: Any) -> bool:
    return hasattr(f, "__iter__") and not isinstance(f, str)


def _listed(
    name: str, f: Any, g: Any, gens: tuple[Any, ...]
) -> tuple[Sequence[Any], tuple[Any, ...]]:
    if _is_list(f):
        return list(f), gens if g is None else (g, *gens)
    if g is None:
        raise TypeError(f"{name}() takes two polynomials, or a list")
    return [f, g], gens


def _numbers(problem: Problem) -> list[Any]:
    """Operands without a variable. What their gcd should be is SymPy's convention."""
    return [problem.expressed(poly) for poly in problem.polys]


def _of_numbers(function: Any, problem: Problem, operands: Sequence[Any], is_list: bool) -> Any:
    numbers = _numbers(problem)
    if not is_list:
        return function(*numbers, extension=True)
    # SymPy takes such a list only without an option, and then goes by how each number is written.
    pairs = zip(numbers, map(expression, operands), strict=True)
    with timed():
        return function([number if number.is_Rational else written for number, written in pairs])


def _are_irrational(problem: Problem, operands: Sequence[Any]) -> bool:
    """Whether all are irrational numbers, for which SymPy has its convention even beside gens."""
    are_constant = all(poly.degree(name) == 0 for poly in problem.polys for name in poly.vars)
    return are_constant and all(expression(operand).is_irrational for operand in operands)


def _normal_gcd(problem: Problem, monic: Poly) -> tuple[Poly, Poly | None]:
    return problem.normal(monic, content(problem.polys, problem.ring) if problem.ring else 1)


def _triple(values: Iterable[Any]) -> tuple[Any, Any, Any]:
    first, second, third = values
    return first, second, third
