"""The operands of a call as the library's polynomials, and the way back."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import sympy
from sympy import Expr, S

from .. import _native
from .._errors import DivisionByZeroError, ModulusError
from .._nodes import Monomial, by_monomial, push
from .._poly import Poly, built
from .._settings import current
from ._assembly import added, with_powers
from ._normal_forms import canonical_scale, primitive_scale, ring_of
from ._stand_ins import renamed
from ._writer import Writer


@dataclass
class Problem:
    """Polynomials in `gens`, whose coefficients may have further generators: the parameters."""

    polys: list[Poly]
    gens: tuple[Expr, ...]
    #: What the library calls the `gens`. The parameters come after them in each polynomial.
    names: tuple[str, ...]
    writer: Writer
    #: What each operand is divided by. Only parameters occur there.
    denominators: list[Poly] | None = None
    #: ZZ or ZZ_I if SymPy would compute over that, and so keep contents; otherwise it has a field.
    ring: Any = None
    #: Whether SymPy would divide by polynomials in the parameters.
    has_fractions: bool = False
    #: SymPy's domain, where that is needed.
    domain: Any = None
    #: The class of the answers, if they are polynomials over the domain and not expressions.
    poly_class: Any = None
    #: What the symbols in the `gens` and the `domain` stand in for.
    originals: dict[Expr, Expr] = field(default_factory=dict)

    @cached_property
    def has_parameters(self) -> bool:
        return len(self.polys[0].vars) > len(self.names)

    @property
    def parameters(self) -> tuple[Expr, ...]:
        return tuple(self.writer.generators[len(self.gens) :])

    @cached_property
    def may_have_relations(self) -> bool:
        """Whether SymPy may compute with expressions, and rewrite products of the parameters."""
        return self.has_fractions and not all(map(_is_inert, self.parameters))

    @property
    def divisors(self) -> Sequence[Poly | None]:
        """The denominators, or None for each."""
        return self.denominators or [None for _ in self.polys]

    def solve(self, operation: str, *operands: Poly) -> tuple[list[Poly], list[int]]:
        """The answer's polynomials and multiplicities. There is one component."""
        settings = current()
        if self.domain is not None and self.domain.is_FiniteField:
            if self.domain.characteristic() >> 63:
                raise ModulusError("the modulus must be a prime below 2^63")
            settings = settings._replace(modulus=int(self.domain.characteristic()))
        given = [poly._value for poly in operands]
        [(_, values, counts)] = _native.solve(operation, given, True, settings)
        return [Poly._of(value, operands[0].tower) for value in values], counts

    def coefficients(self, poly: Poly, count: int | None = None) -> list[Poly]:
        """The highest `count` coefficients in the gens that are not zero, or all."""
        return _coefficients(poly, self.names, count)

    def normal(self, monic: Poly, content: Any = 1) -> tuple[Poly, Poly | None]:
        """SymPy's multiple of a monic polynomial, with a divisor for it.

        Over a ring, that is the primitive one times the `content`.
        """
        if monic and self.ring:
            return monic * primitive_scale(monic, self.ring, content), None
        if monic and self.has_parameters and self.has_fractions:
            return monic, self.coefficients(monic, 1)[0]
        return monic, None

    def expressed(self, poly: Poly, divisor: Poly | None = None, *, eliminated: int = 0) -> Any:
        """The answer `poly/divisor` for SymPy, in the gens after the `eliminated` ones."""
        coefficients = self._terms(poly, divisor)
        if self.domain is None:
            return added(with_powers(c, self.gens, key) for key, c in coefficients.items())
        if not (gens := self.gens[eliminated:]):
            constant = next(iter(coefficients.values()), 0)
            return self.domain.to_sympy(self.domain.convert(constant)).xreplace(self.originals)
        terms = {key[eliminated:]: value for key, value in coefficients.items()}
        return self.as_asked(sympy.Poly.from_dict(terms, *gens, domain=self.domain))

    def over(self, domain: Any) -> list[Any]:
        """The operands as a `sympy.Poly` over this domain."""
        pairs = zip(self.polys, self.divisors, strict=True)
        return [sympy.Poly.from_dict(self._terms(*p), *self.gens, domain=domain) for p in pairs]

    def over_exact_domain(self) -> list[Any]:
        """The operands as a `sympy.Poly`, for what is left to SymPy. Its domain EX hides zeros."""
        if self.domain is not None and not self.domain.is_EX:
            return self.over(self.domain)
        # SymPy would split a generator such as 1/y, and merge powers of sqrt(y).
        symbols = {sympy.Dummy(): generator for generator in self.writer.generators}
        listed = list(symbols)

        def written(poly: Poly | None) -> Expr:
            if poly is None:
                return S.One
            terms = self.writer.coefficients(poly, poly.vars)
            return added(with_powers(c, listed, key) for key, c in terms.items())

        pairs = zip(self.polys, self.divisors, strict=True)
        parts = [part for a, b in pairs for part in (written(a) / written(b)).as_numer_denom()]
        polys, _ = sympy.parallel_poly_from_expr(parts, *listed, extension=True)
        if self.has_parameters:
            polys = [poly.eject(*listed[len(self.gens) :]) for poly in polys]
        fractions = zip(polys[::2], polys[1::2], strict=True)
        return [renamed(a if b.is_one else a.to_field().quo(b), symbols) for a, b in fractions]

    def as_asked(self, poly: Any) -> Any:
        """A `sympy.Poly` as the call's answer."""
        if self.domain is not None and self.domain.is_EX and not poly.domain.is_EX:
            terms = {monomial: value.expand() for monomial, value in poly.as_dict().items()}
            poly = sympy.Poly.from_dict(terms, *poly.gens, domain=self.domain)
        poly = renamed(poly, self.originals)
        return self.poly_class.new(poly.rep, *poly.gens) if self.poly_class else poly.as_expr()

    def _terms(self, poly: Poly, divisor: Poly | None) -> dict[Monomial, Any]:
        if self.domain is not None and self.domain.is_Algebraic:
            return self._in_field(poly)
        if divisor is None or divisor.degree() == 0:
            return self._written(poly / divisor if divisor else poly, self.names)
        quotients = (self._quotient(above, divisor) for above in self.coefficients(poly))
        return dict(zip(by_monomial(poly._nodes(), self.names), quotients, strict=True))

    def _written(self, poly: Poly, names: Sequence[str]) -> dict[Monomial, Expr]:
        coefficients = self.writer.coefficients(poly, names)
        if self.may_have_relations:
            # A power of sqrt(y + 1) is a sum, whose terms may cancel others.
            return {monomial: value.expand() for monomial, value in coefficients.items()}
        return coefficients

    def _in_field(self, poly: Poly) -> dict[Monomial, Any]:
        ground, elements = self.domain.dom, {}
        for monomial, terms in by_monomial(poly._nodes(), self.names).items():
            powers = {factors[0][1] if factors else 0: ground(n, d) for n, d, factors in terms}
            listed = [powers.get(power, ground.zero) for power in range(max(powers), -1, -1)]
            elements[monomial] = self.domain.new(listed)
        return elements

    def _quotient(self, above: Poly, below: Poly) -> Expr:
        parts = self.lowest_terms(above, below, ring_of([above, below]))
        numerator, denominator = (self._written(p, ()).get((), S.Zero) for p in parts)
        return numerator / denominator

    def lowest_terms(self, above: Poly, below: Poly, ring: Any) -> tuple[Poly, Poly]:
        """Coprime polynomials with this quotient, scaled as SymPy's `cancel` scales them."""
        if not below:
            raise DivisionByZeroError("division by zero")
        if not above:
            return above, below**0
        (_, above, below), _ = self.solve("cofactors", above, below)
        if self.domain is not None and self.domain.is_FiniteField:
            return above, below
        scale = canonical_scale(above, below, ring)
        return (above, below) if scale == 1 else (above * scale, below * scale)


def _is_inert(generator: Expr) -> bool:
    """Whether SymPy leaves products with it alone. It adds exponents, and asks `_eval_power`."""
    has_rule = type(generator)._eval_power is not Expr._eval_power
    return not has_rule and generator.as_base_exp()[1] is S.One


def _coefficients(poly: Poly, names: Sequence[str], count: int | None) -> list[Poly]:
    nodes = poly._nodes()
    groups = list(by_monomial(nodes, names).values())[:count]
    return built(nodes, [push(nodes, ("sum", terms)) for terms in groups], poly.tower, poly.vars)


def lead(poly: Poly) -> Poly:
    """The coefficient of the highest term in all the variables."""
    return _coefficients(poly, poly.vars, 1)[0]
