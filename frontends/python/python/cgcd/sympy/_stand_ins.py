"""Symbols in place of a `sympy.Poly`'s generators.

In a `Poly` the square of ``sqrt(y)`` is just that, but in an expression it would turn into ``y``.
"""

from collections.abc import Mapping
from typing import Any

import sympy
from sympy import Expr


def stand_ins(poly: Any) -> dict[Expr, Expr]:
    """A new symbol for each generator, of the polynomial or its domain, that is not one."""
    generators = (*poly.gens, *(poly.domain.symbols if poly.domain.is_Composite else ()))
    return {each: sympy.Dummy() for each in generators if not each.is_Symbol}


def renamed(poly: Any, names: Mapping[Expr, Expr]) -> Any:
    """The same polynomial in other generators."""
    if not names:
        return poly
    domain, terms = poly.domain, poly.as_dict(native=True)
    if domain.is_Composite:
        symbols = [names.get(symbol, symbol) for symbol in domain.symbols]
        extend = domain.dom.frac_field if domain.is_FractionField else domain.dom.poly_ring
        domain = extend(*symbols)
        terms = {monomial: _moved(value, domain) for monomial, value in terms.items()}
    return type(poly).from_dict(terms, *(names.get(gen, gen) for gen in poly.gens), domain=domain)


def _moved(element: Any, domain: Any) -> Any:
    if not domain.is_FractionField:
        return domain.ring.from_dict(element)
    ring = domain.field.ring
    return domain.field.raw_new(ring.from_dict(element.numer), ring.from_dict(element.denom))
