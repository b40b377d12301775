"""The constant factors that turn the library's monic answers into SymPy's.

SymPy computes over ZZ or ZZ_I where the coefficients allow, and then keeps contents.
"""

import math
from collections.abc import Iterable, Sequence
from functools import reduce
from typing import Any

from sympy import ZZ, ZZ_I

from .._nodes import Node, by_monomial
from .._poly import RATIONALS, Poly, built

_IMAGINARY_UNIT: Node = ("unity", 1, 4)


def ring_of(polys: Iterable[Poly]) -> Any:
    """ZZ if all coefficients are rational, ZZ_I if they need I as well, and otherwise None."""
    ring = ZZ
    for poly in polys:
        if poly._value.is_typed:
            numbers = [node for node in poly._nodes() if node[0] not in ("sum", "variable")]
            if numbers != [_IMAGINARY_UNIT]:
                return None
            ring = ZZ_I
    return ring


def is_integral(poly: Poly) -> bool:
    """Whether it is written without fractions."""
    return all(numerator % denominator == 0 for numerator, denominator, _ in poly._nodes()[-1][1])


def content(polys: Sequence[Poly], ring: Any) -> Any:
    """The gcd of all their coefficients, which are in the ring."""
    return _gcd((c for poly in polys for c in _cleared([poly], ring)[0]), ring)


def primitive_scale(monic: Poly, ring: Any, times: Any) -> Poly:
    """What makes a monic polynomial primitive with a canonical lead, and `times` that."""
    lead = _primitive_lead(monic, ring)
    return scalar(lead * ring.canonical_unit(lead) * times, ring)


def lcm_content(polys: Sequence[Poly], monic: Poly, ring: Any, keeps_units: bool) -> Any:
    """The content of their lcm. In several gens, SymPy's has the sign of their product."""
    common = reduce(ring.lcm, (content([poly], ring) for poly in polys))
    if not keeps_units:
        return common
    lead = _primitive_lead(monic, ring)
    leads = math.prod((_primitive_lead(poly, ring) for poly in polys), start=ring.one)
    unit = ring.canonical_unit(ring.exquo(leads, lead * ring.canonical_unit(lead)))
    return ring.exquo(common, unit)


def canonical_scale(above: Poly, below: Poly, ring: Any) -> Poly | int:
    """What gives a quotient coprime integer contents, and its denominator a canonical lead."""
    if ring is None:
        nodes = below._nodes()
        lead = next(iter(by_monomial(nodes, below.vars).values()))
        numerator, _, _ = max(lead, key=lambda term: term[2][::-1])
        return -1 if numerator < 0 else 1
    coefficients, denominator = _cleared([below, above], ring)
    common = _gcd(coefficients, ring)
    unit = ring.canonical_unit(ring.exquo(coefficients[0], common))
    return scalar(unit * denominator, ring) / scalar(common, ring)


def scalar(element: Any, ring: Any) -> Poly:
    """An element of the ring."""
    if ring is ZZ:
        return Poly(int(element))
    terms = [(int(element.x), 1, []), (int(element.y), 1, [(0, 1)])]
    return built([_IMAGINARY_UNIT, ("sum", terms)], [1], RATIONALS, ())[0]


def _primitive_lead(poly: Poly, ring: Any) -> Any:
    coefficients, _ = _cleared([poly], ring)
    return ring.exquo(coefficients[0], _gcd(coefficients, ring))


def _gcd(elements: Iterable[Any], ring: Any) -> Any:
    return reduce(ring.gcd, elements, ring.zero)


def _cleared(polys: Sequence[Poly], ring: Any) -> tuple[list[Any], int]:
    """All the coefficients in order, highest first, times their common denominator; and that."""
    groups = [terms for p in polys for terms in by_monomial(p._nodes(), p.vars).values()]
    common = math.lcm(*{denominator for terms in groups for _, denominator, _ in terms})
    elements = []
    for terms in groups:
        parts = [0, 0]
        for numerator, denominator, factors in terms:
            parts[len(factors)] = numerator * (common // denominator)
        elements.append(ZZ(parts[0]) if ring is ZZ else ZZ_I(*parts))
    return elements, common
