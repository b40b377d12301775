"""Towers, and polynomials over them. Both are immutable."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeAlias, Union, final, overload

from . import _native
from ._errors import InputError, LimitError, TowerError, placed
from ._nodes import Monomial, Node, Term, by_monomial, names_in, push, rational, splice, word
from ._settings import UNBOUNDED, Settings, current

Coefficient: TypeAlias = Union[int, Fraction, "Poly"]
_Given: TypeAlias = Union[str, int, Fraction, "Poly"]
PolyLike: TypeAlias = Union[_Given, Sequence[_Given], Mapping[Any, _Given]]  # noqa: UP007
TowerLike: TypeAlias = Union[str, "Tower", Iterable[Union[str, "Poly"]], None]
Names: TypeAlias = str | Iterable[str] | None
_Operator: TypeAlias = Literal["+", "-", "*", "/"]


@final
class Tower:
    """Algebraic extensions of Q, lowest first: each level is a polynomial in one new generator.

    Levels need not be irreducible. They are made monic and reduced, and may have typed numbers.
    A tower is a sequence of its levels, and ``+`` puts further ones on top.

    >>> tower = Tower("z^2 - 2") + "2*w^3 - z"
    >>> tower, tower.generators, tower.degree
    (Tower('z^2 - 2, w^3 - 1/2*z'), ('z', 'w'), 6)
    >>> tower[:1] == Tower([Poly([-2, 0, 1], vars="z")])
    True
    """

    _zero: _native.Value

    def __new__(cls, levels: TowerLike = None) -> Tower:
        if levels is None:
            return RATIONALS
        if isinstance(levels, Tower):
            return levels
        if not isinstance(levels, str):
            listed = list(levels)
            texts = [level for level in listed if isinstance(level, str)]
            if len(texts) < len(listed):
                return RATIONALS + listed
            levels = ", ".join(texts)
        with placed("tower"):
            return cls._of(_native.read_tower(levels, current()))

    @classmethod
    def _of(cls, zero: _native.Value) -> Tower:
        tower = object.__new__(cls)
        tower._zero = zero
        return tower

    @cached_property
    def _levels(self) -> list[_native.Value]:
        return self._zero.levels

    @cached_property
    def _definitions(self) -> list[tuple[str, list[Node]]]:
        return [(level.vars[0], _native.nodes(level, UNBOUNDED)) for level in self._levels]

    @cached_property
    def generators(self) -> tuple[str, ...]:
        """The names that the levels bring in."""
        return tuple(level.vars[0] for level in self._levels)

    @property
    def degrees(self) -> tuple[int, ...]:
        """The degree of each level."""
        return tuple(level.degree(None) or 0 for level in self._levels)

    @property
    def degree(self) -> int:
        """The product of the degrees: the dimension of the ring, and the number of its points."""
        return math.prod(self.degrees)

    def __len__(self) -> int:
        return len(self._levels)

    def __iter__(self) -> Iterator[Poly]:
        return (self[height] for height in range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Poly: ...
    @overload
    def __getitem__(self, index: slice) -> Tower: ...
    def __getitem__(self, index: int | slice) -> Poly | Tower:
        """A level, over those below it; or, for ``[:n]``, the tower of the lowest `n`."""
        heights = range(len(self))[index]
        if isinstance(heights, int):
            return Poly._of(self._levels[heights], self[:heights])
        if heights != range(len(heights)):
            raise TowerError("a part of a tower has to start at its lowest level, and skip none")
        return self if len(heights) == len(self) else _tower(self._definitions[: len(heights)])

    def __add__(self, levels: str | Poly | Iterable[str | Poly]) -> Tower:
        if isinstance(levels, Tower):
            return _tower(self._definitions + levels._definitions, current())
        if not isinstance(levels, str | Poly | Iterable):
            return NotImplemented
        tower = self
        for given in [levels] if isinstance(levels, str | Poly) else levels:
            nodes = Poly(given, tower)._nodes()
            new = names_in(nodes).difference(tower.generators)
            if len(new) != 1:
                raise TowerError(f"level {len(tower) + 1} must bring in exactly one new variable")
            tower = _tower([*tower._definitions, (new.pop(), nodes)], current())
        return tower

    def _agrees(self, other: Tower, height: int) -> bool:
        """Whether both begin with the same `height` levels."""
        if self is other:
            return True
        pairs = zip(self._levels[:height], other._levels, strict=False)
        return self.generators[:height] == other.generators[:height] and all(
            _native.equal(ours, theirs, UNBOUNDED) for ours, theirs in pairs
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tower):
            return NotImplemented
        return len(self) == len(other) and self._agrees(other, len(self))

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(_native.hashed(level, UNBOUNDED) for level in self._levels))

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Callable[..., Tower], tuple[object, ...]]:
        return _tower, (self._definitions,)

    def __str__(self) -> str:
        return ", ".join(_native.write(level, "text", UNBOUNDED) for level in self._levels)

    def __repr__(self) -> str:
        return f"Tower({str(self)!r})" if self else "Tower()"

    def latex(self) -> str:
        r"""The ring, for math mode.

        >>> print(Tower("z1^2 + 1").latex())
        \mathbb{Q}[z_{1}] / \left\langle z_{1}^{2} + 1 \right\rangle
        """
        return _native.write(self._zero, "ring in latex", UNBOUNDED)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


@final
class Poly:
    """A polynomial in any number of main variables, over a tower. It may have typed numbers.

    The `value` is a text, a number, a list of coefficients with the constant first, or a dict from
    exponents to coefficients. `vars` lists the main variables, highest first. Without it they are
    the names of a text in alphabetical order, or "x". Over a tower, several have to be listed.

    >>> Poly([Fraction(1, 2), 0, 3]), Poly({(2, 1): "sqrt(8)"}, vars="x, y")
    (Poly('3*x^2 + 1/2'), Poly('2*sqrt(2)*x^2*y', vars='x, y'))
    >>> x, z = Poly("x"), Poly("z", tower="z^2 - 2")
    >>> (x + z) ** 2 / z
    Poly('1/2*z*x^2 + 2*x + z', tower='z^2 - 2')

    ``/`` is exact division, and a number takes any rational exponent. ``==`` is exact as well. It
    looks at the levels up to the highest that occurs, and not at variables that do not occur.

    >>> Poly("5 + sqrt(24)") ** Fraction(1, 2) == Poly("sqrt(2) + sqrt(3)")
    True
    >>> z * z == 2 and hash(z * z) == hash(2)
    True
    """

    __slots__ = ("_hash", "_tower", "_value")
    _value: _native.Value
    _tower: Tower
    _hash: int | None

    def __new__(cls, value: PolyLike = 0, tower: TowerLike = None, vars: Names = None) -> Poly:
        ring, names = Tower(tower), names_of(vars)
        if isinstance(value, Poly):
            return (value if tower is None else value.project(ring))._in(names)
        if isinstance(value, str):
            with placed(None):
                return cls._of(_native.read_poly(value, ring._zero, names, current()), ring)
        if isinstance(value, Mapping):
            implied = () if () in value else ("x",)
            return _from_terms(value.items(), tower, names or implied)
        if isinstance(value, Sequence) and not isinstance(value, bytes | bytearray):
            return _from_terms(enumerate(value), tower, names or ("x",))
        return built([("sum", [(*_fraction(value), [])])], [0], ring, names)[0]

    @classmethod
    def _of(cls, value: _native.Value, tower: Tower) -> Poly:
        poly = object.__new__(cls)
        poly._value, poly._tower, poly._hash = value, tower, None
        return poly

    def _nodes(self) -> list[Node]:
        return _native.nodes(self._value, UNBOUNDED)

    def _in(self, names: tuple[str, ...]) -> Poly:
        if not names or names == self.vars:
            return self
        nodes = self._nodes()
        if missing := names_in(nodes).difference(names, self._tower.generators):
            raise InputError(f"`{min(missing)}` is neither a generator nor listed in `vars`")
        return built(nodes, [len(nodes) - 1], self._tower, names)[0]

    @property
    def tower(self) -> Tower:
        """The tower that the coefficients are reduced modulo."""
        return self._tower

    @property
    def vars(self) -> tuple[str, ...]:
        """The main variables, highest first."""
        return tuple(self._value.vars)

    def degree(self, var: str | None = None) -> int:
        """The total degree, or that in one main variable. Zero has the degree -1.

        >>> Poly("x^2*y + y").degree(), Poly("x^2*y + y").degree("y")
        (3, 1)
        """
        degree = self._value.degree(var)
        return -1 if degree is None else degree

    def terms(self) -> dict[Monomial, Coefficient]:
        """The coefficients that are not zero, by their exponents, in descending lex order.

        A rational coefficient is an `int` or a `Fraction`, and any other a `Poly`.

        >>> Poly("x^2/2 + I*y + 3").terms()
        {(2, 0): Fraction(1, 2), (0, 1): Poly('I'), (0, 0): 3}
        """
        nodes = self._nodes()
        groups = by_monomial(nodes, self.vars)
        values = {monomial: rational(terms) for monomial, terms in groups.items()}
        sums = [push(nodes, ("sum", groups[key])) for key in groups if values[key] is None]
        others = iter(built(nodes, sums, self._tower, (), UNBOUNDED) if sums else ())
        return {key: next(others) if value is None else value for key, value in values.items()}

    def coefficients(self) -> list[Coefficient]:
        """All the coefficients in the one main variable, constant first.

        >>> Poly("x^2 - 1/3").coefficients(), Poly("sqrt(2)*sqrt(8)").coefficients()
        ([Fraction(-1, 3), 0, 1], [4])
        """
        if len(self.vars) > 1:
            raise InputError("a list of coefficients takes one main variable; see `terms`")
        terms = {sum(monomial): value for monomial, value in self.terms().items()}
        return [terms.get(power, 0) for power in range(max(terms, default=-1) + 1)]

    def decimal(self, digits: int) -> str:
        """A number to so many significant digits in each part, within one unit of the last.

        A part that is zero is left out.

        >>> Poly("cbrt(-1)").decimal(4), Poly("sqrt(10^40 + 1) - 10^20").decimal(3)
        ('0.5000 + 0.8660*I', '5.00e-21')
        """
        if operator.index(digits) < 1:
            raise InputError("`digits` must be at least 1")
        if operator.index(digits) >> 32:
            raise LimitError("`digits` is 2^32 or more")
        return _native.decimal(self._value, digits, current())

    def project(self, tower: TowerLike) -> Poly:
        """This polynomial on a component of its tower, which may have further levels on top.

        A main variable becomes the generator of its name.

        >>> Poly("x - z", tower="z^2 - 1").project("z + 1")
        Poly('x + 1', tower='z + 1')
        """
        target = Tower(tower)
        if target is self._tower:
            return self
        return Poly._of(_native.combine("onto", self._value, target._zero, current()), target)

    def _combined(self, symbol: _Operator, other: object, is_reflected: bool = False) -> Poly:
        if not isinstance(other, Poly):
            if not isinstance(other, numbers.Rational):
                return NotImplemented  # type: ignore[no-any-return]
            other = Poly(Fraction(*_fraction(other)))
        a, b = (other, self) if is_reflected else (self, other)
        value = _native.combine(symbol, a._value, b._value, current())
        return Poly._of(value, max(self._tower, other._tower, key=len))

    def __add__(self, other: Coefficient) -> Poly:
        return self._combined("+", other)

    def __radd__(self, other: int | Fraction) -> Poly:
        return self._combined("+", other, True)

    def __sub__(self, other: Coefficient) -> Poly:
        return self._combined("-", other)

    def __rsub__(self, other: int | Fraction) -> Poly:
        return self._combined("-", other, True)

    def __mul__(self, other: Coefficient) -> Poly:
        return self._combined("*", other)

    def __rmul__(self, other: int | Fraction) -> Poly:
        return self._combined("*", other, True)

    def __truediv__(self, other: Coefficient) -> Poly:
        return self._combined("/", other)

    def __rtruediv__(self, other: int | Fraction) -> Poly:
        return self._combined("/", other, True)

    def __pos__(self) -> Poly:
        return self

    def __neg__(self) -> Poly:
        return self * -1

    def __pow__(self, exponent: int | Fraction) -> Poly:
        if not isinstance(exponent, numbers.Rational):
            return NotImplemented
        base, (power, index) = self, _fraction(exponent)
        if index > 1:
            nodes = self._nodes()
            root = push(nodes, ("root", len(nodes) - 1, word(index)))
            base = built(nodes, [root], self._tower, self.vars)[0]
        if power < 0:
            base = 1 / base
        return Poly._of(_native.power(base._value, word(abs(power)), current()), self._tower)

    def __bool__(self) -> bool:
        return not self._value.is_zero

    def __eq__(self, other: object) -> bool:
        if isinstance(other, numbers.Rational):
            return rational(self._nodes()[-1][1]) == Fraction(*_fraction(other))
        if not isinstance(other, Poly):
            return NotImplemented
        return _native.equal(self._value, other._value, UNBOUNDED)

    def __hash__(self) -> int:
        if self._hash is None:
            number = rational(self._nodes()[-1][1]) if self.degree() <= 0 else None
            self._hash = _native.hashed(self._value, UNBOUNDED) if number is None else hash(number)
        return self._hash

    def __reduce__(self) -> tuple[Callable[..., Poly], tuple[object, ...]]:
        return _poly, (self._nodes(), self._tower, self.vars)

    def __str__(self) -> str:
        return _native.write(self._value, "text", UNBOUNDED)

    def __repr__(self) -> str:
        tower = f", tower={str(self._tower)!r}" if self._tower else ""
        is_implied = not self.vars or (self.vars == ("x",) and self.degree() > 0)
        names = "" if is_implied else f", vars={', '.join(self.vars)!r}"
        return f"Poly({str(self)!r}{tower}{names})"

    def latex(self) -> str:
        r"""The polynomial, for math mode.

        >>> print(Poly("x^2/2 - sqrt(2)*alpha", vars="x, alpha").latex())
        \frac{1}{2} x^{2} - \sqrt{2} \alpha
        """
        return _native.write(self._value, "latex", UNBOUNDED)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


RATIONALS = Tower("")


def built(
    nodes: Sequence[Node],
    outputs: Sequence[int],
    tower: Tower,
    names: Sequence[str],
    settings: Settings | None = None,
) -> list[Poly]:
    """The nodes `outputs`, in these main variables and the tower's generators."""
    extended = list(nodes)
    levels = [(name, splice(extended, level)) for name, level in tower._definitions]
    values = _native.build(extended, outputs, levels, names, settings or current())
    return [Poly._of(value, tower) for value in values]


def common_tower(polys: Iterable[Poly]) -> Tower:
    """The highest of their towers, with which the others have to begin."""
    towers = [poly.tower for poly in polys]
    highest = max(towers, key=len, default=RATIONALS)
    if not all(tower._agrees(highest, len(tower)) for tower in towers):
        raise TowerError("the operands belong to different towers; project one onto the other's")
    return highest


def names_of(vars: Names) -> tuple[str, ...]:
    """The names in "x, y", "x y" or a list."""
    if isinstance(vars, str):
        return tuple(vars.replace(",", " ").split())
    return () if vars is None else tuple(vars)


def _from_terms(
    items: Iterable[tuple[Any, _Given]], tower: TowerLike, names: tuple[str, ...]
) -> Poly:
    # Unlike `list`, a loop lets signals in.
    listed = [item for item in items]
    given = (value for _, value in listed if isinstance(value, Poly))
    ring = common_tower(given) if tower is None else Tower(tower)
    nodes: list[Node] = [("variable", name) for name in names]
    terms: list[Term] = []
    for key, value in listed:
        exponents = [word(operator.index(e)) for e in (key if isinstance(key, tuple) else [key])]
        if len(exponents) != len(names) or min(exponents, default=0) < 0:
            raise InputError(
                f"a term needs an exponent that is not negative for each of `{', '.join(names)}`"
            )
        factors = [(place, power) for place, power in enumerate(exponents) if power]
        if isinstance(value, str | Poly):
            factors.append((splice(nodes, Poly(value, ring, names)._nodes()), 1))
            value = 1
        terms.append((*_fraction(value), factors))
    return built(nodes, [push(nodes, ("sum", terms))], ring, names)[0]


def _fraction(value: object) -> tuple[int, int]:
    if not isinstance(value, numbers.Rational):
        raise TypeError(
            f"expected a text, an int, a Fraction or a Poly, not {type(value).__name__}"
        )
    return int(value.numerator), int(value.denominator)


# Pickles name these two.
def _tower(definitions: Sequence[tuple[str, list[Node]]], settings: Settings = UNBOUNDED) -> Tower:
    nodes: list[Node] = [("sum", [])]
    levels = [(name, splice(nodes, level)) for name, level in definitions]
    return Tower._of(_native.build(nodes, [0], levels, (), settings)[0])


def _poly(nodes: Sequence[Node], tower: Tower, names: Sequence[str]) -> Poly:
    return built(nodes, [len(nodes) - 1], tower, names, UNBOUNDED)[0]
