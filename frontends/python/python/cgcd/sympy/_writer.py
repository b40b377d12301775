"""From values to SymPy's expressions."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import cast

import sympy
from sympy import Add, Expr, Integer, Mul, Rational, S, exp

from .. import _native
from .._errors import LimitError
from .._nodes import Monomial, Node, Term, by_monomial
from .._operations import divide_exact
from .._poly import RATIONALS, Poly, built
from .._settings import UNBOUNDED
from ._assembly import added, scaled, with_powers
from ._reader import FUNCTIONS, Reader
from ._roots import crootof

# Each costs an operation, and serves only the looks of an answer.
_MOST_SHAPES = 32


class Writer:
    """Writes answers in the generators, and as far as it can the notation, that a reader met."""

    def __init__(self, reader: Reader, generators: Sequence[Expr]) -> None:
        self.generators = generators
        self._reader = reader
        self._symbols = {reader.name(generator): generator for generator in generators}

    def coefficients(self, poly: Poly, names: Sequence[str]) -> dict[Monomial, Expr]:
        """Each coefficient in these variables, which are the first of the polynomial's."""
        nodes = readable_nodes(poly)
        atoms = _Atoms(nodes)
        symbols = [self._symbols[name] for name in poly.vars[len(names) :]]
        groups: dict[Monomial, list[Expr]] = {}
        for monomial, terms in by_monomial(nodes, [*names, *poly.vars[len(names) :]]).items():
            term = with_powers(self._number(atoms, terms), symbols, monomial[len(names) :])
            groups.setdefault(monomial[: len(names)], []).append(term)
        return {monomial: added(terms) for monomial, terms in groups.items()}

    def _number(self, atoms: "_Atoms", terms: list[Term]) -> Expr:
        number = atoms.sum(terms)
        if not self._named or _factors(number) <= self._met.keys():
            return number
        constant, scale, shape = _affine(number)
        if shape in self._shapes:
            value, shift, stretch = self._shapes[shape]
            return constant + scale / stretch * (value - shift)
        return number

    @cached_property
    def _met(self) -> dict[Expr, int]:
        return dict(self._reader.numbers())

    @cached_property
    def _named(self) -> list[Expr]:
        """The input's numbers that the library may write in another way."""
        kinds = (number for number in self._met if number.func not in FUNCTIONS)
        return [number for number in kinds if not _is_plain(number)]

    @cached_property
    def _shapes(self) -> dict[Expr, tuple[Expr, Expr, Expr]]:
        """The first of those, by their shapes in an answer."""
        shapes = {}
        for number in self._named[:_MOST_SHAPES]:
            with suppress(LimitError):
                [poly] = built(self._reader.nodes, [self._met[number]], RATIONALS, ())
                # As a coefficient, since a lone root of unity takes its sign into its angle.
                term = divide_exact(poly * Poly("x"), 1).single()
                nodes = readable_nodes(cast(Poly, term))
                terms = by_monomial(nodes, ["x"]).get((1,), [])
                shift, stretch, shape = _affine(_Atoms(nodes).sum(terms))
                if not _is_quadratic(shape):
                    shapes[shape] = (number, shift, stretch)
        return shapes


def readable_nodes(poly: Poly) -> list[Node]:
    """The value as it is printed."""
    return _native.readable_nodes(poly._value, UNBOUNDED)


def _is_quadratic(shape: Expr) -> bool:
    """Whether it is the square root of a rational, which no other notation improves on."""
    return not shape.is_Add and all(_is_plain(f) and (f**2).is_Rational for f in _factors(shape))


def _is_plain(number: Expr) -> bool:
    is_radical = number.is_Pow and number.base.is_Integer and number.base.p > 0
    return is_radical or number is S.ImaginaryUnit


def _factors(number: Expr) -> set[Expr]:
    return {f for term in Add.make_args(number) for f in Mul.make_args(term) if not f.is_Rational}


def _affine(number: Expr) -> tuple[Expr, Expr, Expr]:
    """Rationals `a` and `b`, and a shape that they do not change, with ``a + b*shape`` equal."""
    constant, rest = number.as_coeff_Add()
    scale, shape = rest.as_content_primitive()
    return (
        (constant, -scale, -shape) if shape.could_extract_minus_sign() else (constant, scale, shape)
    )


class _Atoms:
    """The numbers in one list of nodes."""

    def __init__(self, nodes: list[Node]) -> None:
        self._nodes = nodes
        self._radicands: dict[int, Expr] = {}
        # In order, so that nested roots take no stack.
        for node in nodes:
            if node[0] == "root":
                self._radicands[node[1]] = self.sum(nodes[node[1]][1])

    def sum(self, terms: Sequence[Term]) -> Expr:
        return added(map(self._term, terms))

    def _term(self, term: Term) -> Expr:
        numerator, denominator, factors = term
        coefficient = Integer(numerator) if denominator == 1 else Rational(numerator, denominator)
        if not factors:
            return coefficient
        turn, powers = S.Zero, []
        for place, exponent in factors:
            kind, first, second = self._nodes[place]
            if kind == "root":
                powers.append((self._radicands[first], exponent, second))
            elif kind == "rootof":
                powers.append((crootof(tuple(first), second), exponent, 1))
            elif kind == "exp":
                turn += Rational(first * exponent, 2 * second)
            elif kind != "unity":
                powers.append((_wave(kind, first, second), exponent, 1))
            elif second == 4:
                powers.append((S.ImaginaryUnit, exponent, 1))
            else:
                turn += Rational(first * exponent, second)
        return scaled(coefficient, _product(tuple(powers), turn))


@lru_cache(maxsize=4096)
def _wave(name: str, steps: int, order: int) -> Expr:
    return {"cos": sympy.cos, "sin": sympy.sin}[name](S.Pi * Rational(steps, order))


@lru_cache(maxsize=4096)
def _product(powers: tuple[tuple[Expr, int, int], ...], turn: Expr) -> Expr:
    """SymPy factors every radicand that it is given, which costs more than most gcds."""
    roots = (sympy.Pow(base, Rational(exponent, index)) for base, exponent, index in powers)
    return Mul(*roots, exp(2 * S.Pi * S.ImaginaryUnit * turn))
