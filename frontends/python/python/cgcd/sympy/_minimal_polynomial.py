"""Minimal polynomials, in SymPy's normal form."""

import math
from contextlib import suppress
from typing import Any

import sympy
from sympy import Expr

from .._errors import NotAlgebraicError
from .._operations import minpoly
from .._poly import RATIONALS, Poly, built
from ._assembly import added, with_powers
from ._conversion import from_sympy
from ._domain_factors import poly_factors
from ._fallback import LeftToSymPy, timed
from ._reader import Reader, expression


def minimal_polynomial(
    ex: Any, x: Any = None, compose: bool = True, polys: bool = False, domain: Any = None
) -> Any:
    """The minimal polynomial of a number, over QQ or the number field `domain`.

    It has no rational content. `compose` chooses among SymPy's methods, and so matters only in a
    call that is left to SymPy: one with symbols, another domain, or a number that is not algebraic.

    >>> from sympy import QQ, cos, pi, sqrt
    >>> from sympy.abc import x
    >>> minimal_polynomial(cos(pi/7), x)
    8*x**3 - 4*x**2 - 4*x + 1
    >>> minimal_polynomial(sqrt(2) + sqrt(3), x, domain=QQ.algebraic_field(sqrt(2)))
    x**2 - 2*sqrt(2)*x - 1
    """
    value, variable = expression(ex), sympy.Dummy("x") if x is None else expression(x)
    with suppress(LeftToSymPy, NotAlgebraicError):
        found = _minimal(value, variable, domain or sympy.QQ)
        if not polys:
            return found
        with timed():
            return (sympy.PurePoly if x is None else sympy.Poly)(found, variable, field=True)
    with timed():
        return sympy.minimal_polynomial(value, x, compose=compose, polys=polys, domain=domain)


def _minimal(value: Any, variable: Any, domain: Any) -> Expr:
    kinds = ("is_QQ", "is_GaussianField", "is_AlgebraicField")
    if not any(getattr(domain, kind, False) for kind in kinds):
        raise LeftToSymPy(extends=False)
    if not (isinstance(value, Expr) and value.is_commutative and variable.is_Symbol):
        raise LeftToSymPy(extends=False)
    reader = Reader()
    read = reader.read(value)
    if not read.is_number:
        raise LeftToSymPy(extends=False)
    [number] = built(reader.nodes, [read.place], RATIONALS, ())
    monic = sympy.Poly(minpoly(number).single().coefficients()[::-1], variable, domain=domain)
    if not domain.is_QQ:
        # As a factor it has coefficients in the domain's own generator, as SymPy's has.
        *others, last = (factor.monic() for factor, _ in poly_factors(monic)[1])
        monic = next((factor for factor in others if _vanishes(factor, number)), last)
    coefficients = monic.as_dict()
    terms = (term for each in coefficients.values() for term in sympy.Add.make_args(each))
    common = math.lcm(*(term.as_coeff_Mul()[0].q for term in terms))
    return added(with_powers(c * common, [variable], key) for key, c in coefficients.items())


def _vanishes(poly: Any, number: Poly) -> bool:
    value = Poly(0)
    for coefficient in poly.all_coeffs():
        value = value * number + from_sympy(coefficient)
    return not value
