"""From values to SymPy's expressions."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import cast

import sympy
from sympy import Add, Expr, Integer, Mul, Rational, S, exp

from .._errors import LimitError
from .._nodes import Monomial, Node, Term, by_monomial, push
from .._operations import divide_exact
from .._poly import RATIONALS, Poly, built
from ._assembly import added, scaled, with_powers
from ._reader import FUNCTIONS, TRIGONOMETRIC, Reader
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
        nodes = poly._nodes()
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
        return atoms.in_cosines(terms) if self._prefers_cosines and number.has(exp) else number

    @cached_property
    def _met(self) -> dict[Expr, int]:
        return dict(self._reader.numbers())

    @cached_property
    def _named(self) -> list[Expr]:
        """The input's numbers that the library may write in another way."""
        kinds = (number for number in self._met if number.func not in FUNCTIONS)
        return [number for number in kinds if not _is_plain(number)]

    @cached_property
    def _prefers_cosines(self) -> bool:
        has_unity = any(each.as_base_exp()[0] in (S.Exp1, S.NegativeOne) for each in self._named)
        return not has_unity and any(each.func in TRIGONOMETRIC for each in self._named)

    @cached_property
    def _shapes(self) -> dict[Expr, tuple[Expr, Expr, Expr]]:
        """The first of those, by their shapes in an answer."""
        shapes = {}
        for number in self._named[:_MOST_SHAPES]:
            with suppress(LimitError):
                [poly] = built(self._reader.nodes, [self._met[number]], RATIONALS, ())
                nodes = cast(Poly, divide_exact(poly, 1).single())._nodes()
                shift, stretch, shape = _affine(_Atoms(nodes).sum(nodes[-1][1]))
                shapes[shape] = (number, shift, stretch)
        return shapes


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
            elif second == 4:
                powers.append((S.ImaginaryUnit, exponent, 1))
            else:
                turn += Rational(first * exponent, second)
        return scaled(coefficient, _product(tuple(powers), turn))

    def in_cosines(self, terms: Sequence[Term]) -> Expr:
        """The sum with cosines and sines, if its other factors are real roots of integers."""
        real, imaginary = [], []
        for numerator, denominator, factors in terms:
            turn, others = S.Zero, []
            for place, exponent in factors:
                node = self._nodes[place]
                if node[0] == "unity":
                    turn += Rational(node[1] * exponent, node[2])
                elif node[0] == "root" and self._radicands[node[1]].is_Integer:
                    others.append((place, exponent))
                else:
                    return self.sum(terms)
            size = self._term((numerator, denominator, others))
            real.append(size * sympy.cos(2 * S.Pi * turn))
            imaginary.append(size * sympy.sin(2 * S.Pi * turn) * S.ImaginaryUnit)
        nodes = list(self._nodes)
        whole = push(nodes, ("sum", terms))
        parts = built(nodes, [push(nodes, (part, whole)) for part in ("re", "im")], RATIONALS, ())
        kept = (listed for listed, part in zip((real, imaginary), parts, strict=True) if part)
        return sympy.expand_mul(Add(*(term for listed in kept for term in listed)))


@lru_cache(maxsize=4096)
def _product(powers: tuple[tuple[Expr, int, int], ...], turn: Expr) -> Expr:
    """SymPy factors every radicand that it is given, which costs more than most gcds."""
    roots = (sympy.Pow(base, Rational(exponent, index)) for base, exponent, index in powers)
    return Mul(*roots, exp(2 * S.Pi * S.ImaginaryUnit * turn))
