"""The irreducible factors of one polynomial, over the field that SymPy would take."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import sympy
from sympy import Expr, S
from sympy.polys.polyoptions import Extension, build_options
from sympy.polys.polytools import _poly_from_expr
from sympy.polys.polyutils import _dict_from_expr

from .._errors import UnsupportedError
from .._nodes import Monomial, Node, Term, push
from .._poly import RATIONALS, Poly, built
from ._domain_factors import poly_factors
from ._fallback import timed, with_extension
from ._problem import Problem
from ._reader import Reader, expression, refuse_inexact
from ._residues import expanded_modulo
from ._statement import names_extension
from ._writer import Writer

Factors = list[tuple[Any, Any]]

# SymPy's order of factors goes by its primitive element, which is slow to find above this degree.
_ORDERED_DEGREE = 12


class Written(NamedTuple):
    """A factor over a number field for which SymPy has built no domain."""

    expr: Expr
    #: In the first generator.
    degree: int
    gen_count: int

    def as_expr(self) -> Expr:
        return self.expr


class Factorer:
    """Factors under the gens and options of one call. `is_ordered` asks for SymPy's order."""

    def __init__(self, gens: Sequence[Any], args: Mapping[str, Any], *, is_ordered: bool) -> None:
        self._gens, self._is_ordered = tuple(map(expression, gens)), is_ordered
        self._args = dict(args) if names_extension(args) else with_extension(args)
        extension = Extension.preprocess(self._args.get("extension", ()))
        self._named = set(map(expression, extension)) if isinstance(extension, set) else None
        for number in self._named or ():
            refuse_inexact(number)
        self._needs_domain = bool(
            not extension
            or args.get("polys")
            or args.keys() - {"extension", "frac", "polys"}
            or not all(map(_is_number, self._named or ()))
        )
        # To build the options of a named extension is to find its primitive element.
        self._reading = build_options(self._gens, {"extension": True})
        if self._needs_domain:
            self._reading = self._options

    @cached_property
    def _options(self) -> Any:
        with timed():
            return build_options(self._gens, self._args)

    def polynomial(self, value: Any) -> Any:
        """A `sympy.Poly` that is not factored."""
        options = self._options.clone({"expand": True})
        with timed():
            return _poly_from_expr(value, options)[0]

    def factors(self, value: Any) -> tuple[Expr, Factors]:
        """A coefficient and powers, each of a `sympy.Poly` or of what is `Written`."""
        if not self._needs_domain and not value.is_Poly:
            with suppress(UnsupportedError):
                if found := self._without_domain(value):
                    return found
        options = self._options
        if residues := expanded_modulo([value], self._gens, self._args):
            [value], gens = residues
            options = options.clone({"gens": tuple(gens)})
        with timed():
            poly, _ = _poly_from_expr(value, options)
        refuse_inexact(poly)
        return poly_factors(poly)

    def _without_domain(self, value: Expr) -> tuple[Expr, Factors] | None:
        """None if SymPy has no number field here, or if its domain is needed after all."""
        with timed():
            terms, options = _dict_from_expr(value.expand(), self._reading)
        numbers = set(_numbers_in(terms.values()))
        if self._named is None:
            is_field = bool(numbers - {S.ImaginaryUnit}) and all(map(_is_number, numbers))
        else:
            is_field = numbers <= self._named
        if not is_field or not options.gens:
            return None
        listed = sorted(self._named or numbers, key=sympy.default_sort_key)
        problem = _problem(terms, options.gens, listed)
        if self._is_ordered and _degree_bound(problem) <= _ORDERED_DEGREE:
            return None
        (unit, *monic), multiplicities = problem.solve("factor", *problem.polys)
        count = len(problem.gens)
        written = (Written(problem.expressed(p), p.degree(problem.names[0]), count) for p in monic)
        return problem.expressed(unit), list(zip(written, multiplicities, strict=True))


def _is_number(value: Any) -> bool:
    """Whether it is algebraic, and stands for no field other than that of its value."""
    is_plain = isinstance(value, Expr) and not isinstance(value, sympy.AlgebraicNumber)
    return bool(is_plain and value.is_number and value.is_algebraic)


def _numbers_in(values: Iterable[Expr]) -> Iterator[Expr]:
    """What SymPy adjoins for these coefficients: for ``sqrt(3)*I``, both factors."""
    for value in values:
        if value.is_Add or value.is_Mul:
            yield from _numbers_in(value.args)
        elif not value.is_Rational:
            yield value


def _problem(
    terms: Mapping[Monomial, Expr], gens: tuple[Expr, ...], numbers: Sequence[Expr]
) -> Problem:
    """The polynomial, and then the numbers of its field."""
    symbols = [sympy.Dummy() for _ in gens]
    reader, listed = Reader(symbols), list[Term]()
    for monomial, coefficient in terms.items():
        powers = [(place, power) for place, power in enumerate(monomial) if power]
        listed.append((1, 1, [*powers, (reader.read(coefficient).place, 1)]))
    outputs = [push(reader.nodes, ("sum", listed)), *(reader.read(n).place for n in numbers)]
    names = tuple(map(reader.name, symbols))
    polys = built(reader.nodes, outputs, RATIONALS, names)
    return Problem(polys, gens, names, Writer(reader, symbols))


def _degree_bound(problem: Problem) -> int:
    """Of the field of its numbers."""
    # In one value each root has one node.
    nodes = Poly(problem.polys[1:], vars=problem.names[:1])._nodes()
    return math.prod(map(_degree, nodes))


def _degree(node: Node) -> int:
    if node[0] == "unity":
        return int(sympy.totient(node[2]))
    if node[0] == "rootof":
        return len(node[1]) - 1
    return int(node[2]) if node[0] == "root" else 1
