"""What operations return."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from . import _native
from ._errors import TowerError
from ._poly import Poly, Tower
from ._settings import UNBOUNDED

V = TypeVar("V")
V_co = TypeVar("V_co", covariant=True)


@dataclass(frozen=True)
class Component(Generic[V_co]):
    """An answer on one component of a tower. It unpacks as ``tower, value``.

    The components of an answer are disjoint, and make up the whole tower.
    """

    tower: Tower
    value: V_co

    def __iter__(self) -> Iterator[Any]:
        return iter((self.tower, self.value))


class Answer(list[Component[V]]):
    """The list of an answer's components. Only a tower can split into several."""

    __slots__ = ()

    def single(self) -> V:
        """The value on the only component. If there are more, this raises a `TowerError`."""
        if len(self) != 1:
            raise TowerError(f"the answer has {len(self)} components, not one")
        return self[0].value


class Cofactors(NamedTuple):
    """The monic gcd, and each input divided by it. All are zero where all the inputs are."""

    gcd: Poly
    cofactors: tuple[Poly, ...]


class Bezout(NamedTuple):
    """The monic gcd, the `s` and `t` of least degree with ``s*a + t*b == gcd``, and cofactors."""

    gcd: Poly
    s: Poly
    t: Poly
    cofactors: tuple[Poly, Poly]


class Division(NamedTuple):
    """``a == quotient*b + remainder``, and the remainder has a lower degree than `b`."""

    quotient: Poly
    remainder: Poly


class SquareFree(NamedTuple):
    """A unit times monic, square-free, coprime factors, each with its multiplicity, ascending."""

    unit: Poly
    factors: tuple[tuple[Poly, int], ...]


class Factors(NamedTuple):
    """A unit times monic, irreducible factors, each with its multiplicity, by ascending degree.

    Its `str` is a product that reads back, in which a rational factor has integer coefficients.
    """

    unit: Poly
    factors: tuple[tuple[Poly, int], ...]

    def __str__(self) -> str:
        factors = [(factor._value, multiplicity) for factor, multiplicity in self.factors]
        return _native.write_product(self.unit._value, factors, UNBOUNDED)


class Quotient(NamedTuple):
    """Coprime polynomials, of which the denominator is monic."""

    numerator: Poly
    denominator: Poly

    def __str__(self) -> str:
        above, below = self
        return str(above) if below == 1 else f"({above})/({below})"

    def _repr_latex_(self) -> str:
        above, below = (part.latex() for part in self)
        return f"${above}$" if below == "1" else rf"$\frac{{{above}}}{{{below}}}$"
