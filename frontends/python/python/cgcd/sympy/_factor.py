"""Factoring expressions: products piece by piece, and quotients, powers and containers."""

from collections import defaultdict
from typing import Any

import sympy
from sympy import Expr, Mul, S
from sympy.core.evalf import pure_complex
from sympy.core.mul import _keep_coeff
from sympy.polys.polyoptions import allowed_flags

from .._errors import DivisionByZeroError
from ._fallback import timed
from ._irreducibles import Factorer, Factors, Written
from ._reader import expression, refuse_inexact


def factor(f: Any, *gens: Any, deep: bool = False, **args: Any) -> Any:
    """A product of irreducible factors, over the field of the coefficients or that of an option.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> factor(x**3 + sqrt(2)*x**2 - 2*x - 2*sqrt(2))
    (x - sqrt(2))*(x + sqrt(2))**2
    >>> factor(x**4 + 1, extension=sqrt(2))
    (x**2 - sqrt(2)*x + 1)*(x**2 + sqrt(2)*x + 1)
    """
    if isinstance(f, list):
        return [factor(each, *gens, deep=deep, **args) for each in f]
    if isinstance(f, set | frozenset):
        f = sympy.FiniteSet(*map(expression, f))
    elif isinstance(f, dict):
        f = sympy.Dict(*map(expression, f.items()))
    value, fraction = expression(f), args.pop("fraction", True)
    allowed_flags(args, [])
    factorer = Factorer(gens, args, is_ordered=False)

    def factored(part: Any) -> Any:
        try:
            return _factored(part, factorer, fraction)
        except sympy.PolynomialError:
            if part.is_commutative:
                raise
        with timed():
            return sympy.factor_nc(part)

    def if_product(part: Any) -> Any:
        found = factored(part)
        return found if found.is_Mul or found.is_Pow else part

    if not deep:
        return factored(value)
    value = sympy.bottom_up(value, if_product)
    # Factoring a larger part may have expanded a smaller one.
    found = {part: if_product(part) for part in value.atoms(Mul, sympy.Add)}
    return value.xreplace({part: new for part, new in found.items() if new != part})


def factor_list(f: Any, *gens: Any, **args: Any) -> tuple[Any, ...]:
    """A coefficient, and irreducible factors with their multiplicities.

    >>> from sympy import I
    >>> from sympy.abc import x
    >>> factor_list(2*x**3 + 2*I*x**2 + 2*x + 2*I)
    (2, [(x - I, 1), (x + I, 2)])
    """
    allowed_flags(args, ["frac", "polys"])
    value, factorer = expression(f), Factorer(gens, args, is_ordered=True)
    if not value.is_Poly and not isinstance(value, Expr):
        raise sympy.PolynomialError(f"expected a polynomial, not {value}")
    refuse_inexact(value)
    parts = (value, S.One) if value.is_Poly else sympy.together(value).as_numer_denom()
    (above, factors), (below, divisors) = (_listed(part, factorer) for part in parts)
    if not below:
        raise DivisionByZeroError("division by zero")
    if divisors and not args.get("frac"):
        raise sympy.PolynomialError(f"expected a polynomial, not {value}")
    lists = [factors, divisors] if args.get("frac") else [factors]
    if not args.get("polys", value.is_Poly):
        lists = [[(each.as_expr(), k) for each, k in listed] for listed in lists]
    return (above / below, *lists)


def _factored(value: Any, factorer: Factorer, fraction: bool) -> Any:
    if not isinstance(value, Expr):
        parts = [_factored(part, factorer, fraction) for part in value.args]
        return value.func(*parts) if parts else value
    refuse_inexact(value)
    if hasattr(value, "_eval_factor"):
        return value._eval_factor()
    coefficient, factors = _of_product(sympy.together(value, fraction=fraction), factorer)
    return _keep_coeff(coefficient, _product(factors))


def _product(factors: Factors) -> Expr:
    return Mul(*(each.as_expr() ** k for each, k in factors))


def _of_product(product: Any, factorer: Factorer) -> tuple[Expr, Factors]:
    """As in SymPy, each piece has a field of its own. What is no polynomial stays an expression."""
    coefficient, factors = S.One, Factors()
    for piece in Mul.make_args(product):
        if hasattr(piece, "_eval_factor"):
            piece = piece._eval_factor()
        base, power = piece.args if piece.is_Pow and piece.base != S.Exp1 else (piece, S.One)
        if (base.is_Number and power.is_Number) or (not piece.is_Poly and pure_complex(piece)):
            coefficient *= piece
            continue
        if base.is_Number:
            factors.append((base, power))
            continue
        try:
            unit, found = factorer.factors(base)
        except sympy.PolificationFailed as failure:
            factors.append((failure.expr, power))
            continue
        if unit is S.Zero and power.is_negative:
            raise DivisionByZeroError("division by zero")
        if power.is_Integer:
            coefficient *= unit**power
        elif unit is not S.One and unit.is_positive:
            factors.append((unit, power))
        elif unit is not S.One:
            found.append((unit, S.One))
        factors += _raised(found, power)
    collected = defaultdict[Any, Any](int)
    for each, k in factors:
        collected[each] += k
    return coefficient, list(collected.items())


def _raised(factors: Factors, power: Expr) -> Factors:
    if power is S.One:
        return factors
    if power.is_integer:
        return [(each, k * power) for each, k in factors]
    # Only a positive factor comes out of a root.
    positive = [(each, k * power) for each, k in factors if each.as_expr().is_positive]
    others = [(each, k) for each, k in factors if not each.as_expr().is_positive]
    return [*positive, (_product(others), power)]


def _listed(product: Any, factorer: Factorer) -> tuple[Expr, Factors]:
    """Polynomials only, in SymPy's order."""
    coefficient, factors = _of_product(product, factorer)
    polys = Factors()
    for each, k in factors:
        try:
            polys.append((factorer.polynomial(each) if isinstance(each, Expr) else each, k))
        except sympy.PolificationFailed:
            if not S(k).is_number:
                raise
            coefficient *= each**k
    return coefficient, sorted(polys, key=_place)


def _place(power: tuple[Any, Any]) -> tuple[Any, ...]:
    poly, k = power
    if isinstance(poly, Written):
        return poly.degree + 1, poly.gen_count, k, "QQ<", sympy.default_sort_key(poly.expr)
    listed = poly.rep.to_list()
    return len(listed), len(poly.gens), k, str(poly.domain), _comparable(listed, poly.domain)


def _comparable(element: Any, domain: Any) -> Any:
    """Expressions have no order, and nor have residues if SymPy takes them from FLINT."""
    if isinstance(element, list):
        return [_comparable(each, domain) for each in element]
    if domain.is_FiniteField:
        return int(element) % domain.characteristic()
    return sympy.default_sort_key(domain.to_sympy(element)) if domain.is_EX else element
