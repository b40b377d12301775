"""A hash that is the same for all the forms of one value."""

from collections.abc import Hashable, Sequence

from . import _native
from ._nodes import Node, Term, by_monomial, names_in, push, rational
from ._settings import UNBOUNDED

_CELL_BITS = 32


def hash_of(nodes: Sequence[Node]) -> int:
    """Rational coefficients count by their value, and the others by where they lie."""
    if (value := rational(nodes[-1][1])) is not None:
        return hash(value)
    names = sorted(names_in(nodes))
    groups = by_monomial(nodes, names)
    keys: dict[Hashable, Hashable] = {key: rational(terms) for key, terms in groups.items()}
    irrational = [key for key in groups if keys[key] is None]
    if irrational:
        keys.update(zip(irrational, _cells(nodes, [groups[k] for k in irrational]), strict=True))
    return hash((*names, *keys.items()))


def _cells(nodes: Sequence[Node], sums: Sequence[list[Term]]) -> list[tuple[int, ...]]:
    """The square of a grid that each number lies in.

    The grid is shifted by the sum of all 2^-(2^k), which is transcendental. So no algebraic
    number lies on a line of it, and a finer enclosure always settles the square.
    """
    extended = list(nodes)
    outputs = [push(extended, ("sum", terms)) for terms in sums]
    spare = 32
    while True:
        shift = sum(1 << (spare - 2**k) for k in range(spare.bit_length()))
        centres = _native.enclose(extended, outputs, _CELL_BITS + spare, UNBOUNDED)
        low, high = (
            [tuple((part + shift + error) >> spare for part in centre) for centre in centres]
            for error in (-1, 2)
        )
        if low == high:
            return low
        spare *= 2
