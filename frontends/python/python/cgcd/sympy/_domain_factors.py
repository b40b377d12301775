"""`Poly.factor_list` for each of SymPy's domains, with its choice among associated factors."""

import math
from contextlib import suppress
from typing import Any

from sympy import QQ, QQ_I, Expr

from .._errors import UnsupportedError
from ._fallback import timed
from ._statement import from_polys

_Powers = list[tuple[Any, int]]


def poly_factors(poly: Any) -> tuple[Expr, _Powers]:
    """A coefficient and the irreducible factors, in any order."""
    domain = poly.domain
    ground = domain.dom if domain.is_Composite else domain
    if ground.is_Numerical and not poly.is_ground:
        with suppress(UnsupportedError):
            factors = _with_parameters(poly) if domain.is_Composite else _over_numbers(poly)
            leads = math.prod((each.rep.LC() ** k for each, k in factors), start=domain.one)
            return domain.to_sympy(domain.exquo(poly.rep.LC(), leads)), factors
    with timed():
        coefficient, factors = poly.factor_list()
    return coefficient, factors


def _with_parameters(poly: Any) -> _Powers:
    """What has only parameters in it belongs to the coefficient, and is not factored."""
    domain = poly.domain
    cleared = poly.clear_denoms(convert=True)[1] if domain.is_Field else poly
    _, primitive = cleared.primitive()
    factors = ((f.eject(*domain.symbols), k) for f, k in _over_numbers(primitive.inject()))
    return [(each.set_domain(domain), k) for each, k in factors if not each.is_ground]


def _over_numbers(poly: Any) -> _Powers:
    """Monic, but primitive over ZZ, ZZ_I and QQ."""
    domain = poly.domain
    if domain.is_GaussianRing or domain.is_GaussianField:
        factors = _monic_over_gaussians(poly.to_field())
    else:
        factors = _monic(poly.to_field())
    if domain.is_Field and not domain.is_QQ:
        return factors
    cleared = ((each.clear_denoms(convert=True)[1], k) for each, k in factors)
    return [(each.primitive()[1].set_domain(domain), k) for each, k in cleared]


def _monic_over_gaussians(poly: Any) -> _Powers:
    """SymPy's own conversion would search for each coefficient in the field."""
    field = QQ_I.as_AlgebraicField()

    def back(element: Any) -> Any:
        return QQ_I(*[*element.to_list()[::-1], QQ.zero][:2])

    def moved(source: Any, convert: Any, domain: Any) -> Any:
        terms = {monomial: convert(c) for monomial, c in source.as_dict(native=True).items()}
        return source.from_dict(terms, *source.gens, domain=domain)

    factors = _monic(moved(poly, lambda c: field.new([c.y, c.x]), field))
    return [(moved(each, back, QQ_I), k) for each, k in factors]


def _monic(poly: Any) -> _Powers:
    problem = from_polys([poly])
    problem.domain, problem.poly_class = poly.domain, type(poly)
    (_, *factors), multiplicities = problem.solve("factor", *problem.polys)
    return list(zip(map(problem.expressed, factors), multiplicities, strict=True))
